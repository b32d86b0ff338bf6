// Problems with lines and columns, as plain data that can pass between threads.
import type { Problem, Severity, Span } from '@xylem/parser/diagnostics';
import { isLowSurrogate, type Position, type SyntaxTree } from '@xylem/parser/syntax';

export interface Range {
  readonly start: Position;
  readonly end: Position;
}

/** The part of a line around a place. */
export interface Frame {
  readonly line: number;
  readonly before: string;
  readonly marked: string;
  readonly after: string;
}

export interface OfferedFix {
  readonly title: string;
  readonly isSure: boolean;
  readonly edits: readonly { readonly range: Range; readonly text: string }[];
}

export interface Finding {
  readonly severity: Severity;
  readonly code: string;
  readonly message: string;
  readonly range: Range;
  readonly frame: Frame;
  readonly related: readonly { readonly message: string; readonly range: Range; readonly frame: Frame }[];
  /** The best first. Only a reporter that prints them asks for them. */
  readonly fixes?: readonly OfferedFix[];
  /** The same for all findings that say that one schema cannot be used. */
  readonly unusableSchema?: string;
  /** For people, under the frame. */
  readonly footnote?: string;
}

/** How much of a long line is shown on each side of a place, and of the place itself. */
const CONTEXT = 50;

function frameOf(tree: SyntaxTree, at: Span): Frame {
  const line = tree.lineAt(at.start);
  const whole = tree.lineSpan(line);
  const within = (offset: number): number => {
    const clamped = Math.max(whole.start, Math.min(offset, whole.end));
    return isLowSurrogate(tree.charCodeAt(clamped)) && clamped > whole.start ? clamped - 1 : clamped;
  };
  const [start, end] = [within(at.start), within(Math.min(at.end, at.start + CONTEXT))];
  const [from, to] = [within(start - CONTEXT), within(end + CONTEXT)];
  return {
    line,
    before: (from > whole.start ? '…' : '') + tree.slice(from, start),
    marked: tree.slice(start, end),
    after: tree.slice(end, to) + (to < whole.end ? '…' : ''),
  };
}

export const rangeOf = (tree: SyntaxTree, { start, end }: Span): Range => ({
  start: tree.visiblePositionAt(start),
  end: tree.visiblePositionAt(end),
});

export function toFinding(tree: SyntaxTree, problem: Problem): Finding {
  const { severity = 'error', code, message, related = [] } = problem;
  return {
    severity,
    code,
    message,
    range: rangeOf(tree, problem),
    frame: frameOf(tree, problem),
    related: related
      .filter(({ uri }) => uri === undefined)
      .map((place) => ({ message: place.message, range: rangeOf(tree, place), frame: frameOf(tree, place) })),
  };
}
