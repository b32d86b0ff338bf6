// Proves a document well-formed without a tree.
export { abridged, type Head, headIn } from '../stream/head';
export { detached, type Name as SkimmedName } from '../stream/reader/names';
export { type SkimListener, Skimmer, type SkimOptions, type Stretch, UNSURE } from '../stream/skimmer';
