import { mergeConflict } from '../diagnostics/lexical';
import { type Fix, replacing, type Span, span } from '../diagnostics/problem';
import { Ch, skipSpaceBack } from './characters';
import { CONFLICT_START } from './content';
import { endOfLine, find, LOOKAHEAD } from './lookahead';
import type { Scanner } from './scanner';
import { TokenFlag, TokenKind } from './token';

export const CONFLICT_END = '>>>>>>>';

/**
 * Takes the opening marker, the first side and the divider as one token. The second side is then read as the
 * document, so a start tag that both sides have counts once.
 */
export function scanConflict(scanner: Scanner): TokenKind {
  const start = scanner.start;
  const lineAfter = (at: number): number => {
    let end = endOfLine(scanner, at);
    if (scanner.peek(end) === Ch.CarriageReturn) end++;
    return scanner.peek(end) === Ch.LineFeed ? end + 1 : end;
  };
  const next = find(scanner, CONFLICT_START, start + 1, start + LOOKAHEAD);
  const marker = (text: string, from: number, limit = next < 0 ? start + LOOKAHEAD : next): number =>
    find(scanner, `\n${text}`, from, limit) + 1;
  const divider = marker('=======', start);
  const close = divider > 0 ? marker(CONFLICT_END, divider) : 0;
  const fixes: Fix[] = [];
  if (close > 0) {
    const base = marker('|||||||', start, divider) || divider;
    const [top, bottom] = [span(start, lineAfter(start)), span(close, lineAfter(close))];
    const removing = (title: string, ...spans: Span[]): Fix => ({
      title,
      changes: spans.map((at) => ({ ...at, text: '' })),
    });
    fixes.push(
      removing('Keep the current change', top, span(base, bottom.end)),
      removing('Keep the incoming change', span(start, lineAfter(divider)), bottom),
      removing('Keep both changes', top, span(base, lineAfter(divider)), bottom),
    );
  } else if (divider === 0)
    fixes.push(
      replacing('Remove the marker', span(start, Math.max(lineAfter(start), start + CONFLICT_START.length)), ''),
    );
  scanner.report(mergeConflict(span(start, start + CONFLICT_START.length), ...fixes));
  scanner.end = skipSpaceBack(
    scanner.text,
    divider > 0 ? divider + 7 : endOfLine(scanner, start + CONFLICT_START.length),
  );
  scanner.flags = TokenFlag.Damaged;
  return TokenKind.Garbage;
}
