import { XML_NAMESPACE } from '../../namespaces/names';
import { Bindings } from './bindings';
import type { Layout } from './layout';
import type { Output } from './output';
import type { Spelling } from './spelling';
import { type PendingAttribute, type PendingTag, TagSpeller } from './start-tag';
import type { Status } from './status';

interface OpenElement {
  readonly name: string;
  /** Where its content starts in the draft. */
  readonly place: number;
  /** Whether white space would be data in it: it, or an element around it, has text or preserves space. */
  isVerbatim: boolean;
  hasBreaks: boolean;
}

const preservesSpace = ({ uri, name, value }: PendingAttribute): boolean =>
  value === 'preserve' && (name === 'xml:space' || (name === 'space' && uri === XML_NAMESPACE));

/** Puts pieces of markup, already spelt, in order: it closes tags, pairs them, and breaks lines between them. */
export class Markup {
  autoFormatting = false;
  /** The start tag that may still get attributes. */
  tag: PendingTag | undefined;
  isEmpty = true;
  readonly bindings: Bindings | undefined;
  private readonly speller: TagSpeller;
  private readonly open: OpenElement[] = [];
  /** The top level, which in a fragment may hold text too. */
  private readonly top: OpenElement = { name: '', place: 0, isVerbatim: false, hasBreaks: false };

  constructor(
    private readonly output: Output,
    private readonly layout: Layout,
    private readonly status: Status,
    spelling: Spelling,
    namespaces: boolean,
  ) {
    this.bindings = namespaces ? new Bindings() : undefined;
    this.speller = new TagSpeller(this.bindings, spelling, status);
  }

  /** The number of elements that an end tag is still to close. */
  get depth(): number {
    return this.open.length + (this.tag?.isEmpty === false ? 1 : 0);
  }

  startElement(tag: PendingTag): void {
    this.closeTag();
    this.breakLine();
    this.tag = tag;
  }

  endElement(): void {
    if (this.tag?.isEmpty === false) return this.closeTag(true);
    this.closeTag();
    const element = this.open.pop();
    if (element === undefined) return;
    this.layout.depth = this.open.length;
    if (element.hasBreaks && !element.isVerbatim) this.writeBreak();
    this.write(`</${element.name}>`);
    this.bindings?.leave();
  }

  /** A comment, an instruction, a DOCTYPE or the declaration. */
  writeNode(text: string): void {
    this.closeTag();
    this.breakLine();
    this.write(text);
  }

  /** Anything beside which white space is data. */
  writeText(text: string): void {
    this.closeTag();
    const element = this.open.at(-1) ?? this.top;
    element.isVerbatim = true;
    this.output.draft.withdrawBreaks(element.place);
    this.write(text);
  }

  endLine(): void {
    this.closeTag();
    if (!this.top.isVerbatim) this.write(this.layout.lineEnd);
  }

  closeTag(isEmpty = this.tag?.isEmpty): void {
    const { tag } = this;
    if (tag === undefined) return;
    this.tag = undefined;
    this.write(this.speller.spell(tag) + (isEmpty ? '/>' : '>'));
    if (isEmpty) return this.bindings?.leave();
    const isVerbatim = (this.open.at(-1) ?? this.top).isVerbatim || tag.attributes.some(preservesSpace);
    this.open.push({ name: this.speller.name, place: this.output.draft.place, isVerbatim, hasBreaks: false });
    this.layout.depth = this.open.length;
  }

  /** The pending tag as it stands, which leaves it pending. */
  previewTag(): string {
    if (this.tag === undefined) return '';
    const text = this.speller.preview(this.tag) + (this.tag.isEmpty ? '/>' : '>');
    return this.status.isStopped ? '' : text;
  }

  write(text: string): void {
    this.isEmpty = false;
    if (text !== '' && !this.status.isStopped) this.output.draft.write(text);
  }

  private breakLine(): void {
    const element = this.open.at(-1) ?? this.top;
    if (!this.autoFormatting || this.isEmpty || element.isVerbatim || !this.layout.breaksLines) return;
    element.hasBreaks = true;
    this.writeBreak();
  }

  private writeBreak(): void {
    if (!this.status.isStopped) this.output.draft.writeBreak(this.layout.lineBreak());
  }
}
