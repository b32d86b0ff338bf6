// XML Schema Part 2, appendix F: Regular Expressions.
import { describeCharacter, excerpt } from '@xylem/parser/diagnostics';
import type { Repeated } from '../automaton/positions';
import type { XsdVersion } from '../version';
import { anyButLineEnd, type CharacterTest, MULTI_CHARACTER_ESCAPES, not, property } from './characters';

export type Expression = Repeated<CharacterTest>;

/** The message completes "The pattern is not valid: …". */
export class PatternError extends Error {}

export const DEEPEST_NESTING = 200;
const CONTROL_ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t' };
export const QUANTIFIERS = new Map([
  ['?', { min: 0, max: 1 }],
  ['*', { min: 0, max: Infinity }],
  ['+', { min: 1, max: Infinity }],
]);

const once = (term: Expression['term']): Expression => ({ min: 1, max: 1, term });
const codeOf = (character: string): number => character.codePointAt(0) ?? 0;

export function testOf(item: string | CharacterTest): CharacterTest {
  if (typeof item !== 'string') return item;
  const code = codeOf(item);
  return (codePoint) => codePoint === code;
}

export function parsePattern(source: string, version: XsdVersion = '1.0'): Expression {
  const parser = new Parser([...source], version);
  const expression = parser.expression(0);
  if (parser.peek() !== '') throw new PatternError('a ) has no ( before it. Write \\) for the character');
  return expression;
}

/** XPath extends it with its own dialect. */
export class Parser {
  protected at = 0;

  constructor(
    private readonly characters: readonly string[],
    private readonly version: XsdVersion = '1.0',
  ) {}

  peek(ahead = 0): string {
    return this.characters.at(this.at + ahead) ?? '';
  }

  // [1] regExp ::= branch ( '|' branch )*
  expression(depth: number): Expression {
    if (depth > DEEPEST_NESTING) throw new PatternError(`it is nested more than ${DEEPEST_NESTING} deep`);
    const branches: Expression[] = [];
    do {
      const pieces: Expression[] = [];
      while (!'|)'.includes(this.peek())) pieces.push(this.piece(depth));
      branches.push(once({ compositor: 'sequence', particles: pieces }));
    } while (this.take('|'));
    return branches.length === 1 ? branches[0] : once({ compositor: 'choice', particles: branches });
  }

  protected next(): string {
    return this.characters.at(this.at++) ?? '';
  }

  protected take(character: string): boolean {
    if (this.peek() !== character) return false;
    this.at++;
    return true;
  }

  // [3] piece ::= atom quantifier?
  private piece(depth: number): Expression {
    const term = this.atom(depth);
    const quantifier = QUANTIFIERS.get(this.peek());
    if (quantifier !== undefined) this.at++;
    return { term, ...(quantifier ?? (this.take('{') ? this.quantity() : { min: 1, max: 1 })) };
  }

  // [5] quantity ::= quantRange | quantMin | QuantExact
  protected quantity(): { min: number; max: number } {
    const min = this.number();
    const max = this.take(',') ? (this.number() ?? Infinity) : min;
    if (min === undefined || max === undefined || !this.take('}')) {
      throw new PatternError('a count is written {2}, {2,} or {2,5}. Write \\{ for the character');
    }
    if (min > max) throw new PatternError(`the count {${min},${max}} runs backwards`);
    return { min, max };
  }

  private number(): number | undefined {
    let digits = '';
    while (/\d/.test(this.peek())) digits += this.next();
    return digits === '' ? undefined : Math.min(Number(digits), Number.MAX_SAFE_INTEGER);
  }

  // [9] atom ::= Char | charClass | '(' regExp ')'
  protected atom(depth: number): Expression['term'] {
    const character = this.next();
    if (character === '.') return anyButLineEnd;
    if (character === '\\') return testOf(this.escape());
    if (character === '[') return this.characterClass(depth);
    if (character === '(') {
      if (this.peek() === '?') throw new PatternError('XML Schema has no groups that start with (?. Write a plain (');
      const inner = this.expression(depth + 1);
      if (!this.take(')')) throw new PatternError('a ( is never closed');
      return inner.term;
    }
    if ('?*+{'.includes(character)) {
      throw new PatternError(`${character} has nothing to repeat. Write \\${character} for the character`);
    }
    if ('}]'.includes(character))
      throw new PatternError(`${character} closes nothing. Write \\${character} for the character`);
    return testOf(character);
  }

