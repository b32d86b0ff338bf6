// A backtracking matcher that never tries one choice twice at one place, so its time is linear in the text.
// Back-references make that impossible. There, as everywhere, each move is paid for in steps.
import { excerpt } from '@xylem/parser/diagnostics';
import type { CharacterTest } from '../datatypes/pattern/characters';
import { PatternError } from '../datatypes/pattern/parse';
import { DEEPEST_BACKTRACKING, LONGEST_PROGRAM, MOST_MATCH_STATES } from '../limits';
import type { Session } from '../model/context';
import { fail } from '../model/errors';
import { Bytes } from '../model/memory';
import { RegexParser, type Term } from './parse';

const enum Op {
  Character,
  Split,
  Jump,
  Save,
  Progress,
  Start,
  End,
  Reference,
  Match,
}

interface Instruction {
  readonly op: Op;
  /** Where to go, or which register or group. */
  first: number;
  /** Where a split goes when `first` has failed, or where a repetition goes when it has matched nothing. */
  second: number;
  /** The number of a split. */
  readonly choice: number;
  readonly test: CharacterTest | undefined;
}

/** The start and end of each group, or -1. */
export type Match = readonly number[];

function cached(test: CharacterTest): CharacterTest {
  const ascii: (boolean | undefined)[] = [];
  return (code) => (code < 128 ? (ascii[code] ??= test(code)) : test(code));
}

/** The fewest characters that a term can match. */
function shortest(term: Term): number {
  if (term.kind === 'group') return shortest(term.term);
  if (term.kind === 'repeat') return term.min && term.min * shortest(term.term);
  if (term.kind === 'sequence') return term.terms.reduce((sum, each) => sum + shortest(each), 0);
  if (term.kind === 'choice') return term.terms.reduce((least, each) => Math.min(least, shortest(each)), Infinity);
  return Number(term.kind === 'character');
}

export class Regex {
  readonly parents: readonly number[];
  private readonly program: Instruction[] = [];
  private readonly tests = new Map<Term, CharacterTest>();
  private readonly hasReferences: boolean;
  private registers: number;
  private choices = 0;
  private size = 0;
  private knownToMatchNothing: boolean | undefined;

  constructor(
    source: string,
    readonly flags: string,
    /** No text is longer, so counts beyond this need not be written out. */
    private readonly longest: number,
  ) {
    const parser = new RegexParser(source, flags);
    const term = parser.whole();
    this.parents = parser.parents;
    this.hasReferences = parser.hasReferences;
    this.registers = this.parents.length * 2;
    this.emit({ kind: 'group', group: 0, term });
    this.add(Op.Match);
  }

  get length(): number {
    return this.size;
  }

  matchesNothing(session: Session): boolean {
    return (this.knownToMatchNothing ??= this.find('', session, 1).length > 0);
  }

