// Derivatives: what is left of a pattern after an event. They are interned, so that equal ones are the same object.
import { type Budget, STEPS_TO_ALLOCATE } from '../limits';
import { EMPTY, Kind, newMark, NOT_ALLOWED, Pattern } from './pattern';

/** The leaves that one event matches. */
export interface Matches {
  readonly leaves: readonly Pattern[];
  /** The kinds of the leaves. */
  readonly kinds: number;
}

export class Derivatives {
  /** How many members the interned patterns have. */
  size = 0;
  private readonly interned = new Map<string, Pattern>();
  private mark = 0;
  private matched: ReadonlySet<Pattern> = new Set();
  private kinds = 0;
  private attributeBits = 0;

  constructor(public budget: Budget) {}

  forget(): void {
    this.interned.clear();
    this.size = 0;
  }

  after(patterns: readonly Pattern[], { leaves, kinds }: Matches): Pattern[] {
    this.mark = newMark();
    this.matched = new Set(leaves);
    this.kinds = kinds;
    this.attributeBits = leaves.reduce((bits, leaf) => bits | leaf.attributeBits, 0);
    return patterns.map((pattern) => this.derive(pattern));
  }

  /** After the start tag. Each attribute that is still wanted becomes `replacement`. */
  closed(patterns: readonly Pattern[], replacement: Pattern): Pattern[] {
    const mark = newMark();
    const close = (pattern: Pattern): Pattern => {
      if ((pattern.holds & Kind.Attribute) === 0) return pattern;
      if (pattern.kind === Kind.Attribute) return replacement;
      if (pattern.mark === mark) return pattern.result;
      const { kind, members } = pattern;
      this.budget.spend(members.length);
      if (kind === Kind.Choice) pattern.result = this.choice(members.map(close));
      else if (kind === Kind.OneOrMore) pattern.result = this.oneOrMore(close(members[0]));
      else pattern.result = this.pair(kind, close(members[0]), close(members[1]));
      pattern.mark = mark;
      return pattern.result;
    };
    return patterns.map(close);
  }

  /** Flat, sorted and without repeats, which keeps the number of derivatives finite. */
  choice(alternatives: readonly Pattern[]): Pattern {
    let first = NOT_ALLOWED;
    let isSingle = true;
    for (const each of alternatives) {
      if (first === NOT_ALLOWED) first = each;
      else if (each !== NOT_ALLOWED && each !== first) isSingle = false;
    }
    if (isSingle) return first;
    const all = new Set(alternatives);
    all.delete(NOT_ALLOWED);
    const members: Pattern[] = [];
    for (const each of all) {
      if (each.kind !== Kind.Choice) members.push(each);
      else {
        this.budget.spend(each.members.length);
        for (const member of each.members) all.add(member);
      }
    }
    return this.intern(
      Kind.Choice,
      members.sort((a, b) => a.id - b.id),
    );
  }

  zeroOrMore(member: Pattern): Pattern {
    return this.choice([this.oneOrMore(member), EMPTY]);
  }

  private oneOrMore(member: Pattern): Pattern {
    return member === NOT_ALLOWED || member === EMPTY ? member : this.intern(Kind.OneOrMore, [member]);
  }

  private pair(kind: Kind, a: Pattern, b: Pattern): Pattern {
    if (a === NOT_ALLOWED || b === NOT_ALLOWED) return NOT_ALLOWED;
    return a === EMPTY ? b : b === EMPTY ? a : this.intern(kind, [a, b]);
  }

  private intern(kind: Kind, members: readonly Pattern[]): Pattern {
    let key = `${kind}`;
    for (const { id } of members) key += ` ${id}`;
    this.budget.spend(STEPS_TO_ALLOCATE + members.length);
    let pattern = this.interned.get(key);
    if (pattern === undefined) {
      this.interned.set(key, (pattern = new Pattern(kind, undefined, members)));
      this.size += members.length;
    }
    return pattern;
  }

  private derive(pattern: Pattern): Pattern {
    if ((pattern.holds & this.kinds) === 0) return NOT_ALLOWED;
    if (this.kinds === Kind.Attribute && (pattern.attributeBits & this.attributeBits) === 0) return NOT_ALLOWED;
    if (pattern.kind === Kind.Text) return pattern;
    if (pattern.members.length === 0) return this.matched.has(pattern) ? EMPTY : NOT_ALLOWED;
    if (pattern.mark !== this.mark) {
      this.budget.spend(pattern.members.length);
      pattern.result = this.deriveMembers(pattern);
      pattern.mark = this.mark;
    }
    return pattern.result;
  }

  private deriveMembers(pattern: Pattern): Pattern {
    const { kind, members } = pattern;
    if (kind === Kind.Choice) return this.choice(members.map((member) => this.derive(member)));
    const a = members[0];
    const rest = this.derive(a);
    if (kind === Kind.OneOrMore)
      return rest === NOT_ALLOWED ? rest : this.pair(Kind.Group, rest, this.choice([pattern, EMPTY]));
    const b = members[1];
    const inFirst = this.pair(kind, rest, b);
    // Attributes have no order.
    if (kind === Kind.Interleave || this.kinds === Kind.Attribute)
      return this.choice([inFirst, this.pair(kind, a, this.derive(b))]);
    return a.isNullable ? this.choice([inFirst, this.derive(b)]) : inFirst;
  }
}
