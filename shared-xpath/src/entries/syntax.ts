// What an editor needs to read expressions without evaluating them.
export { parsePattern } from '../compile/patterns';
export { LIBRARY } from '../functions/library';
export { ATOMIC_TYPES } from '../model/types';
export { FN, nameKey, PREDECLARED, XS } from '../names';
export { AXES, childrenOf, type Expr, KIND_TESTS, type Name, type SyntaxProblem } from '../syntax/ast';
export { type Token, tokenAt } from '../syntax/lexer';
export { type Parsed, parseEmbedded, parseSequenceType, parseXPath } from '../syntax/parser';
