import { afterLastWord, Element, type SyntaxTree, type Task, type Token, TokenKind } from '@xylem/parser/syntax';
import type { XmlDocument } from '../../semantics/document';
import { Levels, type Node, NODES_PER_STEP } from '../../semantics/search/levels';

/** The lines after `startLine`, through `endLine`, are hidden. */
export interface Fold {
  readonly startLine: number;
  readonly endLine: number;
  readonly kind?: 'comment' | 'region';
}

/** A file of one-line records has nothing to fold, and is given up after this many nodes for each range allowed. */
const NODES_PER_FOLD = 20;
/** How much of the start of a comment, or of the rest of a line, is read. */
const GLANCE = 200;

/** In document order. Past `limit` or `limits.maxSymbols`, the inner levels are left out first. */
export function* foldingRanges({ tree, settings }: XmlDocument, limit = Infinity): Task<Fold[]> {
  if (tree.lineCount === 1) return [];
  const most = Math.min(limit, settings.limits.maxSymbols);
  // Editors show one fold on a line, and the outer one comes first.
  const folds = new Map<number, Fold>();
  const add = (fold: Fold | undefined): void => {
    if (fold && fold.endLine > fold.startLine && !folds.has(fold.startLine)) folds.set(fold.startLine, fold);
  };
  const levels = new Levels(tree, undefined);
  let steps = 0;
  walk: for (const [siblings] of levels) {
    const regions: number[] = [];
    for (const node of siblings) {
      if (!(node instanceof Element) && node.kind === TokenKind.Text) continue;
      if (folds.size >= most || ++steps > NODES_PER_FOLD * settings.limits.maxSymbols) break walk;
      if (steps % NODES_PER_STEP === 0) yield;
      const fold = foldOf(node);
      add(fold);
      if (!(node instanceof Element)) add(regionEndingAt(node, regions));
      else if (fold) levels.descend(node, undefined);
    }
  }
  return [...folds.values()].slice(0, most).sort((a, b) => a.startLine - b.startLine);
}

/** Undefined for a node on one line. */
function foldOf(node: Node): Fold | undefined {
  const { tree } = node;
  const startLine = tree.lineAt(node.start);
  if (tree.lineAt(node.end) === startLine) return undefined;
  const end = afterLastWord(tree, node.end, node.start);
  const lastLine = tree.lineAt(end);
  const kind = !(node instanceof Element) && node.kind === TokenKind.Comment ? 'comment' : undefined;
  const closer = kind === undefined ? closerOf(node, end) : undefined;
  const staysVisible = (closer !== undefined && startsLine(tree, closer)) || !endsLine(tree, end);
  return { startLine, endLine: staysVisible ? lastLine - 1 : lastLine, ...(kind && { kind }) };
}

/** Where the delimiter that closes a node starts. */
function closerOf(node: Node, end: number): number | undefined {
  if (node instanceof Element) return node.endTag?.start;
  return node.kind === TokenKind.Doctype ? end - ']>'.length : node.content.end;
}

const startsLine = (tree: SyntaxTree, offset: number): boolean =>
  /[\r\n][ \t]*$/.test(tree.slice(offset - GLANCE, offset));

const endsLine = (tree: SyntaxTree, offset: number): boolean =>
  /^[ \t]*(?:[\r\n]|$)/.test(tree.slice(offset, offset + GLANCE));

/** Regions pair among siblings, so that they never cross an element. `open` holds the lines of those begun. */
function regionEndingAt(token: Token, open: number[]): Fold | undefined {
  if (token.kind !== TokenKind.Comment) return undefined;
  const marker = /^<!--\s*#?(end)?region\b/.exec(token.text.slice(0, GLANCE));
  if (marker === null) return undefined;
  const { tree } = token;
  if (marker.at(1) === undefined) open.push(tree.lineAt(token.start));
  const startLine = marker.at(1) === undefined ? undefined : open.pop();
  if (startLine === undefined) return undefined;
  return { startLine, endLine: tree.lineAt(token.end) - Number(!endsLine(tree, token.end)), kind: 'region' };
}
