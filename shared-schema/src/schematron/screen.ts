// Proves from a document's skeleton that a rule set has nothing to say of it. Rules that ask about text need the nodes.
import { Screen, type Skeleton, Undecided } from '@xylem/xpath/skeleton';
import { Fault } from './files';
import type { Pattern, RuleSet } from './model';

/** When true, `runRules` would give no finding and no fault, short of passing a limit. */
export function isQuietOn({ patterns }: RuleSet, skeleton: Skeleton): boolean {
  const screen = new Screen(skeleton);
  try {
    return patterns.every((pattern) => isQuiet(pattern, screen, skeleton.size));
  } catch (error) {
    // A long chain of operators may be too deep for the stack.
    if (error instanceof Undecided || error instanceof Fault || error instanceof RangeError) return false;
    throw error;
  }
}

function isQuiet({ documents, rules, isGroup }: Pattern, screen: Screen, size: number): boolean {
  if (documents !== undefined) return false;
  const isExclusive = !isGroup && rules.length > 1;
  let fired: Uint8Array | undefined;
  for (const { context, assertions, visitEach } of rules) {
    let tests: ((node: number) => boolean)[] | undefined;
    screen.forEachMatch(context.get().code, (node) => {
      if (isExclusive) {
        if ((fired ??= new Uint8Array(size))[node] !== 0) return;
        fired[node] = 1;
      }
      tests ??= assertions.map(({ test }) => screen.condition(test.get().code));
      if (visitEach !== undefined) throw new Undecided();
      for (let i = 0; i < tests.length; i++) if (tests[i](node) === assertions[i].isReport) throw new Undecided();
    });
  }
  return true;
}
