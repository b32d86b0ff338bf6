// Finding the next declaration after a mistake.
import { Ch, isQuote, skipSpaceBack } from '../scanner/characters';
import type { DtdInput } from './input';

/** Whether `]` here ends a conditional section or the internal subset. */
export function atClosingBracket({ frame: { text, at } }: DtdInput): boolean {
  return text.charCodeAt(at) === Ch.CloseBracket && /^\](?:\]>|\s*>?\s*$)/.test(text.slice(at, at + 200));
}

const atMarkup = (input: DtdInput): boolean =>
  input.lookingAt('<!') || input.lookingAt('<?') || atClosingBracket(input);

/** Moves past the next `>` outside quotes, or up to the next markup if that comes first. */
export function skipRestOfDeclaration(input: DtdInput): void {
  for (;;) {
    const { frame } = input;
    const code = input.peek();
    if (code < 0 && frame.opening === 'declaration') input.leave();
    else if (code < 0 || atMarkup(input)) {
      frame.at = skipSpaceBack(frame.text, frame.at);
      return;
    } else if (input.take('>')) return;
    else {
      const close = isQuote(code) ? frame.text.indexOf(frame.text[frame.at], frame.at + 1) : -1;
      frame.at = close >= 0 && /[\s>]/.test(frame.text.charAt(close + 1)) ? close + 1 : frame.at + 1;
    }
  }
}

/** Moves over what is no declaration, up to the next markup or reference. */
export function skipGarbage(input: DtdInput): void {
  const { frame } = input;
  const start = frame.at;
  do frame.at++;
  while (input.peek() >= 0 && !atMarkup(input) && !input.atReference());
  frame.at = skipSpaceBack(frame.text, frame.at, start + 1);
}
