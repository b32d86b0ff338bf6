// Functions and Operators, 5.6.1: XML Schema's regular expressions, with anchors, groups and back-references.
import { anyButLineEnd, type CharacterTest } from '../datatypes/pattern/characters';
import { DEEPEST_NESTING, Parser, PatternError, QUANTIFIERS, testOf } from '../datatypes/pattern/parse';

export type Term = Readonly<
  | { kind: 'character'; test: CharacterTest }
  | { kind: 'start' | 'end' }
  | { kind: 'reference'; group: number }
  | { kind: 'group'; group: number; term: Term }
  | { kind: 'choice' | 'sequence'; terms: readonly Term[] }
  | { kind: 'repeat'; term: Term; min: number; max: number; isGreedy: boolean }
>;

function caseless(test: CharacterTest): CharacterTest {
  return (code) => {
    const character = String.fromCodePoint(code);
    const [lower, upper] = [character.toLowerCase(), character.toUpperCase()];
    const variants = [character, lower, upper, lower.toUpperCase(), upper.toLowerCase()];
    return variants.some((variant) => [...variant].length === 1 && test(variant.codePointAt(0) ?? 0));
  };
}

/** The `x` flag: white space goes, except in a character class. */
function withoutSpace(characters: readonly string[]): string[] {
  const kept: string[] = [];
  let [depth, isEscaped] = [0, false];
  for (const character of characters) {
    if (depth === 0 && ' \t\n\r'.includes(character)) continue;
    if (!isEscaped) depth += character === '[' ? 1 : character === ']' && depth > 0 ? -1 : 0;
    isEscaped = !isEscaped && character === '\\';
    kept.push(character);
  }
  return kept;
}

export class RegexParser extends Parser {
  /** The group that each group is within. Group 0 is the whole match. */
  readonly parents = [0];
  hasReferences = false;
  private readonly open = [0];

  constructor(
    source: string,
    private readonly flags: string,
  ) {
    super(flags.includes('x') && !flags.includes('q') ? withoutSpace([...source]) : [...source]);
  }

  /** Throws a `PatternError`. */
  whole(): Term {
    if (this.flags.includes('q')) {
      const terms: Term[] = [];
      while (this.peek() !== '') terms.push({ kind: 'character', test: this.folded(testOf(this.next())) });
      return { kind: 'sequence', terms };
    }
    const term = this.choice(0);
    if (this.peek() !== '') throw new PatternError('a ) has no ( before it. Write \\) for the character');
    return term;
  }

  protected override escape(): string | CharacterTest {
    return this.take('$') ? '$' : super.escape();
  }

  protected override range(isFirst: boolean): CharacterTest {
    // As in XML Schema 1.1, a - that makes no range is itself.
    if (this.peek() === '-' && this.peek(1) !== '-') return testOf(this.next());
    const isClass = this.peek() === '\\' && /[a-zA-Z]/.test(this.peek(1));
    const test = super.range(isFirst);
    return isClass ? test : this.folded(test);
  }

  private folded(test: CharacterTest): CharacterTest {
    return this.flags.includes('i') ? caseless(test) : test;
  }

  private choice(depth: number): Term {
    if (depth > DEEPEST_NESTING) throw new PatternError(`it is nested more than ${DEEPEST_NESTING} deep`);
    const branches: Term[] = [];
    do {
      const terms: Term[] = [];
      while (!'|)'.includes(this.peek())) terms.push(this.repeated(this.term(depth)));
      branches.push({ kind: 'sequence', terms });
    } while (this.take('|'));
    return { kind: 'choice', terms: branches };
  }

  private repeated(term: Term): Term {
    const counts = QUANTIFIERS.has(this.peek())
      ? QUANTIFIERS.get(this.next())
      : this.take('{')
        ? this.quantity()
        : undefined;
    return counts === undefined ? term : { kind: 'repeat', term, ...counts, isGreedy: !this.take('?') };
  }

  private term(depth: number): Term {
    if (this.take('^')) return { kind: 'start' };
    if (this.take('$')) return { kind: 'end' };
    if (this.take('.')) return { kind: 'character', test: this.flags.includes('s') ? () => true : anyButLineEnd };
    if (this.take('(')) return this.group(depth);
    if (this.peek() === '\\' && /[1-9]/.test(this.peek(1))) return this.reference();
    const isLiteral = this.peek() !== '\\' && this.peek() !== '[';
    const test = this.atom(depth) as CharacterTest;
    return { kind: 'character', test: isLiteral ? this.folded(test) : test };
  }

  private group(depth: number): Term {
    const captures = !this.take('?');
    if (!captures && !this.take(':')) throw new PatternError('the only group that starts with (? is (?:');
    const group = this.parents.length;
    if (captures) {
      this.parents.push(this.open[this.open.length - 1]);
      this.open.push(group);
    }
    const term = this.choice(depth + 1);
    if (!this.take(')')) throw new PatternError('a ( is never closed');
    if (captures) this.open.pop();
    return captures ? { kind: 'group', group, term } : term;
  }

  private reference(): Term {
    this.at++;
    let group = Number(this.next());
    while (/\d/.test(this.peek()) && group * 10 + Number(this.peek()) < this.parents.length)
      group = group * 10 + Number(this.next());
    if (group >= this.parents.length || this.open.includes(group))
      throw new PatternError(`\\${group} comes before the end of group ${group}`);
    this.hasReferences = true;
    return { kind: 'reference', group };
  }
}
