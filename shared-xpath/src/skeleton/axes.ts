// The axes on a skeleton. What is not here needs the nodes that it lacks, or is seldom about structure alone.
import { Kind } from '../model/node';
import type { Axis } from '../syntax/ast';
import { type Skeleton, undecided } from './skeleton';

/** Gives true to end the walk. */
export type Visit = (node: number) => boolean;
/** Gives whether a visit has ended it. */
export type Walk = (from: number, visit: Visit) => boolean;

export interface Budget {
  steps: number;
}

/** `passes` tells the species that are visited. On the axes that go down or aside, those are all of one kind. */
export function walkOf(skeleton: Skeleton, axis: Axis, passes: Uint8Array, budget: Budget): Walk {
  const { speciesOf, parentOf, afterOf } = skeleton;
  const upwards = (first: number, visit: Visit): boolean => {
    for (let node = first; node >= 0; node = parentOf[node]) {
      if (--budget.steps < 0) undecided();
      if (passes[speciesOf[node]] !== 0 && visit(node)) return true;
    }
    return false;
  };
  const range = (first: number, end: number, isDeep: boolean, visit: Visit): boolean => {
    for (let node = first; node < end; node = isDeep ? node + 1 : afterOf[node]) {
      if (--budget.steps < 0) undecided();
      if (passes[speciesOf[node]] !== 0 && visit(node)) return true;
    }
    return false;
  };
  const hasSiblings = (node: number): boolean => skeleton.kindOf(node) === Kind.Element;
  if (!passes.includes(1)) return () => false;
  switch (axis) {
    case 'self':
      return (from, visit) => range(from, from + 1, true, visit);
    case 'parent':
      return (from, visit) => from > 0 && range(parentOf[from], parentOf[from] + 1, true, visit);
    case 'ancestor':
      return (from, visit) => upwards(parentOf[from], visit);
    case 'ancestor-or-self':
      return upwards;
    case 'attribute':
      return (from, visit) => {
        let end = from + 1;
        while (end < afterOf[from] && skeleton.kindOf(end) === Kind.Attribute) end++;
        return range(from + 1, end, true, visit);
      };
    case 'child':
    case 'descendant':
      return (from, visit) => range(from + 1, afterOf[from], axis === 'descendant', visit);
    case 'descendant-or-self':
      return (from, visit) => range(from, afterOf[from], true, visit);
    case 'following-sibling':
      return (from, visit) => hasSiblings(from) && range(afterOf[from], afterOf[parentOf[from]], false, visit);
    case 'preceding-sibling':
      return (from, visit) => hasSiblings(from) && range(parentOf[from] + 1, from, false, visit);
    default:
      return undecided;
  }
}
