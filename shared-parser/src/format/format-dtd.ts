// Every declaration of a DTD file starts a line. Inside, declarations stay as written: authors align them by hand.
// For the same reason, and as in the widely used DTDs, conditional sections are not indented.
import type { Piece } from '../dtd/model';
import { parseDtd } from '../dtd/parser';
import { Ch, isBlank } from '../scanner/characters';
import { TokenKind } from '../scanner/token';
import { Freedom, ReplayWriter } from '../stream/writer/replay';
import type { SyntaxTree } from '../syntax/tree';
import { type Task, TOKENS_PER_STEP } from '../task';
import { ChangeList } from './change-list';
import type { FormatRequest } from './format-tree';
import { replayStyle } from './options';
import { failedAudit, type FormatOutcome, isHarmless, refuse } from './outcome';
import { switchesFormatting } from './tokens';

/** The tree only holds the text, and says how to reach other files. */
export function* formatDtd(tree: SyntaxTree, request: FormatRequest): Task<FormatOutcome> {
  const text = tree.toString();
  const { pieces, problems } = parseDtd(text, tree.options);
  const doubt = problems.find((found) => !isHarmless(found));
  if (doubt !== undefined) return refuse(doubt);

  const changes = new ChangeList(request.ranges);
  const attributes = new Int32Array(0);
  const scanner = { text, start: 0, end: 0, nameEnd: 0, kind: TokenKind.Doctype, attributes, attributeCount: 0 };
  const style = replayStyle(request.style, tree.lineEnd, request.minify);
  const writer = new ReplayWriter({ scanner, base: 0, tree }, changes, style);
  let gapStart = text.charCodeAt(0) === Ch.ByteOrderMark ? 1 : 0;
  let isOn = true;
  for (const [index, { kind, start, end }] of pieces.entries()) {
    Object.assign(scanner, { start, end, kind: kind === 'comment' ? TokenKind.Comment : TokenKind.Doctype });
    if (index === 0) writer.replayFirstGap(gapStart);
    else if (isOn) writer.replayGap(gapStart, 0, Freedom.Full);
    if (kind === 'comment') isOn = switchesFormatting(text, start + '<!--'.length, end) ?? isOn;
    gapStart = end;
    if (index % TOKENS_PER_STEP === 0) yield;
  }
  scanner.end = text.length;
  if (isOn && pieces.length > 0) writer.replayLastGap(gapStart);
  const faultAt = auditGaps(text, pieces, changes);
  return faultAt < 0 ? { changes } : refuse(failedAudit(faultAt));
}

/** The offset of a change that is not white space for white space between pieces, or -1. */
function auditGaps(text: string, pieces: readonly Piece[], changes: ChangeList): number {
  let next = 0;
  for (const change of changes) {
    while (next < pieces.length && pieces[next].end <= change.start) next++;
    const isBetween = next === pieces.length || change.end <= pieces[next].start;
    if (!isBetween || !isBlank(change.text + text.slice(change.start, change.end))) return change.start;
  }
  return -1;
}
