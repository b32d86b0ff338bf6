// `check --fix`: applies the fixes that an editor would apply unseen, until none is left.
import { applyChanges, isError, type Problem, type TextChange } from '@xylem/parser/diagnostics';
import { type DecodedFile, decodeXml } from '@xylem/parser/encoding';
import { finish } from '@xylem/parser/syntax';
import { type QuickFix, quickFixes, WEIGHED_CODES } from '../features/quick-fixes';
import { LARGEST_JUDGED } from '../features/quick-fixes/remedy';
import { rewriteBytes } from '../host/node/rewrite-bytes';
import { quickProblems, slowProblems } from '../project/analysis';
import { REFERENCE_CODES, ROOT_CODES } from '../project/includes/access';
import { asConfigured } from '../project/problems/syntax';
import type { SchemaService } from '../project/schema-service';
import type { XmlDocument } from '../semantics/document';

/** Each round reads the whole file again. */
const MOST_ROUNDS = 1000;

export interface Version {
  readonly bytes: Uint8Array;
  readonly decoded: DecodedFile;
  readonly document: XmlDocument;
}

export interface Fixed extends Version {
  readonly count: number;
  /** Whether it stopped at the limit. */
  readonly isUnfinished: boolean;
}

/** As an editor offers them, the best first. Their line ends are the file's. */
export async function fixesOf(document: XmlDocument, found: Problem, schemas: SchemaService): Promise<QuickFix[]> {
  const { tree, settings, language } = document;
  const isJudged = language === 'xml' && settings.validation.enable && tree.length <= LARGEST_JUDGED;
  const judge = (mended: XmlDocument['tree']): Promise<number | undefined> => {
    const version = { ...document, tree: mended };
    return Promise.resolve(
      schemas.hasSchema(version) ? finish(schemas.problems(version)).filter(isError).length : undefined,
    );
  };
  const fixes = await quickFixes(document, found, [], isJudged ? judge : undefined);
  const { end } = tree.lineSpan(0);
  const [lineEnd] = /^(?:\r\n?|\n)/.exec(tree.slice(end, Math.min(end + 2, tree.length))) ?? ['\n'];
  // Text that a fix only moves keeps its own.
  const respelt = (change: TextChange): TextChange =>
    change.text.includes('\r') || /(?<!\r)\n/.test(tree.slice(change.start, change.end))
      ? change
      : { ...change, text: change.text.replaceAll('\n', lineEnd) };
  return fixes.map((fix) => ({ ...fix, changes: fix.changes.map(respelt) }));
}

const inOrder = (changes: readonly TextChange[]): TextChange[] =>
  changes.toSorted((a, b) => a.start - b.start || a.end - b.end);

/** Undefined where the file's encoding cannot hold the result, or the file would then be read in another. */
function changed({ bytes, decoded }: Version, changes: readonly TextChange[]): Omit<Version, 'document'> | undefined {
  try {
    const next = rewriteBytes(bytes, decoded, inOrder(changes));
    const reread = decodeXml(next);
    const isFaithful =
      reread.encoding === decoded.encoding && reread.text === applyChanges(decoded.text, inOrder(changes));
    return isFaithful ? { bytes: next, decoded: reread } : undefined;
  } catch {
    return undefined;
  }
}

interface Round {
  readonly fixes: QuickFix[];
  /** Where a repair of tags ended it. */
  readonly stoppedAt?: number;
}

/**
 * The preferred fixes that can be made together. A repair of tags changes what every other problem means, so it goes
 * alone. Weighing one is costly, so those before `from`, which were weighed already, come last.
 */
async function nextRound(
  version: Version,
  problems: readonly Problem[],
  schemas: SchemaService,
  from: number,
): Promise<Round> {
  const preferredFor = async (found: Problem): Promise<QuickFix | undefined> =>
    (await fixesOf(version.document, found, schemas)).find(({ isPreferred }) => isPreferred);
  const isWritable = ({ changes }: QuickFix): boolean => changed(version, changes) !== undefined;
  const { tree, settings } = version.document;
  // Another file may include this one, and there its root and its references may be right.
  const isOwn = ({ code, start }: Problem): boolean =>
    !REFERENCE_CODES.has(code) && !(ROOT_CODES.has(code) && start < (tree.root?.startTag.end ?? 0));
  const shown = asConfigured(problems, settings).filter(isOwn);
  const fixes: QuickFix[] = [];
  const taken: TextChange[] = [];
  for (const found of shown.filter(({ code }) => !WEIGHED_CODES.has(code))) {
    const fix = await preferredFor(found);
    const touches = ({ start, end }: TextChange): boolean => taken.some((one) => one.start <= end && start <= one.end);
    if (fix === undefined || fix.changes.some(touches)) continue;
    fixes.push(fix);
    taken.push(...fix.changes);
  }
  const writable = fixes.length === 0 || changed(version, taken) ? fixes : fixes.filter(isWritable);
  if (writable.length > 0) return { fixes: writable };
  const weighed = shown.filter(({ code }) => WEIGHED_CODES.has(code));
  for (const found of [
    ...weighed.filter(({ start }) => start >= from),
    ...weighed.filter(({ start }) => start < from),
  ]) {
    const fix = await preferredFor(found);
    if (fix !== undefined && isWritable(fix)) return { fixes: [fix], stoppedAt: found.start };
  }
  return { fixes: [] };
}

/** Syntax goes first, since validation sees only a guess at a broken document. `open` parses a text. */
export async function fixAll(
  original: Version,
  schemas: SchemaService,
  open: (text: string) => XmlDocument,
): Promise<Fixed> {
  let [version, count, from] = [original, 0, 0];
  let earlierText: string | undefined;
  for (let rounds = 0; rounds < MOST_ROUNDS; rounds++) {
    const { document, decoded } = version;
    const quick = quickProblems(document, schemas);
    let round = await nextRound(version, quick, schemas, from);
    if (round.fixes.length === 0)
      round = await nextRound(version, finish(slowProblems(document, schemas, quick, false)), schemas, 0);
    const changes = round.fixes.flatMap((fix) => fix.changes);
    const next = changes.length === 0 ? undefined : changed(version, changes);
    // Two schemas may each undo the other's fix.
    if (next === undefined || next.decoded.text === decoded.text || next.decoded.text === earlierText)
      return { ...version, count, isUnfinished: false };
    earlierText = decoded.text;
    version = { ...next, document: open(next.decoded.text) };
    count += round.fixes.length;
    from = round.stoppedAt ?? from;
  }
  return { ...version, count, isUnfinished: true };
}
