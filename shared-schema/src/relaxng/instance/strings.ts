// Matches a string against `data`, `value` and `list`, and says what was expected when it fails.
import { listOf, quoted } from '@xylem/parser/diagnostics';
import { isBlank, type Scope, type SyntaxTree } from '@xylem/parser/syntax';
import { collapse, itemsOf, oneOf, type Refusal, type SimpleType } from '@xylem/xpath/datatypes';
import { textOf } from '../describe';
import { STEPS_PER_ITEM } from '../limits';
import type { Machine, State } from '../patterns/machine';
import { EMPTY, Kind, leavesOf, type Pattern, STRINGS } from '../patterns/pattern';

/** Those of an attribute's content, or of an exception. */
export const stringsOf = (owner: Pattern): readonly Pattern[] => (owner.strings ??= leavesOf(owner.content, STRINGS));

export class Strings {
  /** The values of an enumeration share their type, so the key of a string is worked out once for them all. */
  private keyType: SimpleType | undefined;
  private keyText = '';
  private keyScope: Scope | undefined;
  private key: string | undefined;
  private readonly listStarts = new Map<Pattern, State>();

  constructor(
    private readonly machine: Machine,
    private readonly tree: SyntaxTree,
  ) {}

  /** Whether the content of an attribute, or the exception of `data`, takes the string. */
  isIn(owner: Pattern, text: string, scope: Scope): boolean {
    const { content } = owner;
    if (content.holds & (Kind.Text | Kind.Unknown)) return true;
    const leaves = stringsOf(owner);
    for (let i = 0; i < leaves.length; i++) if (this.matches(leaves[i], text, scope)) return true;
    return content.isNullable && isBlank(text);
  }

  matches(leaf: Pattern, text: string, scope: Scope): boolean {
    const { type } = leaf;
    if (type === undefined) {
      // Most lists repeat one pattern, and most values have one item.
      const { kind, members } = leaf.content;
      const isOneItem = kind === Kind.OneOrMore && members[0].kind & STRINGS && !/^$|[ \t\r\n]/.test(text);
      return isOneItem ? this.matches(members[0], text, scope) : this.walk(leaf, text, scope).state.isNullable;
    }
    if (leaf.kind === Kind.Value) return this.keyOf(type, text, scope) === leaf.key;
    if (type.refuse(text, scope) !== undefined) return false;
    if (leaf.content.holds & STRINGS) {
      this.machine.budget.spend(stringsOf(leaf).length);
      if (this.isIn(leaf, text, scope)) return false;
    }
    return (type.itemType ?? type).identity !== 'entity' || this.namesEntities(text);
  }

  /** After one string, which `text` matches too. */
  after(state: State, text: string, scope: Scope): State {
    const { machine } = this;
    const matched = machine.firstStrings(state).filter((leaf) => this.matches(leaf, text, scope));
    return machine.after(state, machine.matches(matched, state.holds & Kind.Text));
  }

  /** After all the text of an element without children. Dead if that is refused. */
  afterContent(state: State, text: string, scope: Scope): State {
    const { machine } = this;
    const next = this.after(state, text, scope);
    if (!state.isNullable || !isBlank(text)) return next;
    // White space may be a value, or nothing.
    const owners = [...new Set([...machine.accepted(state).leaves, ...machine.accepted(next).leaves])];
    return machine.stateOf(
      owners,
      owners.map(() => EMPTY),
    );
  }

  /** Why none of the leaves takes the string. */
  refusal(leaves: readonly Pattern[], text: string, scope: Scope): Refusal {
    if (leaves.length === 0) return { expected: 'nothing' };
    if (leaves.length === 1 && leaves[0].kind !== Kind.Value) return this.refusalOf(leaves[0], text, scope);
    const values = [...new Set(leaves.filter(({ kind }) => kind === Kind.Value).map(textOf))];
    const others = leaves.filter(({ kind }) => kind !== Kind.Value).map((leaf) => this.refusalOf(leaf, text, scope));
    if (others.length === 0) return oneOf(values);
    const expected = listOf([...new Set([...others.map((other) => other.expected), ...values.map(quoted)])], 'or');
    return {
      expected,
      choices: [
        ...new Set([...values, ...others.flatMap(({ choices = [], item }) => (item === undefined ? choices : []))]),
      ],
    };
  }

  private refusalOf(leaf: Pattern, text: string, scope: Scope): Refusal {
    if (leaf.type !== undefined) {
      const refusal = leaf.type.refuse(text, scope);
      if (refusal !== undefined) return refusal;
      return {
        expected: this.isIn(leaf, text, scope)
          ? 'another value, since the schema excludes this one'
          : 'an unparsed entity that the DOCTYPE declares',
      };
    }
    const { before, item } = this.walk(leaf, text, scope);
    const next = this.machine.firstStrings(before);
    if (item === undefined)
      return { expected: itemsOf(collapse(text)).length === 0 ? 'at least one item' : 'more items' };
    if (next.length === 0) return { expected: 'no more items', item };
    const { expected, choices } = this.refusal(next, item, scope);
    return { expected, choices, item };
  }

  /** Goes through a list, up to the `item` that does not fit. */
  private walk(list: Pattern, text: string, scope: Scope): { state: State; before: State; item?: string } {
    let state = this.listStarts.get(list);
    if (state === undefined) this.listStarts.set(list, (state = this.machine.inside([list])));
    for (const item of itemsOf(collapse(text))) {
      const before = state;
      this.machine.budget.grant(STEPS_PER_ITEM);
      state = this.after(state, item, scope);
      if (state.isDead) return { state, before, item };
    }
    return { state, before: state };
  }

  private keyOf(type: SimpleType, text: string, scope: Scope): string | undefined {
    if (type !== this.keyType || text !== this.keyText || scope !== this.keyScope) {
      this.keyType = type;
      this.keyText = text;
      this.keyScope = scope;
      this.key = type.refuse(text, scope) === undefined ? type.keyOf(text, scope) : undefined;
    }
    return this.key;
  }

  private namesEntities(text: string): boolean {
    const { dtd } = this.tree.doctype;
    return (
      dtd?.isComplete === false ||
      itemsOf(collapse(text)).every((name) => dtd?.entities.get(name)?.notationName !== undefined)
    );
  }
}
