// Paths, steps and predicates.
import { tryCompare } from '../model/compare';
import type { Context } from '../model/context';
import { fail } from '../model/errors';
import {
  append,
  type AtomicValue,
  describe,
  effectiveBoolean,
  EMPTY,
  isNumeric,
  type Item,
  type Sequence,
  toNumber,
} from '../model/items';
import { inDocumentOrder, Kind, XNode } from '../model/node';
import type { NodeType } from '../model/sequence-type';
import { FN } from '../names';
import { isReverse, type NodeFilter, type Walk, walkOf } from '../nodes/axes';
import type { Axis, Expr, ExprOf } from '../syntax/ast';
import { type Code, located, Uses } from './code';
import { isComparison, isValueComparison } from './comparisons';
import type { Compiler } from './compiler';

interface Predicate {
  /** Whether it holds for the focus. */
  readonly holds: Code<boolean>;
  /** Whether the position of an item can matter. */
  readonly isPositional: boolean;
  /** The most items that it can look at, as for `[1]`. */
  readonly reach: number;
  readonly filter: <T extends Item>(items: readonly T[], context: Context) => readonly T[];
}

export interface Step {
  readonly type: NodeType;
  /** The node test, with the predicates before the first that needs positions. */
  readonly passes: NodeFilter;
  readonly positional: readonly Predicate[];
}

type Stage = (input: Sequence, context: Context) => Sequence;

const NEVER_NUMERIC = new Set([
  'not',
  'exists',
  'empty',
  'boolean',
  'true',
  'false',
  'contains',
  'starts-with',
  'ends-with',
  'matches',
  'lang',
  'string',
  'normalize-space',
  'contains-token',
  'deep-equal',
  'has-children',
]);
const isNode = (item: Item): item is XNode => item instanceof XNode;

export function contextNode(context: Context): XNode {
  const item = context.contextItem();
  return item instanceof XNode
    ? item
    : fail('XPTY0020', `A step needs a node to start from, but got ${describe(item)}.`);
}

function mayBeNumeric(compiler: Compiler, expr: Expr): boolean {
  switch (expr.kind) {
    case 'step':
    case 'root':
    case 'string':
    case 'some':
    case 'every':
    case 'instance':
    case 'castable':
      return false;
    case 'path':
      return mayBeNumeric(compiler, expr.right);
    case 'filter':
      return mayBeNumeric(compiler, expr.base);
    case 'sequence':
      return expr.items.some((item) => mayBeNumeric(compiler, item));
    case 'binary':
      return !(
        isComparison(expr.operator) ||
        isValueComparison(expr.operator) ||
        ['and', 'or', 'union', 'intersect', 'except'].includes(expr.operator)
      );
    case 'call':
      return !(NEVER_NUMERIC.has(expr.name.local) && compiler.name(expr.name, FN).uri === FN);
    default:
      return true;
  }
}

export function compilePredicate(compiler: Compiler, expr: Expr): Predicate {
  if (!mayBeNumeric(compiler, expr)) {
    const [holds, uses] = compiler.track(() => compiler.test(expr), true);
    return { holds, isPositional: (uses & Uses.Position) !== 0, reach: Infinity, filter: filterBy(holds) };
  }
  const [code, uses] = compiler.track(() => compiler.value(expr), true);
  const isPosition = (value: Sequence): boolean => value.length === 1 && isNumeric(value[0]);
  const holds = located(expr, (context) => {
    const mark = context.session.bytes;
    const value = code(context);
    context.session.bytes = mark;
    return isPosition(value)
      ? tryCompare(value[0] as AtomicValue, context.position, false, context.session) === 0
      : effectiveBoolean(value);
  });
  const pick: Predicate['filter'] = (items, context) => {
    if (items.length === 0) return items;
    const value = code(context);
    if (!isPosition(value)) return effectiveBoolean(value) ? items : [];
    const position = toNumber(value[0] as AtomicValue);
    return Number.isInteger(position) && position >= 1 ? items.slice(position - 1, position) : [];
  };
  const reach = expr.kind === 'number' ? Number(expr.text) : Infinity;
  if (isLast(compiler, expr)) return { holds, isPositional: true, reach, filter: (items) => items.slice(-1) };
  return { holds, isPositional: true, reach, filter: (uses & Uses.Focus) === 0 ? pick : filterBy(holds) };
}

const isLast = (compiler: Compiler, expr: Expr): boolean =>
  expr.kind === 'call' && expr.name.local === 'last' && compiler.name(expr.name, FN).uri === FN;

