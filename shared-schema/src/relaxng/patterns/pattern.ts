// The patterns of the simple syntax (section 5). Making one applies the rules for `notAllowed` and `empty`.
import type { SimpleType } from '@xylem/xpath/datatypes';
import type { Budget } from '../limits';
import type { GrammarNode } from '../syntax/model';
import { type NameClass, NO_NAMES } from './name-class';

/** Bits, so that one number can say which kinds a pattern holds. */
export const enum Kind {
  NotAllowed = 0,
  Empty = 1 << 0,
  Text = 1 << 1,
  Element = 1 << 2,
  Attribute = 1 << 3,
  Data = 1 << 4,
  Value = 1 << 5,
  List = 1 << 6,
  Choice = 1 << 7,
  Group = 1 << 8,
  Interleave = 1 << 9,
  OneOrMore = 1 << 10,
  /** Stands for what has an error, or is left for another file to define. It breaks no restriction. */
  Unknown = 1 << 11,
}

export const STRINGS: number = Kind.Data | Kind.Value | Kind.List;
export const CHARACTERS: number = STRINGS | Kind.Text;
/** Further bits of `holds`: an attribute in a group or interleave, and one with a wildcard that nothing repeats. */
export const GROUPED_ATTRIBUTE = 1 << 12;
export const SINGLE_WILDCARD = 1 << 13;

const NONE: readonly Pattern[] = [];
/** Stands for infinity. The engine keeps small integers in the object, and boxes other numbers. */
const NEVER = 2 ** 29;
let made = 0;

/** A leaf is a pattern that one event matches. One class serves all kinds, so that the loops over them stay fast. */
export class Pattern {
  readonly id = made++;
  /** The kinds of itself and its members, without what is inside a leaf. */
  holds: number;
  isNullable: boolean;
  /** How many elements it takes at least. */
  least: number;
  depth = 0;
  /** One bit for each attribute name in it, by hash. Patterns without a common bit have no name in common. */
  attributeBits = 0;
  nameClass: NameClass = NO_NAMES;
  /** Of an element, attribute or list, or the exception of `data`. Other kinds have none, and point at themselves. */
  content: Pattern = this;
  type: SimpleType | undefined = undefined;
  /** For a `value`, what `keyOf` its type gives. */
  key = '';
  /** The leaves of `content` that match a string, once they are asked for. */
  strings: readonly Pattern[] | undefined = undefined;
  /** Whether the restrictions have seen it. */
  isChecked = false;
  /** Patterns share members, so a walk marks those that it has seen, and what it made of them. */
  mark = 0;
  result: Pattern = this;

  constructor(
    readonly kind: Kind,
    /** Undefined for a derivative. */
    readonly node?: GrammarNode,
    /** Two for a group or interleave. */
    readonly members: readonly Pattern[] = NONE,
  ) {
    const isChoice = kind === Kind.Choice;
    let holds: number = kind;
    let isNullable = members.length > 0 ? !isChoice : (kind & (Kind.Empty | Kind.Text | Kind.Unknown)) !== 0;
    let least = isChoice || kind === Kind.NotAllowed ? NEVER : Number(kind === Kind.Element);
    for (let i = 0; i < members.length; i++) {
      const member = members[i];
      holds |= member.holds;
      this.attributeBits |= member.attributeBits;
      isNullable = isChoice ? isNullable || member.isNullable : isNullable && member.isNullable;
      least = isChoice ? Math.min(least, member.least) : Math.min(least + member.least, NEVER);
      if (member.depth >= this.depth) this.depth = member.depth + 1;
    }
    if (kind === Kind.OneOrMore) holds &= ~SINGLE_WILDCARD;
    else if (members.length > 0 && !isChoice && holds & Kind.Attribute) holds |= GROUPED_ATTRIBUTE;
    this.holds = holds;
    this.isNullable = isNullable;
    this.least = least;
  }
}

export const NOT_ALLOWED = new Pattern(Kind.NotAllowed);
export const EMPTY = new Pattern(Kind.Empty);
export const TEXT = new Pattern(Kind.Text);
export const UNKNOWN = new Pattern(Kind.Unknown);

export function choice(members: readonly Pattern[], node?: GrammarNode): Pattern {
  const kept = members.includes(NOT_ALLOWED) ? members.filter((member) => member !== NOT_ALLOWED) : members;
  if (kept.length === 0) return NOT_ALLOWED;
  return kept.every((member) => member === kept[0]) ? kept[0] : new Pattern(Kind.Choice, node, kept);
}

export const optional = (member: Pattern, node?: GrammarNode): Pattern =>
  member === NOT_ALLOWED || member === EMPTY ? EMPTY : new Pattern(Kind.Choice, node, [member, EMPTY]);

