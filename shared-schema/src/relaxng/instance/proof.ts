// Validates a skimmed document. It explains nothing, so all that it keeps of an open element is one state, and a tag
// without attributes needs no event.
import type { SkimmedName } from '@xylem/parser/skim';
import { isBlank, type Scanner, Scope, TokenFlag, TokenKind } from '@xylem/parser/syntax';
import { AttributeReader } from '../../feed/attributes';
import { OpenElement, ReadText } from '../../feed/events';
import { NameTable } from '../../feed/names';
import type { AttributeEvent, Name, Proof, ProofContext } from '../../schema';
import { Budget, STEPS_IN_HAND } from '../limits';
import type { Machine, Opening, State } from '../patterns/machine';
import { STRINGS } from '../patterns/pattern';
import { AttributeChecker } from './attributes';
import { Frame } from './frame';
import { Ids } from './ids';
import type { RelaxNgSchema } from './relax-ng-schema';
import { Strings } from './strings';

const NO_ATTRIBUTES: readonly AttributeEvent[] = [];

export class RelaxNgProof implements Proof {
  private state: State;
  private scope = new Scope();
  /** The first `depth` of these are those of the ancestors. */
  private readonly outerStates: State[] = [];
  private readonly outerScopes: Scope[] = [];
  private depth = 0;
  /** The text so far, while the element has no child and a datatype may want it. Otherwise undefined. */
  private value: string | undefined = undefined;
  private events = 0;
  private readonly machine: Machine;
  private readonly budget = new Budget(STEPS_IN_HAND);
  private readonly names: NameTable;
  private readonly reader: AttributeReader;
  private readonly characters: ReadText;
  private readonly strings: Strings;
  private readonly ids: Ids;
  private readonly checker: AttributeChecker;
  /** These two serve every tag that has attributes. */
  private readonly element: OpenElement;
  private readonly frame: Frame;

  constructor(
    schema: RelaxNgSchema,
    private readonly context: ProofContext,
  ) {
    const { tree } = context;
    const machine = (this.machine = schema.machine);
    machine.begin(this.budget);
    this.names = new NameTable(tree.options.namespaces, false);
    this.reader = new AttributeReader(tree.doctype, tree.options.namespaces);
    this.characters = new ReadText(tree);
    this.strings = new Strings(machine, tree);
    this.ids = new Ids(context, schema.checksIds);
    this.checker = new AttributeChecker(machine, context, this.strings, this.ids);
    this.element = new OpenElement(tree, this.names, undefined);
    this.state = machine.inside([schema.document]);
    this.frame = new Frame(undefined, { candidates: machine.matches([]), inner: this.state });
  }

  startElement(scanner: Scanner, base: number, skimmed: SkimmedName): void {
    const { reader, context, depth } = this;
    if (this.value !== undefined && !isBlank(this.value)) this.passText();
    const { state } = this;
    const isBare = scanner.attributeCount === 0 && !reader.isDeclared;
    this.events++;
    this.outerStates[depth] = state;
    this.outerScopes[depth] = this.scope;
    this.depth = depth + 1;
    if (!isBare) this.scope = reader.scope(scanner, this.scope);
    const name = this.names.ofSkimmed(skimmed, this.scope) ?? context.giveUp();
    const opening = state.children?.get(name.key) ?? this.paid(1).open(state, name);
    const attributes = isBare ? NO_ATTRIBUTES : this.attributesOf(scanner, base, name);
    const body = isBare ? (opening.inner.closed ?? this.paid(1).close(opening.inner)) : this.after(opening, attributes);
    if (body.isDead) context.giveUp();
    this.state = body;
    this.value = (body.holds & STRINGS) === 0 ? undefined : '';
    context.observer?.startElement(name, attributes);
  }

  endElement(): void {
    const state = this.value === undefined ? this.state : this.afterValue(this.value);
    if (!state.isNullable) this.context.giveUp();
    const outer = this.outerStates[--this.depth];
    const accepted = state.accepted ?? this.paid(1).accepted(state);
    this.events++;
    this.state = outer.next?.get(accepted) ?? this.paid(1).after(outer, accepted);
    this.scope = this.outerScopes[this.depth];
    this.value = undefined;
    this.context.observer?.endElement();
  }

  text(text: string, from: number, to: number, _: number, flags: number): void {
    // Only a reference can make text blank that does not look it.
    if (this.value !== undefined || (flags & TokenFlag.Reference) !== 0) this.take(text, from, to, flags);
    else if ((flags & TokenFlag.Blank) === 0) this.passText();
  }

  token(kind: TokenKind, { text, contentStart, contentEnd }: Scanner): void {
    if (kind === TokenKind.CData) this.take(text, contentStart, contentEnd, TokenFlag.Unnormalized);
  }

  endDocument(): void {
    this.ids.finish();
  }

  /** For a step that the memo lacks. */
  private paid(events: number): Machine {
    this.budget.earn(events, this.events);
    this.events = 0;
    this.machine.begin(this.budget);
    return this.machine;
  }

  private attributesOf(scanner: Scanner, base: number, name: Name): readonly AttributeEvent[] {
    const { element, reader } = this;
    element.name = name;
    element.scope = this.scope;
    const attributes = reader.read(scanner, base, element, undefined);
    return reader.isUnsure ? this.context.giveUp() : attributes;
  }

  private after(opening: Opening, attributes: readonly AttributeEvent[]): State {
    if (opening.inner.isDead) return opening.inner;
    this.paid(1 + attributes.length);
    this.frame.open(this.element, opening, false);
    return this.checker.check(this.frame, this.element, attributes);
  }

  private afterValue(value: string): State {
    this.paid(1);
    return this.strings.afterContent(this.state, value, this.scope);
  }

  private take(text: string, from: number, to: number, flags: number): void {
    const { characters } = this;
    characters.text = text;
    characters.from = from;
    characters.to = to;
    characters.flags = flags;
    if (this.value !== undefined) this.value += characters.value;
    else if (!characters.isBlank) this.passText();
  }

  private passText(): void {
    const { state } = this;
    this.state = state.afterText ?? this.paid(1).afterText(state);
    if (this.state.isDead) this.context.giveUp();
  }
}