const filterBy =
  (holds: Code<boolean>): Predicate['filter'] =>
  <T extends Item>(items: readonly T[], context: Context) => {
    const kept: T[] = [];
    forEachFocus(items, context, (item) => holds(context) && kept.push(item));
    return kept;
  };

export function forEachFocus<T extends Item>(items: readonly T[], context: Context, visit: (item: T) => unknown): void {
  const { item, position, size } = context;
  context.size = items.length;
  for (let at = 0; at < items.length; at++) {
    context.session.spend(1);
    context.item = items[at];
    context.position = at + 1;
    visit(items[at]);
  }
  context.item = item;
  context.position = position;
  context.size = size;
}

export function compileFilter(compiler: Compiler, expr: ExprOf<'filter'>): Code {
  const base = compiler.value(expr.base);
  const { filter } = compilePredicate(compiler, expr.predicate);
  return (context) => filter(base(context), context);
}

export function compileStep(compiler: Compiler, expr: ExprOf<'step'>): Step {
  const type = compiler.nodeTest(expr.test, expr.axis);
  const predicates = expr.predicates.map((predicate) => compilePredicate(compiler, predicate));
  const first = predicates.findIndex(({ isPositional }) => isPositional);
  const positional = first < 0 ? [] : predicates.splice(first);
  const { test } = type;
  if (predicates.length === 0) return { type, passes: test, positional };
  const passes: NodeFilter = (node, context) => {
    if (!test(node)) return false;
    const { item } = context;
    context.item = node;
    let at = 0;
    while (at < predicates.length && predicates[at].holds(context)) at++;
    context.item = item;
    return at === predicates.length;
  };
  return { type, passes, positional };
}

const walkFor = (axis: Axis, { type, passes }: Step): Walk =>
  walkOf(axis, passes, type.nodeKind === Kind.Element ? type.key : undefined);

/** Adds what a step selects from one node, in document order. */
export function selector(axis: Axis, step: Step): (from: XNode, context: Context, out: XNode[]) => void {
  const walk = walkFor(axis, step);
  const [{ positional }, reverses] = [step, isReverse(axis)];
  if (positional.length === 0 && !reverses) return (from, context, out) => walk(from, context, out, Infinity);
  const most = positional.at(0)?.reach ?? Infinity;
  return (from, context, out) => {
    const found: XNode[] = [];
    walk(from, context, found, most);
    let nodes: readonly XNode[] = found;
    for (const { filter } of positional) nodes = filter(nodes, context);
    append(out, reverses ? nodes.toReversed() : nodes, context.session);
  };
}

function stepValue(compiler: Compiler, axis: Axis, step: Step): Code {
  compiler.uses |= Uses.Item;
  const select = selector(axis, step);
  return (context) => {
    const out: XNode[] = [];
    select(contextNode(context), context, out);
    return out;
  };
}

/** Whether a step selects anything. It stops at the first node. */
export function compileStepTest(compiler: Compiler, expr: ExprOf<'step'>): Code<boolean> {
  const step = compileStep(compiler, expr);
  const [code, walk] = [stepValue(compiler, expr.axis, step), walkFor(expr.axis, step)];
  if (step.positional.length > 0) return (context) => code(context).length > 0;
  return (context) => {
    const out: XNode[] = [];
    walk(contextNode(context), context, out, 1);
    return out.length > 0;
  };
}

const nodeOf = (item: Item): XNode =>
  item instanceof XNode ? item : fail('XPTY0019', `The left side of "/" must be nodes, but it has ${describe(item)}.`);

const FEWEST_PARENTS_MERGED = 64;
const MOST_NAMESAKES_A_PARENT = 4;

/** The named children of many parents, from the index, without a look at their siblings. Undefined where that is no gain. */
function namedChildren(parents: Sequence, key: string, passes: NodeFilter, context: Context): XNode[] | undefined {
  const [first] = parents;
  if (parents.length < FEWEST_PARENTS_MERGED || !isNode(first)) return undefined;
  const { tree } = first;
  let end = 0;
  for (const parent of parents) {
    // Only elements of one tree that follow each other, and are not nested.
    if (!isNode(parent) || parent.kind !== Kind.Element || parent.tree !== tree || parent.index < end) return undefined;
    end = parent.after;
  }
  const named = tree.elementsNamed(key);
  if (named.length > MOST_NAMESAKES_A_PARENT * parents.length) return undefined;
  context.session.spend(parents.length + named.length);
  const out: XNode[] = [];
  let at = 0;
  for (const parent of parents as readonly XNode[]) {
    for (; at < named.length && named[at].index < parent.after; at++)
      if (named[at].parent === parent && passes(named[at], context)) out.push(named[at]);
  }
  return out;
}

