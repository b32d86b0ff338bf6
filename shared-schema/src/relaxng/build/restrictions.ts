// The restrictions of section 7. They hold for what is left after simplification.
import { excerpt } from '@xylem/parser/diagnostics';
import type { Budget } from '../limits';
import { overlap, sizeOf } from '../patterns/name-class';
import {
  attributesWith,
  CHARACTERS,
  GROUPED_ATTRIBUTE,
  Kind,
  leavesOf,
  type Pattern,
  SINGLE_WILDCARD,
  STRINGS,
} from '../patterns/pattern';
import type { Findings } from '../problems';
import type { GrammarNode } from '../syntax/model';

const NOUNS: Readonly<Partial<Record<Kind, string>>> = {
  [Kind.Empty]: 'An empty or optional pattern',
  [Kind.Text]: 'Text',
  [Kind.Element]: 'An element',
  [Kind.Attribute]: 'An attribute',
  [Kind.Data]: 'A datatype',
  [Kind.Value]: 'A value',
  [Kind.List]: 'A list',
  [Kind.Group]: 'A sequence',
  [Kind.Interleave]: 'An interleave',
  [Kind.OneOrMore]: 'A repetition',
};

const STRUCTURE = Kind.Group | Kind.Interleave | Kind.OneOrMore | Kind.Empty;
const NOT_IN_START = STRUCTURE | CHARACTERS | Kind.Attribute;
const NOT_IN_ATTRIBUTE = Kind.Element | Kind.Attribute;
const NOT_IN_LIST = NOT_IN_ATTRIBUTE | Kind.List | Kind.Text | Kind.Interleave;
const NOT_IN_EXCEPT = NOT_IN_LIST | STRUCTURE;
const CHILDREN = CHARACTERS | Kind.Element;

/** Whether `inner` is written inside `outer`, rather than reached by a reference. */
function isInside(inner: GrammarNode | undefined, outer: GrammarNode): boolean {
  while (inner !== undefined && inner !== outer) inner = inner.parent;
  return inner !== undefined;
}

const mayShareNames = (a: Pattern, b: Pattern): boolean => (a.attributeBits & b.attributeBits) !== 0;

const MOST_PAIRS_COMPARED = 100;

/** Most leaves that share a bit only happen to, and have one name each. */
function areFewAndApart(left: readonly Pattern[], right: readonly Pattern[]): boolean {
  if (left.length * right.length > MOST_PAIRS_COMPARED) return false;
  for (let i = 0; i < left.length; i++) {
    const one = left[i].nameClass;
    for (let k = 0; k < right.length; k++) {
      const other = right[k].nameClass;
      if (one.wildcards.length + other.wildcards.length > 0 || one.names.length !== 1 || other.names.length !== 1)
        return false;
      if (one.names[0].localName === other.names[0].localName) return false;
    }
  }
  return true;
}

export class Restrictions {
  /** Those that the checked patterns lead to. */
  readonly elements: Pattern[] = [];
  /** The `data` and `value` patterns with an ID-type that are not the whole value of an attribute. */
  readonly strayIds: Pattern[] = [];
  /** The `attributeBits` of the attributes that have an ID-type. */
  idBits = 0;
  private readonly seenInStrings = new Set<Pattern>();

  constructor(
    private readonly findings: Findings,
    private readonly budget: Budget,
  ) {}

  checkStart(start: Pattern, node: GrammarNode): void {
    this.forbid(start, NOT_IN_START, node, 'at the start, which must be one element or a choice of elements');
    this.checkElements(leavesOf(start, Kind.Element));
  }

  checkElements(roots: readonly Pattern[]): void {
    for (const root of roots) this.visit(root);
    // The list grows on the way.
    for (const { content } of this.elements) {
      const single = content.holds & SINGLE_WILDCARD ? this.find(content, SINGLE_WILDCARD) : undefined;
      this.report(
        single?.node,
        'An attribute with a wildcard for its name must be repeatable. Put it in zeroOrMore (*) or oneOrMore (+).',
      );
      this.visit(content);
    }
  }

  private report(node: GrammarNode | undefined, message: string, other?: GrammarNode, relation = ''): void {
    if (node !== undefined)
      this.findings.report(node, 'invalid-schema', message, { related: { node: other, message: relation } });
  }

  /** The first leaf that brings one of the bits into `pattern`. */
  private find(pattern: Pattern, bits: number): Pattern {
    const member = pattern.members.find(({ holds }) => holds & bits);
    return member ? this.find(member, bits) : pattern;
  }

  /** Section 7.1. Gives whether all is well. */
  private forbid(content: Pattern, kinds: number, owner: GrammarNode | undefined, where: string): boolean {
    if ((content.holds & kinds) === 0 || owner === undefined) return true;
    let found = content;
    let { node } = content;
    while ((found.kind & kinds) === 0) {
      found = found.members.find(({ holds }) => holds & kinds) ?? found;
      node = found.node ?? node;
    }
    // A definition may be right in itself, and wrong only where it is used.
    this.report(
      isInside(node, owner) ? node : owner,
      `${NOUNS[found.kind]} is not allowed ${where}.`,
      isInside(node, owner) ? undefined : node,
      'It comes from here.',
    );
    return false;
  }

