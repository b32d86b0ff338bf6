// The kinds of semantic token. An editor is told of them at the start, so they stand apart from the code that finds them.
import type { Span } from '@xylem/parser/diagnostics';

/** `class` is the name of an element, `property` that of an attribute, and `enumMember` a mode, a key or the like. */
export const TOKEN_TYPES = [
  'variable',
  'parameter',
  'function',
  'class',
  'property',
  'enumMember',
  'type',
  'keyword',
  'operator',
  'string',
  'number',
  'comment',
] as const;
export type TokenType = (typeof TOKEN_TYPES)[number];

export interface SemanticToken extends Span {
  readonly type: TokenType;
  readonly isDeclaration?: boolean;
}
