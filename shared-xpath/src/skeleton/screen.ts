// Patterns and conditions on a skeleton, for a host that would rather not build the nodes of a large document.
import type { Alternative } from '../compile/patterns';
import type { Condition, Pattern } from '../engine';
import { Kind } from '../model/node';
import type { Expr } from '../syntax/ast';
import { parseXPath } from '../syntax/parser';
import type { Budget } from './axes';
import { type Skeleton, undecided } from './skeleton';
import { Structure, type Test, unwrapped } from './structure';

/** For all expressions together. What takes more is left to the engine, which has indexes. */
const stepsFor = (nodes: number): number => 1_000_000 + 100 * nodes;

/** Everything in it throws `Undecided` where only the engine can tell. */
export class Screen {
  private readonly budget: Budget;

  constructor(private readonly skeleton: Skeleton) {
    this.budget = { steps: stepsFor(skeleton.size) };
  }

  condition(condition: Condition): Test {
    return new Structure(this.skeleton, condition, this.budget).test(parseXPath(condition.source).expr);
  }

  /** Visits each node that matches, some more than once. */
  forEachMatch(pattern: Pattern, visit: (node: number) => void): void {
    const lists = pattern.alternatives.flatMap((each) => this.candidates(each));
    if (lists.length === 0) return;
    const matches = this.matcher(new Structure(this.skeleton, pattern, this.budget), parseXPath(pattern.source).expr);
    for (const nodes of lists) {
      if ((this.budget.steps -= nodes.length) < 0) undecided();
      for (let i = 0; i < nodes.length; i++) if (matches(nodes[i])) visit(nodes[i]);
    }
  }

  private candidates({ kind, key, attribute, isTop }: Alternative): Int32Array[] {
    const { skeleton } = this;
    if (kind === undefined || kind > Kind.Attribute) undecided();
    // The root comes after the document.
    if (isTop) return key === undefined || key === skeleton.nameOf(1).key ? [Int32Array.of(1)] : [];
    const named = (wanted: Kind, name: string | undefined): Int32Array[] =>
      skeleton.species
        .filter(({ specimen }) => specimen.kind === wanted && (name ?? specimen.name.key) === specimen.name.key)
        .map((species) => skeleton.membersOf(species));
    if (attribute === undefined || key !== undefined || kind !== Kind.Element) return named(kind, key);
    return named(Kind.Attribute, attribute).map((nodes) => nodes.map((node) => skeleton.parentOf[node]));
  }

  /** XSLT 3.0, 5.5.3, from right to left. */
  private matcher(structure: Structure, written: Expr): Test {
    const { speciesOf, parentOf } = this.skeleton;
    const expr = unwrapped(written);
    if (expr.kind === 'root') return (node) => node === 0;
    if (expr.kind === 'binary' && expr.operator === 'union') {
      const [left, right] = [this.matcher(structure, expr.left), this.matcher(structure, expr.right)];
      return (node) => left(node) || right(node);
    }
    const last = expr.kind === 'path' ? expr.right : expr;
    if (last.kind !== 'step' || (last.axis !== 'child' && last.axis !== 'attribute')) return undecided;
    const passes = structure.speciesFor(last.test, last.axis);
    if (passes === undefined) return undecided;
    if (last === expr && last.predicates.length === 0) return (node) => passes[speciesOf[node]] !== 0;
    const holds = structure.all(last.predicates);
    if (expr.kind !== 'path') return (node) => passes[speciesOf[node]] !== 0 && holds(node);
    const above = this.matcher(structure, expr.left);
    const isPlaced: Test = (node) => {
      for (let outer = parentOf[node]; outer >= 0; outer = expr.isDeep ? parentOf[outer] : -1) {
        if (--this.budget.steps < 0) undecided();
        if (above(outer)) return true;
      }
      return false;
    };
    return (node) => passes[speciesOf[node]] !== 0 && isPlaced(node) && holds(node);
  }
}
