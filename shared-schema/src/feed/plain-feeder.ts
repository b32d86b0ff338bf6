// Turns the skimmer's tokens into the events of a schema state. They are sure to be well-formed, and to hold no entity
// and no placeholder, so none of the doubts of `Feeder` arises.
import type { SkimmedName } from '@xylem/parser/skim';
import { type Scanner, Scope, TokenFlag, TokenKind } from '@xylem/parser/syntax';
import type { AttributeEvent, Proof, ProofContext, Schema, SchemaState } from '../schema';
import { AttributeReader } from './attributes';
import { OpenElement, ReadText } from './events';
import { NameTable } from './names';

const NO_ATTRIBUTES: readonly AttributeEvent[] = [];

export class PlainFeeder implements Proof {
  private readonly state: SchemaState;
  private readonly names: NameTable;
  private readonly attributes: AttributeReader;
  private readonly characters: ReadText;
  private readonly outermost: OpenElement;
  private readonly rootScope = new Scope();
  private open: OpenElement | undefined;

  constructor(
    schema: Schema,
    private readonly context: ProofContext,
  ) {
    const { tree } = context;
    const usesNamespaces = schema.usesNamespaces && tree.options.namespaces;
    this.names = new NameTable(usesNamespaces, false);
    this.attributes = new AttributeReader(tree.doctype, usesNamespaces);
    this.characters = new ReadText(tree);
    this.outermost = new OpenElement(tree, this.names, undefined);
    this.state = schema.start(context);
  }

  startElement(scanner: Scanner, base: number, name: SkimmedName): void {
    const { open, attributes: reader } = this;
    const element = open === undefined ? this.outermost : (open.inner ??= this.inside(open));
    const outer = open === undefined ? this.rootScope : open.scope;
    const isBare = scanner.attributeCount === 0 && !reader.isDeclared;
    const scope = isBare ? outer : reader.scope(scanner, outer);
    element.scope = scope;
    element.name = this.names.ofSkimmed(name, scope) ?? this.context.giveUp();
    element.tagStart = base + scanner.start;
    element.start = base + scanner.nameStart;
    element.end = base + scanner.nameEnd;
    const attributes = isBare ? NO_ATTRIBUTES : reader.read(scanner, base, element, undefined);
    if (reader.isUnsure) this.context.giveUp();
    this.state.startElement(element, attributes);
    this.context.observer?.startElement(element.name, attributes);
    this.open = element;
  }

  endElement(): void {
    const { open } = this;
    if (open === undefined) return;
    this.state.endElement(open);
    this.context.observer?.endElement();
    this.open = open.parent;
  }

  text(text: string, from: number, to: number, base: number, flags: number): void {
    if (this.state.ignoresText?.((flags & TokenFlag.Blank) !== 0) !== true)
      this.feed(text, from, to, base, flags, false);
  }

  token(kind: TokenKind, { text, start, end, contentStart, contentEnd }: Scanner, base: number): void {
    if (kind === TokenKind.CData) return this.feed(text, contentStart, contentEnd, base, TokenFlag.Unnormalized, true);
    this.state.markup?.(
      kind === TokenKind.Comment ? 'comment' : 'instruction',
      { start: base + start, end: base + end },
      '',
    );
  }

  endDocument(): void {
    this.state.endDocument();
  }

  private inside(open: OpenElement): OpenElement {
    return new OpenElement(this.context.tree, this.names, open);
  }

  private feed(text: string, from: number, to: number, base: number, flags: number, isCData: boolean): void {
    const { characters } = this;
    characters.text = text;
    characters.from = from;
    characters.to = to;
    characters.isCData = isCData;
    characters.flags = flags;
    characters.start = base + from;
    characters.end = base + to;
    this.state.text(characters);
  }
}
