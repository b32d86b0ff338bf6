// Proves a document well-formed without a tree.
export { detached } from '../stream/reader/names';
export { type SkimListener, Skimmer, type SkimOptions, type Stretch, UNSURE } from '../stream/skimmer';
