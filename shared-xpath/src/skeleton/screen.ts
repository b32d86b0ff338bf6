// Patterns and conditions on a skeleton, for a host that would rather not build the nodes of a large document.
import type { Condition, Pattern } from '../engine';
import { Kind } from '../model/node';
import type { Expr } from '../syntax/ast';
import { parseXPath } from '../syntax/parser';
import type { Budget } from './axes';
import { type Skeleton, undecided } from './skeleton';
import { Structure, type Test, unwrapped } from './structure';

/** It comes after the document. */
const ROOT = 1;

/** For all expressions together. What takes more is left to the engine, which has indexes. */
const stepsFor = (nodes: number): number => 1_000_000 + 100 * nodes;

function visitFrom(last: number, earlierOf: Int32Array, visit: (node: number) => void, budget: Budget): void {
  for (let node = last; node >= 0; node = earlierOf[node]) {
    if (--budget.steps < 0) undecided();
    visit(node);
  }
}

/** Everything in it throws `Undecided` where only the engine can tell. */
export class Screen {
  private readonly budget: Budget;

  constructor(private readonly skeleton: Skeleton) {
    this.budget = { steps: stepsFor(skeleton.size) };
  }

  condition(condition: Condition): Test {
    return new Structure(this.skeleton, condition, this.budget).test(parseXPath(condition.source).expr);
  }

  /** Visits each node that matches, in no order and some more than once. */
  forEachMatch(pattern: Pattern, visit: (node: number) => void): void {
    const { skeleton, budget } = this;
    const { species, speciesOf, parentOf, earlierOf } = skeleton;
    let matches: Test | undefined;
    const tryNode = (node: number): void => {
      matches ??= this.matcher(new Structure(skeleton, pattern, budget), parseXPath(pattern.source).expr);
      if (matches(node)) visit(node);
    };
    for (const { kind, key, attribute, isTop, isNameAlone } of pattern.alternatives) {
      if (kind === undefined || kind > Kind.Attribute) undecided();
      if (isTop) {
        if (key === undefined || key === species[speciesOf[ROOT]].specimen.name.key) tryNode(ROOT);
        continue;
      }
      const isByAttribute = attribute !== undefined && key === undefined && kind === Kind.Element;
      const take = isNameAlone ? visit : isByAttribute ? (node: number): void => tryNode(parentOf[node]) : tryNode;
      for (const { last } of isByAttribute ? skeleton.named(Kind.Attribute, attribute) : skeleton.named(kind, key))
        visitFrom(last, earlierOf, take, budget);
    }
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