  // [23] charClassEsc ::= SingleCharEsc | MultiCharEsc | catEsc | complEsc
  protected escape(): string | CharacterTest {
    const letter = this.next();
    if (letter === '') throw new PatternError('it ends in a \\. Write \\\\ for the character');
    if ('nrt\\|.?*+(){}-[]^'.includes(letter)) return CONTROL_ESCAPES[letter] ?? letter;
    const lower = /[A-Z]/.test(letter) ? letter.toLowerCase() : letter;
    if (lower === 'p') return this.property(lower !== letter);
    const test = MULTI_CHARACTER_ESCAPES.get(lower);
    if (test !== undefined) return lower === letter ? test : not(test);
    const remedy = /\w/.test(letter) ? '' : `. Write ${describeCharacter(codeOf(letter))} without the \\`;
    throw new PatternError(`XML Schema has no escape \\${excerpt(letter)}${remedy}`);
  }

  private property(isNegative: boolean): CharacterTest {
    const end = this.characters.indexOf('}', this.at);
    if (!this.take('{') || end < 0) throw new PatternError('\\p takes a name in braces, such as \\p{Lu}');
    const name = this.characters.slice(this.at, end).join('');
    this.at = end + 1;
    const test = property(name);
    if (test !== undefined) return isNegative ? not(test) : test;
    // 1.1 allows for the blocks of later versions of Unicode.
    if (this.version === '1.1' && /^Is[a-zA-Z0-9-]+$/.test(name)) return () => true;
    throw new PatternError(`"${excerpt(name)}" is no Unicode category or block`);
  }

  // [12] charClassExpr ::= '[' charGroup ']'
  private characterClass(depth: number): CharacterTest {
    if (depth > DEEPEST_NESTING) throw new PatternError(`it is nested more than ${DEEPEST_NESTING} deep`);
    const isNegative = this.take('^');
    const tests: CharacterTest[] = [];
    while (this.peek() !== ']' && !(this.peek() === '-' && this.peek(1) === '['))
      tests.push(this.range(tests.length === 0));
    if (tests.length === 0) throw new PatternError('a [ ] holds no character');
    const subtracted = this.take('-') && this.take('[') ? this.characterClass(depth + 1) : undefined;
    if (!this.take(']')) throw new PatternError('a subtraction must come last in its [ ]');
    return (codePoint) => tests.some((test) => test(codePoint)) !== isNegative && !subtracted?.(codePoint);
  }

  // [17] charRange ::= seRange | XmlCharIncDash
  protected range(isFirst: boolean): CharacterTest {
    const endsGroup = (ahead: number): boolean =>
      this.peek(ahead) === ']' || (this.peek(ahead) === '-' && this.peek(ahead + 1) === '[');
    if (this.peek() === '-') {
      const startsRange = this.peek(1) === '-' && !endsGroup(1) && !endsGroup(2);
      if (this.version === '1.1' && startsRange) throw new PatternError('a - that starts a range must be written \\-');
      if (this.version === '1.0' && !isFirst && !endsGroup(1))
        throw new PatternError('a - in [ ] must be first, last or in a range. Write \\-');
      return testOf(this.next());
    }
    const first = this.member();
    if (typeof first !== 'string' || this.peek() !== '-' || this.peek(1) === '[' || endsGroup(1)) return testOf(first);
    this.at++;
    const last = this.peek() === '-' ? undefined : this.member();
    if (typeof last !== 'string') throw new PatternError('a range must end in a single character');
    const [low, high] = [codeOf(first), codeOf(last)];
    if (low > high) throw new PatternError(`the range ${excerpt(first)}-${excerpt(last)} runs backwards`);
    return (codePoint) => codePoint >= low && codePoint <= high;
  }

  private member(): string | CharacterTest {
    const character = this.next();
    if (character === '') throw new PatternError('a [ is never closed');
    if (character === '[') throw new PatternError('a [ inside [ ] must be written \\[');
    return character === '\\' ? this.escape() : character;
  }
}
