// What a host of XPath needs: compiling, sessions, the data model, and nodes from the editor's tree.
export {
  compileCondition,
  compileExpression,
  compilePattern,
  compileSequenceType,
  type Condition,
  type Evaluation,
  type Expression,
  type Pattern,
} from '../engine';
export { DEFAULT_LIMITS, type Limits } from '../limits';
export { cast } from '../model/cast';
export {
  type Bindings,
  Context,
  type HostFunction,
  Session,
  type SessionOptions,
  type StaticContext,
} from '../model/context';
export { fail, XPathError } from '../model/errors';
export {
  ArrayItem,
  type AtomicValue,
  atomize,
  effectiveBoolean,
  EMPTY,
  FunctionItem,
  isAtomic,
  type Item,
  MapItem,
  type Sequence,
  stringOf,
  Typed,
  typeOf,
  untyped,
} from '../model/items';
export { inDocumentOrder, Kind, XNode } from '../model/node';
export { coerce, type SequenceType } from '../model/sequence-type';
export { ATOMIC_TYPES, type AtomicType } from '../model/types';
export { FN, QName, XS } from '../names';
export { TreeBuilder } from '../nodes/builder';
export { fromSyntaxTree, nodeAt, nodesOf } from '../nodes/syntax-tree';
export { childrenOf, type Expr, type SyntaxProblem } from '../syntax/ast';
export { parseEmbedded, parseXPath } from '../syntax/parser';
