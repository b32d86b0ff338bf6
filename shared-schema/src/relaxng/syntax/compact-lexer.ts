// The tokens of the compact syntax (its appendix A.2).
import { capitalized, describeCharacter, type Span } from '@xylem/parser/diagnostics';
import { isChar, isSpace, skipName, startsName } from '@xylem/parser/syntax';

/** `name` is an identifier, `qualified` is `a:b`, `wildcard` is `a:*`, and `bad` has its mistake as its text. */
export type TokenType =
  'name' | 'keyword' | 'qualified' | 'wildcard' | 'literal' | 'documentation' | 'sign' | 'bad' | 'end';

export interface Token extends Span {
  readonly type: TokenType;
  /** Without quotes, escapes, `##` or `:*`. */
  readonly text: string;
  /** How far into its line it stands, or -1 when it is not the first there. */
  readonly indent: number;
}

export const KEYWORDS: ReadonlySet<string> = new Set(
  'attribute default datatypes div element empty external grammar include inherit list mixed namespace notAllowed parent start string text token'.split(
    ' ',
  ),
);

export const spellIdentifier = (name: string): string => (KEYWORDS.has(name) ? `\\${name}` : name);

const SIGN = /[|&]=|>>|[={}()[\],|&?*+~-]/y;
const ESCAPE = /\\x+\{(?:([0-9A-Fa-f]+)\})?/g;
const NOT_A_CHARACTER = /[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u;

export function tokenize(source: string, report: (at: Span, message: string) => void): Token[] {
  const bad = NOT_A_CHARACTER.exec(source);
  if (bad)
    report(
      { start: bad.index, end: bad.index + 1 },
      `${capitalized(describeCharacter(bad[0].charCodeAt(0)))} is not allowed in a grammar. Remove it.`,
    );
  return new Lexer(source, report).run();
}

class Lexer {
  /** With its escapes replaced. */
  private readonly text: string;
  /** For each escape: where it ends in `text`, and how much longer the source is up to there. */
  private readonly shifts: { end: number; by: number }[] = [];
  private passed = 0;
  /** The line breaks that were written as escapes, and so end no line. */
  private readonly escapedBreaks = new Set<number>();
  private readonly tokens: Token[] = [];
  /** -1 once the line has a token. */
  private lineStart = 0;

  constructor(source: string, report: (at: Span, message: string) => void) {
    let by = 0;
    this.text = source.replace(ESCAPE, (escape: string, digits: string | undefined, start: number) => {
      const code = parseInt(digits ?? '0', 16);
      const isValid = code <= 0x10ffff && isChar(code, '1.0');
      if (!isValid)
        report(
          { start, end: start + escape.length },
          digits
            ? 'This escape is for no character that XML allows.'
            : 'An escape is hexadecimal digits in braces, such as \\x{A0}.',
        );
      const character = isValid ? String.fromCodePoint(code) : '_';
      if (code === 10 || code === 13) this.escapedBreaks.add(start - by);
      by += escape.length - character.length;
      this.shifts.push({ end: start + escape.length - by, by });
      return character;
    });
  }

  run(): Token[] {
    const { text } = this;
    for (let at = text.startsWith('\uFEFF') ? 1 : 0; at < text.length;) {
      if (!isSpace(text.charCodeAt(at))) at = this.token(at);
      else if (this.endsLine(at++)) this.lineStart = at;
    }
    this.push('end', '', text.length, text.length);
    return this.tokens;
  }

  private endsLine(at: number): boolean {
    const code = this.text.charCodeAt(at);
    return (code === 10 || code === 13) && !this.escapedBreaks.has(at);
  }

  /** It is asked in order. */
  private inSource(offset: number): number {
    const { shifts } = this;
    while (this.passed < shifts.length && shifts[this.passed].end <= offset) this.passed++;
    return this.passed === 0 ? offset : offset + shifts[this.passed - 1].by;
  }

  private push(type: TokenType, text: string, start: number, end: number): number {
    const indent = this.lineStart < 0 ? -1 : start - this.lineStart;
    this.tokens.push({ type, text, start: this.inSource(start), end: this.inSource(end), indent });
    this.lineStart = -1;
    return end;
  }

  private token(at: number): number {
    const { text } = this;
    const first = text[at];
    if (first === '#') return this.comment(at);
    if (first === '"' || first === "'") return this.literal(at);
    const from = first === '\\' ? at + 1 : at;
    const end = this.skipNCName(from);
    if (end > from) {
      const name = text.slice(from, end);
      if (from > at) return this.push('name', name, at, end);
      if (text.startsWith(':*', end)) return this.push('wildcard', name, at, end + 2);
      const last = text[end] === ':' ? this.skipNCName(end + 1) : end;
      if (last > end + 1) return this.push('qualified', text.slice(at, last), at, last);
      return this.push(KEYWORDS.has(name) ? 'keyword' : 'name', name, at, end);
    }
    SIGN.lastIndex = at;
    if (SIGN.test(text)) return this.push('sign', text.slice(at, SIGN.lastIndex), at, SIGN.lastIndex);
    const code = text.codePointAt(at) ?? 0;
    return this.push(
      'bad',
      `${capitalized(describeCharacter(code))} has no meaning here. Remove it.`,
      at,
      at + (code > 0xffff ? 2 : 1),
    );
  }

  private skipNCName(at: number): number {
    const { text } = this;
    if (text[at] === ':' || !startsName(text, at)) return at;
    NAME_RUN.lastIndex = at;
    NAME_RUN.test(text);
    return at + skipName(text.slice(at, NAME_RUN.lastIndex), 0);
  }

  private comment(at: number): number {
    const { text } = this;
    let end = at;
    while (end < text.length && !this.endsLine(end)) end++;
    return text[at + 1] === '#' ? this.push('documentation', text.slice(at, end).replace(/^#+ ?/, ''), at, end) : end;
  }

  private literal(at: number): number {
    const { text } = this;
    const quote = text.startsWith(text[at].repeat(3), at) ? text[at].repeat(3) : text[at];
    let value = '';
    let from = at + quote.length;
    let end = from;
    for (; end < text.length; end++) {
      if (text.startsWith(quote, end))
        return this.push('literal', value + text.slice(from, end), at, end + quote.length);
      if (!this.endsLine(end)) continue;
      if (quote.length === 1) break;
      const isPair = text[end] === '\r' && text[end + 1] === '\n' && this.endsLine(end + 1);
      value += text.slice(from, end) + (isPair ? '' : '\n');
      from = end + 1;
    }
    return this.push('bad', `This text is not closed. Add ${quote}.`, at, end);
  }
}

/** Holds the name that starts there, and stops at a colon, which the names of XML run through. */
const NAME_RUN = /[-.\w\u0080-\uFFFF]*/y;