/** A balanced tree, so that a long sequence is neither deep nor slow to derive. */
export function joined(kind: Kind.Group | Kind.Interleave, members: readonly Pattern[], node?: GrammarNode): Pattern {
  if (members.includes(NOT_ALLOWED)) return NOT_ALLOWED;
  const kept = members.includes(EMPTY) ? members.filter((member) => member !== EMPTY) : members;
  return kept.length === 0 ? EMPTY : halved(kind, kept, 0, kept.length, node);
}

function halved(kind: Kind, members: readonly Pattern[], from: number, to: number, node?: GrammarNode): Pattern {
  if (to - from === 1) return members[from];
  const middle = (from + to) >> 1;
  return new Pattern(kind, node, [halved(kind, members, from, middle, node), halved(kind, members, middle, to, node)]);
}

export const oneOrMore = (member: Pattern, node?: GrammarNode): Pattern =>
  member === NOT_ALLOWED || member === EMPTY ? member : new Pattern(Kind.OneOrMore, node, [member]);

let marks = 0;

/** Walks do not nest, so one counter serves them all. */
export const newMark = (): number => ++marks;

/** The leaves of these kinds, in the order of the grammar. With `onlyFirst`, those that can come first. */
export function leavesOf(root: Pattern, kinds: number, budget?: Budget, onlyFirst = false): Pattern[] {
  const found: Pattern[] = [];
  const steps = collect(root, kinds, onlyFirst, newMark(), found);
  budget?.spend(steps);
  return found;
}

function collect(pattern: Pattern, kinds: number, onlyFirst: boolean, mark: number, found: Pattern[]): number {
  if ((pattern.holds & kinds) === 0 || pattern.mark === mark) return 1;
  pattern.mark = mark;
  const { members } = pattern;
  if (members.length === 0) found.push(pattern);
  let steps = 1;
  for (let i = 0; i < members.length; i++) {
    steps += collect(members[i], kinds, onlyFirst, mark, found);
    if (onlyFirst && pattern.kind === Kind.Group && !members[i].isNullable) break;
  }
  return steps;
}

/** The attributes that have one of the `attributeBits`. It leaves most of a large pattern unvisited. */
export function attributesWith(root: Pattern, bits: number, budget: Budget): Pattern[] {
  const found: Pattern[] = [];
  budget.spend(collectAttributes(root, bits, newMark(), found));
  return found;
}

function collectAttributes(pattern: Pattern, bits: number, mark: number, found: Pattern[]): number {
  if ((pattern.attributeBits & bits) === 0 || pattern.mark === mark) return 1;
  pattern.mark = mark;
  const { members } = pattern;
  if (members.length === 0) found.push(pattern);
  let steps = 1;
  for (let i = 0; i < members.length; i++) steps += collectAttributes(members[i], bits, mark, found);
  return steps;
}

/**
 * The elements that start a shortest way to the end. Of an interleave, `all` takes every side that needs one. Of a
 * choice, `longer` takes every branch.
 */
export function neededIn(root: Pattern, all = false, longer = false): Pattern[] {
  const found: Pattern[] = [];
  const mark = newMark();
  const visit = (pattern: Pattern): void => {
    if (pattern.least === 0 || pattern.mark === mark) return;
    pattern.mark = mark;
    if (pattern.kind === Kind.Element) found.push(pattern);
    for (const member of pattern.members) {
      if (pattern.kind === Kind.Choice ? !longer && member.least > pattern.least : member.least === 0) continue;
      visit(member);
      if (pattern.kind === Kind.Group || (pattern.kind === Kind.Interleave && !all)) break;
    }
  };
  visit(root);
  return found;
}

/** The attributes or elements that every match has, one for each name, in order. */
export function requiredIn(root: Pattern, kind: Kind.Attribute | Kind.Element): readonly Pattern[] {
  const known = new Map<Pattern, readonly Pattern[]>();
  const keyOf = (leaf: Pattern): string => leaf.nameClass.names[0].key;
  const visit = (pattern: Pattern): readonly Pattern[] => {
    if (pattern.isNullable || (pattern.holds & kind) === 0) return NONE;
    if (pattern.kind === kind)
      return pattern.nameClass.names.length === 1 && pattern.nameClass.wildcards.length === 0 ? [pattern] : NONE;
    let found = known.get(pattern);
    if (found !== undefined) return found;
    const parts = pattern.members.map(visit);
    if (pattern.kind !== Kind.Choice) found = [...new Set(parts.flat())];
    else {
      found = parts.reduce((common, part) => {
        const keys = new Set(common.length === 0 ? [] : part.map(keyOf));
        return common.filter((leaf) => keys.has(keyOf(leaf)));
      });
    }
    known.set(pattern, found);
    return found;
  };
  return visit(root);
}