  private visit(pattern: Pattern): void {
    if (pattern.isChecked) return;
    pattern.isChecked = true;
    const { kind, members, content, node } = pattern;
    if (kind === Kind.Element) this.elements.push(pattern);
    else if (kind === Kind.Attribute) {
      if (idTypeOf(content) !== undefined) this.idBits |= pattern.attributeBits;
      if (content.kind & (Kind.Data | Kind.Value)) this.visitString(content, true);
      else if (this.forbid(content, NOT_IN_ATTRIBUTE, node, 'in an attribute')) this.visit(content);
    } else if (kind & STRINGS) this.visitString(pattern, false);
    for (let i = 0; i < members.length; i++) this.visit(members[i]);
    if (kind === Kind.OneOrMore) this.checkRepetition(pattern);
    else if (kind === Kind.Group || kind === Kind.Interleave) this.checkPair(pattern);
  }

  private visitString(pattern: Pattern, mayBeId: boolean): void {
    if (!mayBeId && idTypeOf(pattern) !== undefined) this.strayIds.push(pattern);
    if (pattern.kind === Kind.Value || this.seenInStrings.has(pattern)) return;
    this.seenInStrings.add(pattern);
    const { kind, content, node } = pattern;
    const isSound =
      kind === Kind.List
        ? this.forbid(content, NOT_IN_LIST, node, 'in a list')
        : this.forbid(content, NOT_IN_EXCEPT, node, 'in the exception of a datatype');
    for (const leaf of isSound ? leavesOf(content, STRINGS, this.budget) : []) this.visitString(leaf, false);
  }

  private checkRepetition({ members: [member], node }: Pattern): void {
    if (member.holds & GROUPED_ATTRIBUTE) {
      const message = 'An attribute cannot be repeated together with something else. Move it out of the repetition.';
      this.report(node, message, this.find(member, Kind.Attribute).node, 'This is the attribute.');
    } else if (member.holds & STRINGS)
      this.report(node, 'A datatype or value can be repeated only in a list. Put the repetition in one.');
  }

  /** Sections 7.2 to 7.4. */
  private checkPair({ kind, members: [a, b], node }: Pattern): void {
    if ((a.holds & STRINGS && b.holds & CHILDREN) || (b.holds & STRINGS && a.holds & CHILDREN)) {
      const message =
        'A datatype or value must be the whole content, and cannot stand beside elements, text or another value. Use text, a choice or a list.';
      this.report(node, message, this.find(a.holds & STRINGS ? a : b, STRINGS).node, 'This is the datatype or value.');
    }
    if (a.holds & b.holds & Kind.Attribute && mayShareNames(a, b))
      this.checkNames(a, b, Kind.Attribute, node, 'can occur twice on one element. Remove one, or make them a choice.');
    if (kind !== Kind.Interleave) return;
    if (a.holds & b.holds & Kind.Text)
      this.report(node, 'Text is allowed on both sides of an interleave. Keep it on one.');
    if (a.holds & b.holds & Kind.Element)
      this.checkNames(a, b, Kind.Element, node, 'is allowed on both sides of an interleave. Keep it on one.');
  }

  private checkNames(a: Pattern, b: Pattern, kind: Kind, node: GrammarNode | undefined, rule: string): void {
    const { budget } = this;
    const shared = a.attributeBits & b.attributeBits;
    const leavesIn = (side: Pattern): Pattern[] =>
      kind === Kind.Attribute ? attributesWith(side, shared, budget) : leavesOf(side, kind, budget);
    const [left, right] = [leavesIn(a), leavesIn(b)];
    if (areFewAndApart(left, right)) return;
    const named = new Map<string, Pattern>();
    const open: Pattern[] = [];
    left.forEach((leaf) => {
      const { names, wildcards } = leaf.nameClass;
      if (wildcards.length > 0) open.push(leaf);
      for (let i = 0; i < names.length; i++) named.set(names[i].key, leaf);
    });
    for (const leaf of right) {
      const { names, wildcards } = leaf.nameClass;
      budget.spend(names.length);
      let rival: Pattern | undefined;
      for (let i = 0; i < names.length; i++) rival ??= named.get(names[i].key);
      for (const other of wildcards.length > 0 ? left : open) {
        budget.spend((sizeOf(other.nameClass) + sizeOf(leaf.nameClass)) ** 2);
        if (overlap(other.nameClass, leaf.nameClass)) rival ??= other;
      }
      if (rival === undefined) continue;
      const name = (names.find(({ key }) => named.has(key)) ?? names.at(0) ?? rival.nameClass.names.at(0))?.localName;
      const noun = kind === Kind.Element ? 'element' : 'attribute';
      const owner = node?.kind === 'element' ? node : (node?.parent ?? node);
      const at = leaf !== rival && owner && isInside(leaf.node, owner) ? leaf.node : node;
      return this.report(
        at,
        `The ${name === undefined ? `same ${noun}` : `${noun} ${excerpt(name)}`} ${rule}`,
        rival.node,
        'It is also allowed here.',
      );
    }
  }
}

/** Of a `data` or `value`. */
export function idTypeOf({ type }: Pattern): 'ID' | 'IDREF' | 'IDREFS' | undefined {
  if (type?.itemType?.identity === 'idref') return 'IDREFS';
  return type?.identity === 'id' ? 'ID' : type?.identity === 'idref' ? 'IDREF' : undefined;
}
