// The value spaces and patterns that XSD, RELAX NG and XPath share, and the automaton under patterns and content models.
export { Automaton, type State } from '../datatypes/automaton/automaton';
export {
  type Compositor,
  type Group,
  isGroup,
  movesByNode,
  Node,
  type Position,
  type Repeated,
} from '../datatypes/automaton/positions';
export { ANY_SIMPLE_TYPE, BUILT_IN_TYPES, builtIn, listOfType, restricted, unionOf } from '../datatypes/built-in';
export { ANY_ATOMIC_TYPE, builtInTypes, ERROR_TYPE } from '../datatypes/built-in-11';
export { decimalComparer, isInteger } from '../datatypes/decimal';
export type { Documentation, Documented, Markup, Note, SchemaPlace } from '../datatypes/documented';
export { type Expectation, oneOf } from '../datatypes/expectation';
export { type Bound, BOUNDS, DIGITS, type Enumerated, type Facet, type FacetName, LENGTHS } from '../datatypes/facets';
export { PatternError } from '../datatypes/pattern/parse';
export { Pattern } from '../datatypes/pattern/pattern';
export { isTrue } from '../datatypes/primitives';
export { type Derivation, type Identity, type Refusal, SimpleType } from '../datatypes/simple-type';
export type { XsdVersion } from '../datatypes/version';
export { collapse, itemsOf, WHITE_SPACE, type WhiteSpace } from '../datatypes/white-space';
