// Evaluates the part of XPath that asks only about structure, on a skeleton. It gives what the engine would give without
// an error, or throws `Undecided`, and does that only when it comes to a part that it cannot tell.
import { isComparison, isValueComparison, meaningOf } from '../compile/comparisons';
import { Resolver } from '../compile/resolve';
import type { Written } from '../engine';
import { FN } from '../names';
import type { Axis, Expr, ExprOf, NodeTest } from '../syntax/ast';
import { type Budget, type Visit, type Walk, walkOf } from './axes';
import { type Skeleton, undecided } from './skeleton';

export type Test = (node: number) => boolean;

const UPWARD_AXES = ['self', 'parent', 'ancestor', 'ancestor-or-self'];
const AFTER_DEEP: Readonly<Partial<Record<Axis, Axis>>> = { child: 'descendant', descendant: 'descendant' };
const found: Visit = () => true;

export const unwrapped = (expr: Expr): Expr =>
  expr.kind === 'sequence' && expr.items.length === 1 ? unwrapped(expr.items[0]) : expr;

/** Only a predicate can hold an error, which the engine would meet even after it has found a node. */
function cannotFail(expr: Expr): boolean {
  if (expr.kind === 'step') return expr.predicates.length === 0;
  if (expr.kind === 'path' || (expr.kind === 'binary' && expr.operator === 'union'))
    return cannotFail(unwrapped(expr.left)) && cannotFail(unwrapped(expr.right));
  return expr.kind === 'root' || expr.kind === 'context-item';
}

export class Structure {
  private readonly resolver: Resolver;

  constructor(
    readonly skeleton: Skeleton,
    { source, statics }: Written,
    private readonly budget: Budget,
  ) {
    this.resolver = new Resolver(source, statics);
  }

  /** The effective boolean value. A number is left undecided, so a predicate never counts positions. */
  test(written: Expr): Test {
    const expr = unwrapped(written);
    if (expr.kind === 'call') return this.call(expr);
    if (expr.kind !== 'binary' || expr.operator === 'union') return this.exists(expr);
    if (isComparison(expr.operator) || isValueComparison(expr.operator)) return this.comparison(expr);
    if (expr.operator !== 'and' && expr.operator !== 'or') return undecided;
    const [left, right] = [this.test(expr.left), this.test(expr.right)];
    return expr.operator === 'and' ? (node) => left(node) && right(node) : (node) => left(node) || right(node);
  }

  all(predicates: readonly Expr[]): Test {
    const tests = predicates.map((predicate) => this.test(predicate));
    return tests.reduce((before, test) => (node) => before(node) && test(node), found);
  }

  /** Which species pass. Undefined for a test that text, comments or instructions could pass too. */
  speciesFor(test: NodeTest, axis: Axis): Uint8Array | undefined {
    if (test.kind === 'kind-test' && (test.test !== 'node' || !UPWARD_AXES.includes(axis))) return undefined;
    const passes = this.resolver.nodeTest(test, axis).test;
    return Uint8Array.from(this.skeleton.species, ({ specimen }) => Number(passes(specimen)));
  }

  private exists(expr: Expr): Test {
    const test = this.finds(expr);
    if (expr.kind !== 'step' || (expr.axis !== 'ancestor' && expr.axis !== 'parent')) return test;
    // Siblings get the same answer.
    const { parentOf } = this.skeleton;
    let [parent, answer] = [-1, false];
    return (node) => {
      if (parentOf[node] !== parent) [answer, parent] = [test(node), parentOf[node]];
      return answer;
    };
  }

  private finds(expr: Expr): Test {
    const walk = this.nodes(expr);
    if (cannotFail(unwrapped(expr))) return (node) => walk(node, found);
    let isFound = false;
    const note: Visit = () => !(isFound = true);
    return (node) => {
      isFound = false;
      walk(node, note);
      return isFound;
    };
  }

  /** It may visit a node more than once, and in any order. */
  private nodes(written: Expr): Walk {
    const expr = unwrapped(written);
    if (expr.kind === 'context-item') return (from, visit) => visit(from);
    if (expr.kind === 'root') return (_, visit) => visit(0);
    if (expr.kind === 'step') return this.step(expr, expr.axis);
    if (expr.kind === 'filter') return filtered(this.nodes(expr.base), this.test(expr.predicate));
    if (expr.kind === 'path')
      return followed(this.nodes(expr.left), expr.isDeep ? this.deep(expr.right) : this.nodes(expr.right));
    if (expr.kind !== 'binary' || expr.operator !== 'union') return undecided;
    const [left, right] = [this.nodes(expr.left), this.nodes(expr.right)];
    return (from, visit) => left(from, visit) || right(from, visit);
  }

