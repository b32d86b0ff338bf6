// XSLT 3.0, 5.5: Patterns. They are matched from right to left, so a node of another name fails at once.
import type { Context, StaticContext } from '../model/context';
import type { Item, Sequence } from '../model/items';
import { Kind, type XNode } from '../model/node';
import { QName } from '../names';
import type { NodeFilter } from '../nodes/axes';
import type { Expr, ExprOf, SyntaxProblem } from '../syntax/ast';
import { type Parsed, parseXPath } from '../syntax/parser';
import type { Compiler } from './compiler';
import { compilePredicate, compileStep, selector } from './paths';
import { namespaceIn } from './resolve';

/** One side of a pattern's `|`. */
export interface Alternative {
  readonly matches: NodeFilter;
  /** The only kind of node, and the only `QName.key`, that it can match, where there is only one. */
  readonly kind: Kind | undefined;
  readonly key: string | undefined;
  /** The key of an attribute without which no node matches. */
  readonly attribute?: string;
  /** Whether only a child of the document matches. */
  readonly isTop?: boolean;
  /** Whether all that fits the above does match. */
  readonly isNameAlone?: boolean;
}

const FORWARD_AXES = ['child', 'attribute', 'descendant', 'descendant-or-self', 'self', 'namespace'];
const SET_OPERATORS = ['union', 'intersect', 'except'];

function misfitIn(expr: Expr): Expr | undefined {
  switch (expr.kind) {
    case 'root':
    case 'context-item':
    case 'variable':
    case 'call':
    case 'error':
      return undefined;
    case 'step':
      return FORWARD_AXES.includes(expr.axis) ? undefined : expr;
    case 'filter':
      return misfitIn(expr.base);
    case 'sequence':
      return expr.items.length === 1 ? misfitIn(expr.items[0]) : expr;
    case 'path':
      return misfitIn(expr.left) ?? misfitIn(expr.right);
    case 'binary':
      return SET_OPERATORS.includes(expr.operator) ? (misfitIn(expr.left) ?? misfitIn(expr.right)) : expr;
    default:
      return expr;
  }
}

export function parsePattern(source: string, isVersion1 = false): Parsed {
  const parsed = parseXPath(source, isVersion1);
  const misfit = parsed.problems.length === 0 ? misfitIn(parsed.expr) : undefined;
  if (misfit === undefined) return parsed;
  const problem: SyntaxProblem = {
    code: 'XTSE0340',
    message: 'A pattern is a path that only goes down, or several with | between them.',
    start: misfit.start,
    end: misfit.end,
  };
  return { ...parsed, problems: [problem] };
}

const sets = new WeakMap<Sequence, Set<Item>>();

function includes(items: Sequence, node: XNode): boolean {
  if (items.length < 16) return items.includes(node);
  let set = sets.get(items);
  if (set === undefined) sets.set(items, (set = new Set(items)));
  return set.has(node);
}

function someAncestorOrSelf(start: XNode | undefined, context: Context, test: NodeFilter): boolean {
  for (let node = start; node !== undefined; node = node.parent) {
    context.session.spend(1);
    if (test(node, context)) return true;
  }
  return false;
}

function focused<T>(node: XNode, context: Context, code: (context: Context) => T): T {
  const { item } = context;
  context.item = node;
  const result = code(context);
  context.item = item;
  return result;
}

const unkeyed = (matches: NodeFilter): Alternative => ({ matches, kind: undefined, key: undefined });
const isDownOne = (expr: Expr): expr is ExprOf<'step'> =>
  expr.kind === 'step' && (expr.axis === 'child' || expr.axis === 'attribute');

const COMPARISONS = ['=', '!=', 'eq', 'ne'];

/** The key of an attribute without which a predicate is false, as in `[@a]` and `[@a = 'b' and c]`. */
function neededAttribute(compiler: Compiler, expr: Expr): string | undefined {
  if (expr.kind === 'binary' && expr.operator === 'and')
    return neededAttribute(compiler, expr.left) ?? neededAttribute(compiler, expr.right);
  const isComparison = expr.kind === 'binary' && COMPARISONS.includes(expr.operator) && expr.right.kind === 'string';
  const step = isComparison ? expr.left : expr;
  return step.kind === 'step' && step.axis === 'attribute' && step.test.kind === 'name-test'
    ? compiler.nodeTest(step.test, step.axis).key
    : undefined;
}

