// Validates a document without its tree.
export { validateSkimmed } from '../feed/skimmed';
export { validate } from '../validate';
