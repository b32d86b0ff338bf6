// Validates a document without its tree.
export { validateSkimmed } from '../feed/skimmed';