function stepPattern(compiler: Compiler, expr: ExprOf<'step'>): Alternative {
  const [step, uses] = compiler.track(() => compileStep(compiler, expr));
  const { type, passes } = step;
  const isOnAxis = (node: XNode): boolean =>
    expr.axis === 'attribute'
      ? node.kind === Kind.Attribute
      : node.rank === 0 && (node.kind !== Kind.Document || type.nodeKind === Kind.Document);
  const keys = {
    kind: expr.axis === 'attribute' ? Kind.Attribute : type.nodeKind,
    key: type.nodeKind === Kind.Document ? undefined : type.key,
    attribute: expr.predicates.map((predicate) => neededAttribute(compiler, predicate)).find(Boolean),
  };
  if (step.positional.length === 0)
    return { ...keys, matches: (node, context) => isOnAxis(node) && passes(node, context) };
  const select = selector(expr.axis, step);
  const selected = (parent: XNode, context: Context): Sequence => {
    const known = uses === 0 ? context.session.recall(step, parent) : undefined;
    if (known !== undefined) return known;
    const out: XNode[] = [];
    select(parent, context, out);
    return context.session.remember(step, parent, out);
  };
  return {
    ...keys,
    matches: (node, context) =>
      type.test(node) && node.parent !== undefined && includes(selected(node.parent, context), node),
  };
}

export function alternativesOf(compiler: Compiler, expr: Expr): Alternative[] {
  const matcher = (part: Expr): NodeFilter => anyOf(alternativesOf(compiler, part));
  if (expr.kind === 'binary' && expr.operator === 'union')
    return [...alternativesOf(compiler, expr.left), ...alternativesOf(compiler, expr.right)];
  if (expr.kind === 'sequence') return alternativesOf(compiler, expr.items[0]);
  if (expr.kind === 'root') return [{ matches: (node) => node.isDocument, kind: Kind.Document, key: undefined }];
  if (expr.kind === 'context-item') return [unkeyed(() => true)];
  if (isDownOne(expr)) return [stepPattern(compiler, expr)];
  if (
    expr.kind === 'path' &&
    expr.right.kind === 'sequence' &&
    expr.right.items[0].kind === 'binary' &&
    expr.right.items[0].operator === 'union'
  ) {
    const { left, right } = expr.right.items[0];
    return [left, right].flatMap((side) => alternativesOf(compiler, { ...expr, right: side }));
  }
  if (expr.kind === 'path' && isDownOne(expr.right)) {
    const [above, last, { isDeep }] = [matcher(expr.left), stepPattern(compiler, expr.right), expr];
    const isPlaced: NodeFilter =
      isDeep && expr.left.kind === 'root'
        ? (node) => node.root.isDocument
        : isDeep
          ? (node, context) => someAncestorOrSelf(node.parent, context, above)
          : ({ parent }, context) => parent !== undefined && above(parent, context);
    const { test } = compiler.nodeTest(expr.right.test, expr.right.axis);
    // Predicates come last, so that they never see a node that is somewhere else.
    return [
      {
        ...last,
        isTop: !isDeep && expr.left.kind === 'root' && expr.right.axis === 'child',
        matches: (node, context) => test(node) && isPlaced(node, context) && last.matches(node, context),
      },
    ];
  }
  if (expr.kind === 'filter') {
    const { holds, isPositional } = compilePredicate(compiler, expr.predicate);
    if (!isPositional || expr.base.kind === 'context-item')
      return alternativesOf(compiler, expr.base).map((base) => ({
        ...base,
        matches: (node, context) => base.matches(node, context) && focused(node, context, holds),
      }));
  }
  // The definition itself: the node is among what the expression selects from somewhere above it.
  const code = compiler.value(expr);
  return [
    unkeyed((node, context) =>
      someAncestorOrSelf(node, context, (from) => includes(focused(from, context, code), node)),
    ),
  ];
}

const NAME_ALONE = /^(\/?)(?:([A-Za-z_][\w.-]*):)?([A-Za-z_][\w.-]*)$/;

/** For `name` and `/name`, without parsing. Generated rule sets have hundreds, and a document meets few of them. */
export function nameAlone(source: string, statics: StaticContext): Alternative | undefined {
  const match = NAME_ALONE.exec(source);
  if (match === null) return undefined;
  const prefix = match.at(2);
  const uri = prefix === undefined ? (statics.namespaceOf?.('') ?? '') : namespaceIn(statics, prefix) || undefined;
  if (uri === undefined) return undefined;
  const [{ key }, isTop] = [new QName(uri, match[3]), match[1] !== ''];
  const matches: NodeFilter = (node) =>
    node.name.key === key && node.kind === Kind.Element && (!isTop || node.parent?.isDocument === true);
  return { matches, kind: Kind.Element, key, isTop, isNameAlone: true };
}

export const anyOf = (alternatives: readonly Alternative[]): NodeFilter =>
  alternatives.length === 1
    ? alternatives[0].matches
    : (node, context) => alternatives.some(({ matches }) => matches(node, context));