function axisStage(axis: Axis, step: Step): Stage {
  const select = selector(axis, step);
  const skipsNested = axis.startsWith('descendant') && step.positional.length === 0;
  const isMerged = axis === 'child' && step.positional.length === 0 && step.type.nodeKind === Kind.Element;
  const key = isMerged ? step.type.key : undefined;
  return (input, context) => {
    const merged = key === undefined ? undefined : namedChildren(input, key, step.passes, context);
    if (merged !== undefined) return merged;
    let out: XNode[] = [];
    let outer: XNode | undefined;
    let tidyAt = 1 << 20;
    for (let at = 0; at < input.length; at++) {
      const from = nodeOf(input[at]);
      if (skipsNested && from.rank === 0) {
        // All that is below it has been found from its ancestor.
        if (outer?.tree === from.tree && from.index > outer.index && from.index < outer.after) continue;
        outer = from;
      }
      select(from, context, out);
      // Some axes give the same nodes again and again.
      if (out.length > tidyAt) tidyAt = Math.max(tidyAt, 2 * (out = [...inDocumentOrder(out)]).length);
    }
    context.session.spend(input.length);
    return input.length > 1 ? inDocumentOrder(out) : out;
  };
}

function expressionStage(code: Code): Stage {
  return (input, context) => {
    const out: Item[] = [];
    forEachFocus(input, context, (item) => nodeOf(item) && append(out, code(context), context.session));
    if (out.every(isNode)) return inDocumentOrder(out);
    return out.some(isNode) ? fail('XPTY0018', 'The last step of a path gives both nodes and other items.') : out;
  };
}

const ANY_NODE: NodeType = { kind: 'node', nodeKind: undefined, key: undefined, test: () => true };
const plainStep = (type: NodeType): Step => ({ type, passes: type.test, positional: [] });

function stagesOf(compiler: Compiler, { right, isDeep }: ExprOf<'path'>): Stage[] {
  const deep = isDeep ? [axisStage('descendant-or-self', plainStep(ANY_NODE))] : [];
  if (right.kind !== 'step') return [...deep, expressionStage(compiler.track(() => compiler.value(right), true)[0])];
  const step = compileStep(compiler, right);
  if (!isDeep || right.axis !== 'child') return [...deep, axisStage(right.axis, step)];
  // `//name` goes through the index. Where positions count, the index gives the parents to count in.
  if (step.positional.length === 0) return [axisStage('descendant', step)];
  return [
    axisStage('descendant', plainStep(step.type)),
    axisStage('parent', plainStep(ANY_NODE)),
    axisStage('child', step),
  ];
}

function run(stages: readonly Stage[], input: Sequence, context: Context): Sequence {
  let items = input;
  for (const stage of stages) {
    if (items.length === 0) return EMPTY;
    items = stage(items, context);
  }
  return items;
}

const goesUp = (expr: Expr): boolean => expr.kind === 'step' && (expr.axis === 'parent' || expr.axis === 'ancestor');

export function compilePath(compiler: Compiler, expr: ExprOf<'path' | 'step'>): Code {
  if (expr.kind === 'step') return stepValue(compiler, expr.axis, compileStep(compiler, expr));
  const links: ExprOf<'path'>[] = [];
  let first: Expr = expr;
  for (; first.kind === 'path'; first = first.left) links.push(first);
  links.reverse();
  const head = compiler.value(first);
  const turn = goesUp(first) ? links.findIndex(({ right, isDeep }) => isDeep || !goesUp(right)) : -1;
  const upward = (turn < 0 ? links : links.slice(0, turn)).flatMap((link) => stagesOf(compiler, link));
  if (turn < 0) return located(expr, (context) => run(upward, head(context), context));
  const [downward, uses] = compiler.track(() => links.slice(turn).flatMap((link) => stagesOf(compiler, link)));
  // Siblings that ask the same of their parent, as in `../line/amount`, share one answer.
  return located(expr, (context) => {
    const { session } = context;
    const tops = run(upward, head(context), context);
    if (tops.length !== 1 || uses !== Uses.Nothing) return run(downward, tops, context);
    return session.recall(downward, tops[0]) ?? session.remember(downward, tops[0], run(downward, tops, context));
  });
}
