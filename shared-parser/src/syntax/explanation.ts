// Hands the loose tags of a document to the repair, with what the text around them says.
import type { Span } from '../diagnostics/problem';
import { TokenKind } from '../scanner/token';
import { EMPTY_IN_HTML } from './implied-end';
import { countMistakes, type Decision, type Evidence, repair } from './repair';
import { type LooseTag, OVERFLOW, type Residue } from './residue';
import { nextDedent } from './search';
import type { SyntaxTree } from './tree';

export type PlacedTag = LooseTag & Span;

export interface Explanation {
  readonly tags: readonly PlacedTag[];
  /** One for each tag. */
  readonly decisions: readonly Decision[];
}

/**
 * By name alone, `<a><a></a>` cancels the wrong pair when the inner end tag is the missing one. So indentation has a
 * say, but only where that makes no more errors: some documents are indented in their own way throughout.
 */
export function bestExplanation(tree: SyntaxTree): Explanation {
  const { residue, alignedResidue } = tree.rope;
  if (alignedResidue === OVERFLOW || alignedResidue.tags.length === residue.tags.length) return explain(residue, tree);
  const [byLayout, byName] = [explain(alignedResidue, tree), explain(residue, tree)];
  const errors = ({ tags, decisions }: Explanation): number => countMistakes(tags, decisions);
  return errors(byLayout) <= errors(byName) ? byLayout : byName;
}

function explain(residue: Residue, tree: SyntaxTree): Explanation {
  const tags = residue.tags.map(({ opens, name, length, indent, flags }, i) => {
    const start = residue.offsets[i];
    return { opens, name, length, indent, flags, start, end: start + length };
  });
  const evidence = gatherEvidence(tags, tree);
  if (tags.length < FEWEST_TAGS_REMEMBERED) return { tags, decisions: repair(tags, evidence) };
  const earlier = searches.get(tree.options) ?? [];
  const search = earlier.find((each) => wouldRepeat(each, tags, evidence)) ?? recorded(tags, evidence);
  searches.set(tree.options, [search, ...earlier.filter((each) => each !== search)].slice(0, SEARCHES_REMEMBERED));
  return { tags, decisions: search.decisions };
}

/** A repair, with all that it asked of the text. Most edits change none of that, and need no new one. */
interface Search extends Explanation {
  readonly answers: readonly (readonly [question: keyof Evidence, start: number, end: number, answer: boolean])[];
}

const FEWEST_TAGS_REMEMBERED = 6;
/** One for each residue. */
const SEARCHES_REMEMBERED = 2;
/** By the options, which all versions of a document share. */
const searches = new WeakMap<object, readonly Search[]>();

function recorded(tags: readonly PlacedTag[], evidence: Evidence): Search {
  const answers: Search['answers'][number][] = [];
  const asking =
    (question: keyof Evidence) =>
    (start: number, end: number): boolean => {
      const answer = evidence[question](start, end);
      answers.push([question, start, end, answer]);
      return answer;
    };
  return {
    tags,
    answers,
    decisions: repair(tags, { looksPaired: asking('looksPaired'), couldEnd: asking('couldEnd') }),
  };
}

function wouldRepeat(search: Search, tags: readonly PlacedTag[], evidence: Evidence): boolean {
  const isSame = ({ opens, name, flags }: PlacedTag, i: number): boolean =>
    opens === tags[i].opens && name === tags[i].name && flags === tags[i].flags;
  return (
    search.tags.length === tags.length &&
    search.tags.every(isSame) &&
    search.answers.every((asked) => evidence[asked[0]](asked[1], asked[2]) === asked[3])
  );
}

function gatherEvidence(tags: readonly PlacedTag[], tree: SyntaxTree): Evidence {
  const dedents: number[] = [];
  const lines: number[] = [];
  const lineOf = (index: number): number => (lines[index] ??= tree.lineAt(tags[index].start));
  return {
    looksPaired(start, end): boolean {
      const a = tags[start];
      const b = tags[end];
      if (b.indent < 0) return lineOf(start) === lineOf(end) || tree.tokenAt(a.end)?.end === b.start;
      return a.indent === b.indent && (dedents[start] ??= nextDedent(tree.rope, a.end, a.indent)) === b.start;
    },
    couldEnd(start, end): boolean {
      const tag = tags[end];
      if (tag.length !== tag.name.length + 2 || EMPTY_IN_HTML.has(tag.name)) return false;
      if (tag.indent < 0) return true;
      // First on its line and followed by text, or level with its namesake and followed by deeper tags, it is a sibling.
      const next = tree.tokenAt(tag.end);
      if (next === undefined) return true;
      if (next.kind === TokenKind.Text && !next.isBlank) return false;
      return tag.indent !== tags[start].indent || (next.next()?.indent ?? 0) <= tag.indent;
    },
  };
}
