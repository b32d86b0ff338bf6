// Appendix A.2: tokens are read one at a time, since an embedded expression ends where its parser stops.
import { excerpt, type Span } from '@xylem/parser/diagnostics';
import { skipNmtoken, skipSpace, startsName } from '@xylem/parser/syntax';
import { collapse } from '../datatypes/white-space';
import { DEEPEST_NESTING } from '../limits';
import type { Name, SyntaxProblem } from './ast';

export interface Token extends Span {
  readonly kind: 'name' | 'wildcard' | 'string' | 'number' | 'symbol' | 'end';
  /** As written, so a string has its quotes and is never taken for a keyword. */
  readonly text: string;
  readonly name?: Name;
  /** What is wrong with it, or with a comment before it. */
  readonly fault?: string;
}

const NUMBER = /(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?/y;
const BRACED_URI = /Q\{([^{}]*)\}/y;
const PAIRS = new Set(['::', ':=', '..', '//', '!=', '<=', '>=', '<<', '>>', '||', '=>']);

function skipNCName(text: string, at: number): number {
  if (at >= text.length || text[at] === ':' || !startsName(text, at)) return at;
  const end = skipNmtoken(text, at);
  const colon = text.slice(at, end).indexOf(':');
  return colon < 0 ? end : at + colon;
}

/** -1 when it is never closed. */
function skipComment(text: string, at: number): number {
  for (let depth = 0; at < text.length;) {
    const change = text.startsWith('(:', at) ? 1 : text.startsWith(':)', at) ? -1 : 0;
    at += change === 0 ? 1 : 2;
    if ((depth += change) === 0) return at;
  }
  return -1;
}

function nameAt(text: string, start: number): Name | undefined {
  const skipPart = (at: number): number => (text[at] === '*' ? at + 1 : skipNCName(text, at));
  BRACED_URI.lastIndex = start;
  const braced = text[start] === 'Q' ? BRACED_URI.exec(text) : null;
  if (braced !== null) {
    const from = BRACED_URI.lastIndex;
    const end = skipPart(from);
    if (end > from) return { start, end, prefix: '', uri: collapse(braced[1]), local: text.slice(from, end) };
  }
  const middle = skipPart(start);
  if (middle === start) return undefined;
  const first = text.slice(start, middle);
  const end = text[middle] !== ':' ? middle : first === '*' ? skipNCName(text, middle + 1) : skipPart(middle + 1);
  if (end > middle + 1) return { start, end, prefix: first, uri: undefined, local: text.slice(middle + 1, end) };
  return { start, end: middle, prefix: '', uri: undefined, local: first };
}

export function tokenAt(text: string, from: number): Token {
  let start = skipSpace(text, from);
  const token = (kind: Token['kind'], end: number, fault?: string, name?: Name): Token => ({
    kind,
    start,
    end,
    text: text.slice(start, end),
    fault,
    name,
  });
  while (text.startsWith('(:', start)) {
    const end = skipComment(text, start);
    if (end < 0) return token('end', text.length, 'This comment has no :) to close it.');
    start = skipSpace(text, end);
  }
  if (start >= text.length) return token('end', start);
  const first = text[start];
  if (first === '"' || first === "'") {
    let close = text.indexOf(first, start + 1);
    while (close >= 0 && text[close + 1] === first) close = text.indexOf(first, close + 2);
    return close < 0
      ? token('string', text.length, `This string has no ${first} to close it.`)
      : token('string', close + 1);
  }
  NUMBER.lastIndex = start;
  if (NUMBER.test(text)) {
    const end = NUMBER.lastIndex;
    return token('number', end, skipNCName(text, end) > end ? 'A space must follow this number.' : undefined);
  }
  const name = nameAt(text, start);
  if (name) return token(name.prefix === '*' || name.local === '*' ? 'wildcard' : 'name', name.end, undefined, name);
  const isPair = PAIRS.has(text.slice(start, start + 2)) || (text.codePointAt(start) ?? 0) > 0xffff;
  return token('symbol', start + (isPair ? 2 : 1));
}

/** A place among the tokens. It notes what is wrong and goes on. */
export class Cursor {
  readonly problems: SyntaxProblem[] = [];
  token: Token;
  /** Where the last token that was taken ends. */
  end: number;
  private depth = 0;

  constructor(
    readonly source: string,
    start: number,
    /** Whether to take what only XPath 1.0 allows: `1div 2`, `a = b = c`, and a function named `item`. */
    readonly isVersion1 = false,
  ) {
    this.end = start;
    this.token = this.read();
  }

  advance(): Token {
    const { token } = this;
    if (token.kind === 'end') return token;
    this.end = token.end;
    this.token = this.read();
    return token;
  }

  peek(): string {
    return tokenAt(this.source, this.token.end).text;
  }

  is(text: string): boolean {
    return this.token.text === text;
  }

  take(text: string): boolean {
    if (!this.is(text)) return false;
    this.advance();
    return true;
  }

  expect(text: string): void {
    if (!this.take(text)) this.expected(`"${text}"`);
  }

  expected(what: string): void {
    const { token } = this;
    this.report(
      `Expected ${what}, but ${token.kind === 'end' ? 'the expression ends' : `found "${excerpt(token.text)}"`}.`,
      token,
    );
  }

  /** Only the first problem at a place is kept, since the others follow from it. */
  report(message: string, { start, end }: Span, code = 'XPST0003'): void {
    const last = this.problems.at(-1);
    if (last === undefined || (start > last.start && last.end < this.source.length))
      this.problems.push({ code, message, start, end });
  }

  /** A missing name is empty. */
  name(): Name {
    const { kind, name } = this.token;
    if (kind === 'name' && name !== undefined) {
      this.advance();
      return name;
    }
    this.expected('a name');
    return { start: this.end, end: this.end, prefix: '', uri: undefined, local: '' };
  }

  /** Items between commas, up to and with `close`. */
  list<T>(close: string, item: () => T): T[] {
    const items: T[] = [];
    if (this.take(close)) return items;
    do items.push(item());
    while (this.take(','));
    this.expect(close);
    return items;
  }

  spanned<const T extends object>(start: number, shape: T): T & Span {
    return Object.assign(shape, { start, end: Math.max(start, this.end) });
  }

  /** Past the limit on nesting, the rest of the text is given up. */
  nested<T>(parse: () => T): T {
    if (++this.depth > DEEPEST_NESTING) {
      const end = this.source.length;
      this.report(
        `The expression is nested more than ${DEEPEST_NESTING} deep.`,
        { start: this.token.start, end },
        'XPDY0130',
      );
      this.token = { kind: 'end', text: '', start: end, end };
    }
    const result = parse();
    this.depth--;
    return result;
  }

  private read(): Token {
    const token = tokenAt(this.source, this.end);
    if (token.fault !== undefined && !(this.isVersion1 && token.kind === 'number')) this.report(token.fault, token);
    return token;
  }
}

export function stringValueOf({ text, fault }: Token): string {
  return text.slice(1, fault === undefined ? -1 : undefined).replaceAll(text[0] + text[0], text[0]);
}
