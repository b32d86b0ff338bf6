// What goes to a terminal: colour, a progress line, and text that cannot act as a control sequence.
import { statOf } from '../host/node/io-error';
import { type StandardStream, STDERR, writeToStderr } from './standard-streams';

/** Shows control characters, and those that reorder text, as pictures. Each stays one code unit. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, (character) => {
    const code = character.charCodeAt(0);
    return character === '\t' ? ' ' : code < 0x20 ? String.fromCharCode(0x2400 + code) : '\ufffd';
  });
}

const STYLES = { bold: 1, dim: 2, red: 31, yellow: 33, blue: 34 };

export type Style = keyof typeof STYLES;
export type Paint = (style: Style, text: string) => string;

export function painterFor(stream: StandardStream): Paint {
  const isWanted = !process.env.NO_COLOR && process.env.TERM !== 'dumb';
  return (style, text) => (isWanted && stream.isTerminal ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text);
}

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

const QUIET_MS = 700;
const REDRAW_MS = 100;
const SLOW_BYTES = 30_000_000;
/** Among more files than this, a look at the size of each would slow the run. */
const MOST_SIZED = 1000;

/** A line on standard error that appears only on a terminal, and only once a run has taken a while. */
export class Progress {
  private nextDraw = Date.now() + QUIET_MS;
  private shown = false;

  constructor(
    private readonly verb: string,
    private readonly total: number,
  ) {}

  /** `file` is the next one. Nothing can be drawn while it is being read, so a large one is announced at once. */
  update(done: number, file: string): void {
    if (!STDERR.mayBeTerminal) return;
    const isDue = Date.now() >= this.nextDraw || (this.total <= MOST_SIZED && (statOf(file)?.size ?? 0) > SLOW_BYTES);
    if (!isDue || !STDERR.isTerminal) return;
    this.nextDraw = Date.now() + REDRAW_MS;
    this.shown = true;
    const line = `${this.verb} ${Math.min(done + 1, this.total)}/${this.total} ${printable(file)}`;
    writeToStderr(`\r\x1b[K${line.slice(0, STDERR.columns - 1)}`);
  }

  clear(): void {
    if (this.shown) writeToStderr('\r\x1b[K');
    this.shown = false;
  }
}

export const enum Exit {
  Clean = 0,
  Findings = 1,
  Trouble = 2,
}

export function complain(message: string): void {
  writeToStderr(`xylem: ${printable(message)}\n`);
}
