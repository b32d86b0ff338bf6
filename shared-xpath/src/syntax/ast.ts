// The syntax of XPath 3.1. Every part has its range, and nothing is resolved yet.
import type { Span } from '@xylem/parser/diagnostics';

/** `uri` is present for `Q{uri}local`. In a name test, `prefix` or `local` may be `*`. */
export interface Name extends Span {
  readonly prefix: string;
  readonly uri: string | undefined;
  readonly local: string;
}

export const AXES = [
  'child',
  'descendant',
  'attribute',
  'self',
  'descendant-or-self',
  'following-sibling',
  'following',
  'namespace',
  'parent',
  'ancestor',
  'preceding-sibling',
  'preceding',
  'ancestor-or-self',
] as const;
export type Axis = (typeof AXES)[number];

export const KIND_TESTS = [
  'node',
  'text',
  'comment',
  'namespace-node',
  'processing-instruction',
  'document-node',
  'element',
  'attribute',
  'schema-element',
  'schema-attribute',
] as const;

export interface KindTest extends Span {
  readonly kind: 'kind-test';
  readonly test: (typeof KIND_TESTS)[number];
  readonly name?: Name;
  readonly type?: Name;
  readonly element?: KindTest;
}

export type NodeTest = KindTest | (Span & { readonly kind: 'name-test'; readonly name: Name });

export type ItemTypeSyntax =
  | KindTest
  | (Span &
      Readonly<
        | { kind: 'item' }
        | { kind: 'atomic'; name: Name }
        | { kind: 'function'; parameters?: readonly TypeSyntax[]; result?: TypeSyntax }
        | { kind: 'map'; key?: Name; value?: TypeSyntax }
        | { kind: 'array'; member?: TypeSyntax }
      >);

export type Occurrence = '' | '?' | '*' | '+';

/** Without `item`, it is `empty-sequence()`. */
export interface TypeSyntax extends Span {
  readonly item: ItemTypeSyntax | undefined;
  readonly occurrence: Occurrence;
}

export interface Parameter {
  readonly name: Name;
  readonly type: TypeSyntax | undefined;
}

/** Undefined is the placeholder `?`. */
export type Arguments = readonly (Expr | undefined)[];

export type Shape = Readonly<
  | { kind: 'error' }
  | { kind: 'context-item' }
  | { kind: 'root' }
  | { kind: 'string'; value: string }
  | { kind: 'number'; text: string }
  | { kind: 'variable'; name: Name }
  /** A comma list, or anything in parentheses. */
  | { kind: 'sequence'; items: readonly Expr[] }
  | { kind: 'for' | 'let' | 'some' | 'every'; name: Name; value: Expr; body: Expr }
  | { kind: 'if'; condition: Expr; consequent: Expr; alternative: Expr }
  /** `|` comes as `union`. */
  | { kind: 'binary'; operator: string; left: Expr; right: Expr }
  | { kind: 'unary'; operator: string; operand: Expr }
  | { kind: 'instance' | 'treat'; operand: Expr; type: TypeSyntax }
  | { kind: 'cast' | 'castable'; operand: Expr; type: Name; isOptional: boolean }
  /** `isDeep` is `//`. */
  | { kind: 'path'; left: Expr; right: Expr; isDeep: boolean }
  | { kind: 'step'; axis: Axis; test: NodeTest; predicates: readonly Expr[] }
  | { kind: 'filter'; base: Expr; predicate: Expr }
  /** An arrow comes as a call, with its left side as the first argument. */
  | { kind: 'call'; name: Name; args: Arguments }
  | { kind: 'dynamic-call'; callee: Expr; args: Arguments }
  | { kind: 'function-reference'; name: Name; arity: number }
  | { kind: 'function'; parameters: readonly Parameter[]; result: TypeSyntax | undefined; body: Expr }
  | { kind: 'map'; entries: readonly (readonly [Expr, Expr])[] }
  | { kind: 'square-array'; members: readonly Expr[] }
  | { kind: 'curly-array'; content: Expr }
  /** Without `base` it is unary, and without `key` it is `?*`. */
  | { kind: 'lookup'; base: Expr | undefined; key: Expr | undefined }
>;

export type Expr = Shape & Span;
export type ExprOf<Kind extends Expr['kind']> = Expr & { readonly kind: Kind };

export interface SyntaxProblem extends Span {
  readonly code: string;
  readonly message: string;
}

export const nameText = ({ prefix, uri, local }: Name): string =>
  uri !== undefined ? `Q{${uri}}${local}` : prefix === '' ? local : `${prefix}:${local}`;

/** The expressions directly within one, in the order written. */
export function childrenOf(expr: Expr): readonly Expr[] {
  const present = (parts: Arguments): Expr[] => parts.filter((part) => part !== undefined);
  switch (expr.kind) {
    case 'sequence':
      return expr.items;
    case 'for':
    case 'let':
    case 'some':
    case 'every':
      return [expr.value, expr.body];
    case 'if':
      return [expr.condition, expr.consequent, expr.alternative];
    case 'binary':
    case 'path':
      return [expr.left, expr.right];
    case 'unary':
    case 'instance':
    case 'treat':
    case 'cast':
    case 'castable':
      return [expr.operand];
    case 'step':
      return expr.predicates;
    case 'filter':
      return [expr.base, expr.predicate];
    case 'call':
      return present(expr.args);
    case 'dynamic-call':
      return present([expr.callee, ...expr.args]);
    case 'function':
      return [expr.body];
    case 'map':
      return expr.entries.flat();
    case 'square-array':
      return expr.members;
    case 'curly-array':
      return [expr.content];
    case 'lookup':
      return present([expr.base, expr.key]);
    default:
      return [];
  }
}