  /** The matches from left to right. More than one may be asked for only if no match can be empty. */
  find(text: string, session: Session, most = Infinity): Match[] {
    const states = this.choices * (text.length + 1);
    const tried = this.hasReferences || states > MOST_MATCH_STATES ? undefined : new Uint8Array((states >> 3) + 1);
    session.spend((tried?.length ?? 0) >> 6);
    const registers = new Array<number>(this.registers).fill(-1);
    const found: Match[] = [];
    for (let at = 0; at <= text.length && found.length < most;) {
      if (this.run(text, at, registers, tried, session)) {
        session.checkLength(found.push(registers.slice(0, this.parents.length * 2)));
        session.spend(registers.length);
        session.allocate(Bytes.Member + registers.length * Bytes.Slot);
        at = Math.max(registers[1], at + 1);
        // The choices at its end were tried by a match that went on to succeed.
        for (let bit = at * this.choices; tried && bit < (at + 1) * this.choices; bit++)
          tried[bit >> 3] &= ~(1 << (bit & 7));
        registers.fill(-1);
      } else at += (text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1;
    }
    return found;
  }

  private run(
    text: string,
    from: number,
    registers: number[],
    tried: Uint8Array | undefined,
    session: Session,
  ): boolean {
    const { program, choices } = this;
    // Pairs: an instruction and a place to try, or the complement of a register and the value to put back.
    const stack: number[] = [];
    for (let pc = 0, at = from; ;) {
      session.spend(1);
      const { op, first, second, choice, test } = program[pc++];
      let holds = true;
      switch (op) {
        case Op.Character: {
          const code = text.codePointAt(at);
          holds = code !== undefined && test?.(code) === true;
          at += (code ?? 0) > 0xffff ? 2 : 1;
          break;
        }
        case Op.Split: {
          const bit = at * choices + choice;
          if (tried !== undefined) {
            holds = (tried[bit >> 3] & (1 << (bit & 7))) === 0;
            tried[bit >> 3] |= 1 << (bit & 7);
          }
          if (holds && stack.push(second, at) > DEEPEST_BACKTRACKING)
            fail('XPDY0130', 'The regular expression needs too much memory.');
          pc = first;
          break;
        }
        case Op.Jump:
          pc = first;
          break;
        case Op.Save:
          stack.push(~first, registers[first]);
          registers[first] = at;
          break;
        case Op.Progress:
          if (registers[first] === at) pc = second;
          break;
        case Op.Start:
          holds = at === 0 || (this.flags.includes('m') && text[at - 1] === '\n' && at < text.length);
          break;
        case Op.End:
          holds = this.flags.includes('m')
            ? text[at] === '\n' || (at === text.length && text[at - 1] !== '\n')
            : at === text.length;
          break;
        case Op.Reference: {
          const wanted = groupText(text, registers, first);
          const actual = text.slice(at, (at += wanted.length));
          session.spend(wanted.length >> 3);
          holds = actual === wanted || (this.flags.includes('i') && actual.toLowerCase() === wanted.toLowerCase());
          break;
        }
        case Op.Match:
          return true;
      }
      while (!holds) {
        const value = stack.pop();
        const target = stack.pop();
        if (value === undefined || target === undefined) return false;
        if (target < 0) registers[~target] = value;
        else {
          pc = target;
          at = value;
          holds = true;
        }
      }
    }
  }

  private add(op: Op, first = 0, test?: CharacterTest): Instruction {
    const instruction = { op, first, second: 0, choice: op === Op.Split ? this.choices++ : 0, test };
    this.program.push(instruction);
    return instruction;
  }

  private emit(term: Term): void {
    const { program } = this;
    if (++this.size > LONGEST_PROGRAM)
      fail('XPDY0130', 'The regular expression is too large, with its counts written out.');
    switch (term.kind) {
      case 'character':
        if (!this.tests.has(term)) this.tests.set(term, cached(term.test));
        return void this.add(Op.Character, 0, this.tests.get(term));
      case 'start':
        return void this.add(Op.Start);
      case 'end':
        return void this.add(Op.End);
      case 'reference':
        return void this.add(Op.Reference, term.group);
      case 'sequence':
        return term.terms.forEach((each) => this.emit(each));
      case 'repeat':
        return this.emitRepeat(term);
      case 'group':
        this.add(Op.Save, term.group * 2);
        this.emit(term.term);
        return void this.add(Op.Save, term.group * 2 + 1);
      case 'choice': {
        const exits = term.terms.slice(0, -1).map((branch) => {
          const split = this.add(Op.Split, program.length + 1);
          this.emit(branch);
          split.second = program.length + 1;
          return this.add(Op.Jump);
        });
        this.emit(term.terms[term.terms.length - 1]);
        for (const exit of exits) exit.first = program.length;
      }
    }
  }

  private emitRepeat({ term, min, max, isGreedy }: Term & { kind: 'repeat' }): void {
    const { program } = this;
    if (min * shortest(term) > this.longest) return void this.add(Op.Character, 0, () => false);
    for (let count = 0; count < min; count++) this.emit(term);
    const splits: Instruction[] = [];
    if (max - min >= this.longest) {
      const start = program.length;
      splits.push(this.add(Op.Split, start + 1));
      const register = term.kind === 'character' ? undefined : this.add(Op.Save, this.registers++).first;
      this.emit(term);
      if (register !== undefined) this.add(Op.Progress, register).second = program.length + 1;
      this.add(Op.Jump, start);
    } else {
      for (let count = min; count < max; count++) {
        splits.push(this.add(Op.Split, program.length + 1));
        this.emit(term);
      }
    }
    for (const split of splits)
      [split.first, split.second] = isGreedy ? [split.first, program.length] : [program.length, split.first];
  }
}

export const groupText = (text: string, match: Match, group: number): string =>
  match[group * 2 + 1] >= 0 ? text.slice(match[group * 2], match[group * 2 + 1]) : '';

const known = new Map<string, Regex>();
let knownSize = 0;

/** For texts of up to `length` characters. */
export function regexOf(source: string, flags: string, length: number, session: Session): Regex {
  if (/[^smixq]/.test(flags)) fail('FORX0001', `"${excerpt(flags)}" has a flag other than s, m, i, x and q.`);
  if (source.length > LONGEST_PROGRAM) fail('XPDY0130', 'The regular expression is too long.');
  // With large counts, texts of about the same length share a program.
  const longest = /\d{4}[,}]/.test(source) ? 2 ** Math.ceil(Math.log2(length + 1)) : Infinity;
  const key = `${longest}${flags}/${source}`;
  let regex = known.get(key);
  if (regex !== undefined) return regex;
  try {
    regex = new Regex(source, flags, longest);
  } catch (error) {
    if (error instanceof PatternError) fail('FORX0002', `The regular expression is not valid: ${error.message}.`);
    throw error;
  }
  session.spend(regex.length * 4 + source.length);
  if ((knownSize += regex.length + source.length) > LONGEST_PROGRAM) {
    known.clear();
    knownSize = 0;
  }
  known.set(key, regex);
  return regex;
}
