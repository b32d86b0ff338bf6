import type { Problem, TextChange } from '@xylem/parser/diagnostics';
import type { SyntaxTree } from '@xylem/parser/syntax';
import type { XmlDocument } from '../../semantics/document';
import type { CodeAction } from '../types';
import type { Remedy } from './remedy';
import { effective } from './trial';
import { unboundPrefixRemedies } from './unbound-prefix';
import { undeclaredEntityRemedies } from './undeclared-entity';
import type * as Weighing from './weighing';

export interface QuickFix extends CodeAction {
  readonly isPreferred: boolean;
}

// eslint-disable-next-line @typescript-eslint/no-require-imports -- start-up must not pay for it
const weighing = (): typeof Weighing => require('./weighing') as typeof Weighing;

export const WEIGHED_CODES = new Set([
  'unclosed-element',
  'stray-end-tag',
  'mismatched-end-tag',
  'crossed-tags',
  'unclosed-tag',
]);
/** Weighing tries every repair, so "fix all" takes only this many more such problems at a time. */
const MOST_WEIGHED = 20;

/**
 * The fixes for `problem`, the best first, and last one for all the `problems` of its kind. Editors apply a preferred
 * fix unseen, so only a best fix that is sure is preferred, or part of that last one.
 */
export async function quickFixes(
  { tree, language }: XmlDocument,
  problem: Problem,
  problems: readonly Problem[],
  judge?: Weighing.SchemaJudge,
): Promise<QuickFix[]> {
  const remediesFor = await remediesOfKind(tree, problem, problems, judge);
  const offered = await remediesFor(problem);
  const remedies = language === 'xml' ? effective(tree, problem, offered) : offered;
  const fixes = remedies.map(({ title, changes, isSure = false }, index): QuickFix => {
    return { title, kind: 'quickfix', changes, isPreferred: index === 0 && isSure };
  });
  if (!fixes.at(0)?.isPreferred) return fixes;
  const others = problems.filter(
    ({ code, start, end }) => code === problem.code && (start !== problem.start || end !== problem.end),
  );
  const best: Placed[] = [];
  for (const other of WEIGHED_CODES.has(problem.code) ? others.slice(0, MOST_WEIGHED) : others) {
    const remedy = (await remediesFor(other)).at(0);
    if (remedy) best.push({ at: other.start, remedy });
  }
  const { count, changes } = combined([{ at: problem.start, remedy: remedies[0] }, ...best]);
  const all: QuickFix = { title: `Fix all of this kind (${count})`, kind: 'quickfix', changes, isPreferred: false };
  return count > 1 ? [...fixes, all] : fixes;
}

/** Some kinds have remedies that need more than the check that found them knows. */
async function remediesOfKind(
  tree: SyntaxTree,
  { code, start }: Problem,
  problems: readonly Problem[],
  judge?: Weighing.SchemaJudge,
): Promise<(found: Problem) => Remedy[] | Promise<Remedy[]>> {
  if (WEIGHED_CODES.has(code)) {
    return (found) => weighing().weighed(tree, found, judge);
  }
  if (code === 'undeclared-entity') return undeclaredEntityRemedies(tree, problems);
  const further = code === 'unbound-prefix' ? unboundPrefixRemedies(tree, start) : undefined;
  return (found) => (found.fixes?.length ? [...found.fixes] : (further?.(found) ?? []));
}

interface Placed {
  /** Where its problem starts. */
  readonly at: number;
  readonly remedy: Remedy;
}

/** Takes each sure remedy that leaves those before it intact, and counts the distinct ones. */
function combined(remedies: readonly Placed[]): { count: number; changes: TextChange[] } {
  const taken: (TextChange & { at: number })[] = [];
  const keys = new Set<string>();
  let count = 0;
  for (const { at, remedy } of remedies) {
    const key = remedy.key ?? keyOf(remedy);
    if (!remedy.isSure || (key !== undefined && keys.has(key))) continue;
    const slots = remedy.changes.map((change) => slotFor(taken, change));
    if (slots.includes(-1)) continue;
    for (const change of remedy.changes) taken.splice(slotFor(taken, change), 0, { ...change, at });
    if (key !== undefined) keys.add(key);
    count++;
  }
  // Of two tags that are added at one place, the later problem's is nearer to what it pairs with.
  taken.sort((a, b) => a.start - b.start || a.end - b.end || b.at - a.at);
  return { count, changes: joined(taken) };
}

/** Two problems may ask for the same declaration, while two unclosed `<a>` do need two `</a>`. */
const keyOf = ({ changes }: Remedy): string | undefined =>
  changes.some(({ text }) => /^\s*<[^!?]/.test(text)) ? undefined : JSON.stringify(changes);

/** Where `change` belongs among changes that are in order, or -1 when it overlaps one. */
function slotFor(taken: readonly TextChange[], { start, end }: TextChange): number {
  let [low, high] = [0, taken.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (taken[middle].end <= start) low = middle + 1;
    else high = middle;
  }
  return low < taken.length && taken[low].start < end ? -1 : low;
}

/** Clients differ on the order of edits that touch, so those become one. */
function joined(changes: readonly TextChange[]): TextChange[] {
  const result: TextChange[] = [];
  for (const { start, end, text } of changes) {
    const last = result.at(-1);
    if (last?.end === start) result[result.length - 1] = { start: last.start, end, text: last.text + text };
    else result.push({ start, end, text });
  }
  return result;
}
