// Problems, their fixes and their wording.
export { LEXICAL_CODES } from '../diagnostics/lexical';
export {
  applyChanges,
  type Fix,
  inserting,
  isError,
  mapOffsets,
  problem,
  type Problem,
  type RelatedPlace,
  relatedTo,
  replacing,
  type Severity,
  shifted,
  span,
  type Span,
  sure,
  type TextChange,
} from '../diagnostics/problem';
export { limitExceeded, missingRoot, STRUCTURE_CODES } from '../diagnostics/structure';
export {
  capitalized,
  closestName,
  describeCharacter,
  excerpt,
  listOf,
  quoted,
  slipsBetween,
} from '../diagnostics/wording';
