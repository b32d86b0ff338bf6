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

export interface Finding {
  readonly severity: Severity;
  readonly code: string;
  readonly message: string;
  readonly range: Range;
  readonly frame: Frame;
  readonly related: readonly { readonly message: string; readonly frame: Frame }[];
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

export function toFinding(tree: SyntaxTree, problem: Problem): Finding {
  const { severity = 'error', code, message, related = [] } = problem;
  return {
    severity,
    code,
    message,
    range: { start: tree.visiblePositionAt(problem.start), end: tree.visiblePositionAt(problem.end) },
    frame: frameOf(tree, problem),
    related: related
      .filter(({ uri }) => uri === undefined)
      .map((place) => ({ message: place.message, frame: frameOf(tree, place) })),
  };
}
