// Tags that do not pair can be repaired in many ways. Each is tried, and judged by the rest of the document.
import { type Fix, type Problem, span, type Span, sure } from '@xylem/parser/diagnostics';
import { afterLastWord, type SyntaxTree, type Token, TokenKind } from '@xylem/parser/syntax';
import { addHabits } from './habits';
import { rivalsOfStray, rivalsOfUnclosed } from './rivals';
import { withFix } from './trial';

/** How many errors the schema finds in a version of the document, or undefined if it has none or cannot say. */
export type SchemaJudge = (tree: SyntaxTree) => Promise<number | undefined>;

/** Repairs are compared within this many characters of the mistake, and habits are learnt this far on each side. */
const REACH = 30_000;
/** What is read around the repairs, so that each is seen among its neighbours. */
const MARGIN = 300;
/** The schema reads the whole document once for each repair that it judges. */
const MOST_JUDGED = 6;

// Costs are counted in new habits.
const LOOSE_TAG = 6;
/** What it takes to overrule the layout where that is clear, and where it is a hint. */
const AGAINST_CLEAR_LAYOUT = 2.5;
const AGAINST_LAYOUT = 0.5;
/** Taking a tag away always needs few habits, which is no evidence that it was not meant. */
const REMOVAL = 1;
/** The lead over every other repair that makes one sure. */
const CLEAR_LEAD = 3;

interface Trial {
  readonly fix: Fix;
  readonly tree: SyntaxTree;
  readonly looseTags: number;
  readonly cost: number;
}

/** The fixes of a problem of pairing, the likeliest first. Only that one can be sure. */
export async function weighed(tree: SyntaxTree, found: Problem, judge?: SchemaJudge): Promise<Fix[]> {
  const own = found.fixes ?? [];
  const isNear = ({ changes }: Fix): boolean => changes.every(({ start }) => Math.abs(start - found.start) < REACH);
  if (own.length < 2 || !own.every(isNear) || tree.structure.isOverwhelmed) return [...own];
  const tag = tree.tokenAt(found.start);
  // An error is all that can come of making the root empty.
  if (tag === undefined || (found.code === 'unclosed-element' && tree.parentOf(tag) === undefined)) return [...own];
  const fixes = distinct(tree, [...own, ...rivalsOf(tag, found).filter(isNear)]);
  const usesHabits = found.code === 'mismatched-end-tag' || hasNamesake(tag);
  const trials = tryAll(tree, fixes, usesHabits).sort((a, b) => a.cost - b.cost);
  const [first] = trials;
  const lead = (trials.at(1)?.cost ?? Infinity) - first.cost;
  const isClear = first.fix.isSure
    ? lead >= (usesHabits && found.code !== 'mismatched-end-tag' ? CLEAR_LEAD : AGAINST_CLEAR_LAYOUT)
    : lead >= CLEAR_LEAD && own.includes(first.fix) && isDecidedByHabits(found, first.fix);
  const valid = judge && (await mostValid(trials, judge));
  const best = valid?.best ?? first;
  const isConfirmed = valid?.isOnly === true && !isRemoval(best.fix);
  const isSure = (isConfirmed || (best === first && isClear)) && best.looseTags < looseTagsIn(tree);
  return [sure(best.fix, isSure), ...own.filter((fix) => fix !== best.fix).map((fix) => sure(fix, false))];
}

/** Habits can show that an element is always empty, or how two nest, but not what a stray or renamed tag was for. */
const isDecidedByHabits = ({ code }: Problem, fix: Fix): boolean =>
  code === 'crossed-tags' || (code.startsWith('unclosed-') && !isRemoval(fix));

/** Without one, the document has no habits that bear on the tag. */
function hasNamesake({ tree, name, start, end }: Token): boolean {
  const around = `${tree.slice(start - REACH, start)} ${tree.slice(end, end + REACH)}`;
  return around.split(`<${name}`).some((rest, index) => index > 0 && /^[\s/>]/.test(rest));
}

function rivalsOf(tag: Token, { code }: Problem): Fix[] {
  if (code === 'stray-end-tag') return rivalsOfStray(tag);
  const element = code === 'unclosed-element' && tag.kind === TokenKind.StartTag ? tag.tree.elementOf(tag) : undefined;
  return element ? rivalsOfUnclosed(element) : [];
}

/** Repairs that differ only in white space and comments are one. */
function distinct(tree: SyntaxTree, fixes: readonly Fix[]): Fix[] {
  const seen = new Set<string>();
  const afterContent = (offset: number): number => {
    let at = afterLastWord(tree, offset);
    for (let token = tree.tokenAt(at - 1); token?.kind === TokenKind.Comment; token = tree.tokenAt(at - 1)) {
      at = afterLastWord(tree, token.start);
    }
    return at;
  };
  return fixes.filter(({ changes }) => {
    const key = changes.map(({ start, end, text }) => [afterContent(start), afterContent(end), text.trim()]).join();
    return !seen.has(key) && seen.add(key);
  });
}

const isRemoval = ({ changes }: Fix): boolean =>
  changes.every(({ start, end, text }) => text === '' && end > start + 1);

const isEmptying = ({ changes }: Fix): boolean => changes[0].text.startsWith('/');

function looseTagsIn({ structure: { strays, elements } }: SyntaxTree): number {
  const faulty = elements.filter(
    ({ startTag, endTag }) => !startTag.opens || endTag?.opens !== false || endTag.name !== startTag.name,
  );
  return strays.length + faulty.length;
}

function tryAll(tree: SyntaxTree, fixes: readonly Fix[], usesHabits: boolean): Trial[] {
  const all = fixes.flatMap(({ changes }) => changes);
  const start = Math.min(...all.map((change) => change.start)) - MARGIN;
  const end = Math.max(...all.map((change) => change.end)) + MARGIN;
  const known = addHabits(tree, span(end, end + REACH), addHabits(tree, span(start - REACH, start), new Set()));
  const against = fixes[0].isSure ? AGAINST_CLEAR_LAYOUT : AGAINST_LAYOUT;
  return fixes.map((fix, index) => {
    const mended = withFix(tree, fix);
    const stretch: Span = span(start, end + mended.length - tree.length);
    const novel = usesHabits
      ? [...addHabits(mended, stretch, new Set())].filter((habit) => !known.has(habit)).length
      : 0;
    const looseTags = looseTagsIn(mended);
    const prior = index === 0 ? 0 : against + (isRemoval(fix) || isEmptying(fix) ? REMOVAL : 0);
    return { fix, tree: mended, looseTags, cost: novel + looseTags * LOOSE_TAG + prior };
  });
}

/** Of the likeliest repairs, the first that the schema objects to least, and whether no other repair can be valid. */
async function mostValid(
  trials: readonly Trial[],
  judge: SchemaJudge,
): Promise<{ best: Trial; isOnly: boolean } | undefined> {
  const complete = trials.filter(({ looseTags }) => looseTags <= trials[0].looseTags);
  const errors: number[] = [];
  for (const { tree } of complete.slice(0, MOST_JUDGED)) {
    const count = await judge(tree);
    if (count === undefined) return undefined;
    errors.push(count);
  }
  const isOnly =
    errors.length === complete.length && errors.length > 1 && errors.filter((count) => count === 0).length === 1;
  return { best: complete[errors.indexOf(Math.min(...errors))], isOnly };
}
