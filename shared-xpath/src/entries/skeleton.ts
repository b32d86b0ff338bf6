// Answers questions of structure about a document without making its nodes.
export { Screen } from '../skeleton/screen';
export { Skeleton, Undecided } from '../skeleton/skeleton';