  /** What follows `//`. */
  private deep(expr: Expr): Walk {
    if (expr.kind !== 'step') return undecided;
    // In a skeleton, the attributes are among the descendants.
    const axis = expr.axis === 'attribute' ? 'descendant' : AFTER_DEEP[expr.axis];
    return axis === undefined ? undecided : this.step(expr, axis);
  }

  private step({ test, axis: written, predicates }: ExprOf<'step'>, axis: Axis): Walk {
    const passes = written === 'namespace' ? undefined : this.speciesFor(test, written);
    if (passes === undefined) return undecided;
    const walk = walkOf(this.skeleton, axis, passes, this.budget);
    return predicates.length === 0 ? walk : filtered(walk, this.all(predicates));
  }

  /** The arguments, if it is a call of the built-in function of that name. */
  private argumentsOf(expr: Expr, local: string): Expr[] | undefined {
    if (expr.kind !== 'call' || expr.name.local !== local) return undefined;
    const name = this.resolver.name(expr.name, FN);
    const args = expr.args.filter((each) => each !== undefined);
    const isBuiltIn = name.uri === FN && this.resolver.statics.functionOf?.(name, args.length) === undefined;
    return isBuiltIn && args.length === expr.args.length ? args : undefined;
  }

  private call(expr: ExprOf<'call'>): Test {
    const { local } = expr.name;
    const args = this.argumentsOf(expr, local);
    if (args === undefined) return undecided;
    if (local === 'true' || local === 'false') return () => local === 'true';
    if (!['boolean', 'not', 'exists', 'empty'].includes(local)) return undecided;
    const test = local === 'boolean' || local === 'not' ? this.test(args[0]) : this.exists(args[0]);
    return local === 'not' || local === 'empty' ? (node) => !test(node) : test;
  }

  private comparison({ operator, left, right }: ExprOf<'binary'>): Test {
    const { verdict, needsOrder } = meaningOf(operator);
    const [first, second] = [this.integer(unwrapped(left)), this.integer(unwrapped(right))];
    const counted = this.argumentsOf(unwrapped(left), 'count')?.[0];
    if (counted !== undefined && right.kind === 'number' && right.text === '0') {
      const exists = this.exists(counted);
      return (node) => verdict(Number(exists(node)));
    }
    if (first && second) return (node) => verdict(first(node) - second(node));
    const literals = right.kind === 'sequence' ? right.items : [right];
    const isMany = !isComparison(operator) && literals.length !== 1;
    if (isMany || literals.some(({ kind }) => kind !== 'string' && kind !== 'number')) return undecided;
    const select = this.selection(left);
    const holds = (node: number, literal: Expr): boolean =>
      literal.kind !== 'string' || needsOrder
        ? undecided()
        : verdict(Number(this.skeleton.stringOf(node) !== literal.value));
    return (node) => {
      const nodes = [...select(node)];
      if (nodes.length > 1 && !isComparison(operator)) undecided();
      // A value that is not known, or a number, may be an error even where another pair is equal.
      return nodes.flatMap((each) => literals.map((literal) => holds(each, literal))).includes(true);
    };
  }

  private integer(expr: Expr): ((node: number) => number) | undefined {
    if (expr.kind === 'number' && /^\d{1,9}$/.test(expr.text)) return () => Number(expr.text);
    const counted = this.argumentsOf(expr, 'count')?.[0];
    const select = counted && this.selection(counted);
    return select && ((node) => select(node).size);
  }

  private selection(expr: Expr): (node: number) => Set<number> {
    const walk = this.nodes(expr);
    return (from) => {
      const nodes = new Set<number>();
      walk(from, (node) => !nodes.add(node));
      return nodes;
    };
  }
}

/** No walk starts again while it is under way, so one closure serves all its calls. */
function followed(walk: Walk, next: Walk): Walk {
  let outer = found;
  const inner: Visit = (node) => next(node, outer);
  return (from, visit) => {
    outer = visit;
    return walk(from, inner);
  };
}

const filtered = (walk: Walk, test: Test): Walk => followed(walk, (node, visit) => test(node) && visit(node));
