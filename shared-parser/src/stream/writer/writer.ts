import { excerpt } from '../../diagnostics/wording';
import { XML_NAMESPACE } from '../../namespaces/names';
import { isBlank } from '../../scanner/characters';
import { predefinedEntity } from '../../scanner/references';
import { copyToken, type CurrentToken } from './copy';
import { Layout } from './layout';
import { Markup } from './markup';
import { Output, type OutputOptions } from './output';
import { Prolog } from './prolog';
import { Spelling } from './spelling';
import { declarationName, type PendingAttribute, pendingAttribute } from './start-tag';
import { Status, type XmlWriterError } from './status';

export type { XmlWriterError } from './status';

export type XmlStreamWriterOptions = OutputOptions & {
  readonly autoFormatting?: boolean;
  readonly autoFormattingIndent?: number;
  /** What ends the lines that the writer makes. `'\n'` by default. */
  readonly lineEnd?: '\n' | '\r\n' | '\r';
  readonly stopWritingOnError?: boolean;
  /** Whether Namespaces in XML applies. True by default. */
  readonly namespaces?: boolean;
  /** Writes content instead of a document: any number of elements and text, and references to any entity. */
  readonly fragment?: boolean;
};

/** A reader's attributes have this shape. */
export interface AttributeToWrite {
  readonly qualifiedName: string;
  readonly namespaceUri?: string;
  readonly value: string;
}

/** What a caller gives for a name: the qualified name, or the namespace URI and the name. */
type NameArguments<Rest extends unknown[] = []> =
  [qualifiedName: string, ...Rest] | [namespaceUri: string, name: string, ...Rest];

/**
 * Writes XML from calls in document order. What would make it ill-formed is left out and reported in `error`; the
 * calls themselves do not throw.
 */
export class XmlStreamWriter {
  /** @internal */
  protected readonly layout: Layout;
  private readonly status = new Status();
  private readonly output: Output;
  private readonly spelling: Spelling;
  private readonly markup: Markup;
  private readonly isFragment: boolean;
  private declaration = '';
  private prolog: Prolog | undefined;
  private hasRoot = false;
  private hasEnded = false;
  /** Declarations that wait for the next element. */
  private declarations: PendingAttribute[] = [];
  /** How many elements are open inside and including one that was refused. Nothing in them is written. */
  private refusedDepth = 0;

  constructor(options: XmlStreamWriterOptions = {}) {
    const { namespaces = true } = options;
    this.layout = new Layout(options.lineEnd);
    this.output = new Output(options, this.status);
    this.spelling = new Spelling(this.output.encoder, namespaces, this.status);
    this.markup = new Markup(this.output, this.layout, this.status, this.spelling, namespaces);
    this.isFragment = options.fragment ?? false;
    this.autoFormatting = options.autoFormatting ?? false;
    this.autoFormattingIndent = options.autoFormattingIndent ?? 4;
    this.stopWritingOnError = options.stopWritingOnError ?? false;
  }

  /** Whether elements, comments and instructions get lines of their own, where there is no text beside them. */
  get autoFormatting(): boolean {
    return this.markup.autoFormatting;
  }

  set autoFormatting(isOn: boolean) {
    this.markup.autoFormatting = isOn;
  }

  /** Spaces for each level; when negative, tabs. */
  get autoFormattingIndent(): number {
    return this.layout.indent;
  }

  set autoFormattingIndent(indent: number) {
    if (!Number.isInteger(indent)) throw new RangeError(`autoFormattingIndent must be a whole number, not ${indent}.`);
    this.layout.indent = indent;
  }

  get stopWritingOnError(): boolean {
    return this.status.stopsOnError;
  }

  set stopWritingOnError(stops: boolean) {
    this.status.stopsOnError = stops;
  }

  get hasError(): boolean {
    return this.status.error !== undefined;
  }

  /** The kind of the first error. */
  get error(): XmlWriterError | undefined {
    return this.status.error;
  }

  get errorString(): string {
    return this.status.message;
  }

  raiseError(message: string): void {
    this.status.fail('Custom', message);
  }

  writeStartDocument(version = '1.0', standalone?: boolean): void {
    if (!this.markup.isEmpty || this.markup.tag) return this.refuse('The XML declaration must come first.');
    if (!/^1\.[0-9]+$/.test(version))
      return this.refuse(`The XML version must be 1.0 or 1.1, not ${excerpt(version)}.`);
    this.spelling.version = version === '1.1' ? version : '1.0';
    const encoding = this.output.isEncoded ? ` encoding="${this.output.encoder.name}"` : '';
    const alone = standalone === undefined ? '' : ` standalone="${standalone ? 'yes' : 'no'}"`;
    this.markup.writeNode((this.declaration = `<?xml version="${version}"${encoding}${alone}?>`));
  }

  /** Closes the elements that are open, ends the line, and passes everything on. */
  writeEndDocument(): void {
    if (this.hasEnded) return;
    this.refusedDepth = 0;
    while (this.markup.depth > 0) this.markup.endElement();
    this.markup.endLine();
    this.output.flush();
    this.hasEnded = true;
    if (!this.hasRoot && !this.isFragment) this.refuse('The document has no root element.');
  }

  /** Takes a whole `<!DOCTYPE …>`. */
  writeDTD(doctype: string): void {
    if (!this.begin()) return;
    if (this.hasRoot || this.prolog) return this.refuse('A document has one DOCTYPE, before its root element.');
    if (!this.spelling.isLiteral(doctype, 'a DOCTYPE')) return;
    const prolog = new Prolog(this.declaration, doctype.trim());
    if (prolog.error !== undefined) return this.refuse(`The DOCTYPE is not well-formed. ${prolog.error}`);
    this.prolog = prolog;
    this.markup.writeNode(doctype.trim());
  }

  writeStartElement(...name: NameArguments): void {
    if (!this.startElement(name, false)) this.refusedDepth++;
  }

  /** Attributes may follow, and no `writeEndElement`. */
  writeEmptyElement(...name: NameArguments): void {
    this.startElement(name, true);
  }

  writeEndElement(): void {
    if (this.refusedDepth > 0) this.refusedDepth--;
    else if (this.markup.depth === 0) this.refuse('writeEndElement was called with no element open.');
    else {
      this.markup.endElement();
      if (this.markup.depth === 0 && !this.isFragment) this.output.flush();
    }
  }

  writeTextElement(...given: NameArguments<[text: string]>): void {
    if (given.length === 2) this.element(given[0], () => this.writeCharacters(given[1]));
    else this.element(given[0], given[1], () => this.writeCharacters(given[2]));
  }

  /** Writes an element around whatever `content` writes. */
  element(...given: NameArguments<[content: () => void]>): void {
    if (given.length === 2) this.writeStartElement(given[0]);
    else this.writeStartElement(given[0], given[1]);
    const result: unknown = (given.length === 2 ? given[1] : given[2])();
    if (result instanceof Promise) this.refuse('element() cannot wait. Use writeStartElement and writeEndElement.');
    this.writeEndElement();
  }

  writeAttribute(...given: NameArguments<[value: string]>): void {
    const attribute = given.length === 2 ? pendingAttribute(undefined, ...given) : pendingAttribute(...given);
    if (!this.isUsable(attribute.uri, attribute.name)) return;
    const { tag } = this.markup;
    if (tag !== undefined) tag.attributes.push(attribute);
    else this.refuse(`The attribute ${excerpt(attribute.name)} must directly follow the start of its element.`);
  }

  /** Takes a reader's attributes, or an object from qualified names to values. */
  writeAttributes(attributes: Iterable<AttributeToWrite> | Readonly<Record<string, string>>): void {
    if (!(Symbol.iterator in attributes)) {
      for (const [name, value] of Object.entries(attributes)) this.writeAttribute(name, value);
      return;
    }
    for (const { namespaceUri, qualifiedName, value } of attributes) {
      if (namespaceUri && this.markup.bindings) this.writeAttribute(namespaceUri, qualifiedName, value);
      else this.writeAttribute(qualifiedName, value);
    }
  }

  /** Declares a prefix on the element just started, or else on the next one. Without `prefix` it makes one up. */
  writeNamespace(namespaceUri: string, prefix?: string): void {
    const chosen = prefix ?? (namespaceUri === XML_NAMESPACE ? 'xml' : this.markup.bindings?.newPrefix());
    if (chosen !== undefined) this.declare(declarationName(chosen), namespaceUri);
    else this.refuse('With namespaces turned off, writeNamespace needs a prefix.');
  }

  writeDefaultNamespace(namespaceUri: string): void {
    this.declare(declarationName(''), namespaceUri);
  }

  /** Even empty text keeps auto-formatting out of the element. */
  writeCharacters(text: string): void {
    if (this.isOutsideRoot && isBlank(text)) {
      if (this.autoFormatting || text === '' || !this.begin()) return;
      this.markup.writeNode(text);
    } else if (this.beginContent('Text')) this.markup.writeText(this.spelling.escaped(text, 'text'));
  }

  writeCDATA(text: string): void {
    if (this.beginContent('A CDATA section')) this.markup.writeText(this.spelling.cdata(text));
  }

  writeEntityReference(name: string): void {
    if (!this.beginContent('An entity reference') || !this.spelling.isPlainName(name)) return;
    if (predefinedEntity(name) === undefined && !this.isFragment) {
      const undeclared = `The entity &${excerpt(name)}; is not declared. Declare it with writeDTD.`;
      const error = this.prolog ? this.prolog.referenceError(name) : undeclared;
      if (error !== undefined) return this.refuse(error);
    }
    this.markup.writeText(`&${name};`);
  }

  writeComment(text: string): void {
    if (!this.begin() || !this.spelling.isLiteral(text, 'a comment')) return;
    if (!`${text}-`.includes('--')) this.markup.writeNode(`<!--${text}-->`);
    else this.status.fail('InvalidCharacter', 'A comment cannot hold "--" or end in "-".');
  }

  writeProcessingInstruction(target: string, data = ''): void {
    if (!this.begin() || !this.spelling.isPlainName(target) || !this.spelling.isLiteral(data, 'an instruction')) return;
    if (target.toLowerCase() === 'xml') return this.refuse('The target xml is reserved. Call writeStartDocument.');
    if (!data.includes('?>')) this.markup.writeNode(`<?${target}${data === '' ? '' : ' '}${data}?>`);
    else this.status.fail('InvalidCharacter', 'An instruction cannot hold "?>".');
  }

  /** Writes the token that a reader stands on. */
  writeCurrentToken(reader: CurrentToken): void {
    // The bindings of the parent must be in force before the copy asks for them.
    if (reader.tokenType === 'StartElement') this.markup.closeTag();
    copyToken(reader, this, this.markup.bindings);
  }

  /** Waits while the stream is full. Call it now and then in a long loop. It rejects if the stream has failed. */
  async drain(): Promise<void> {
    await this.output.destination.drained?.(false);
  }

  /** Passes on all that has been written, ending a start tag if need be, and waits until the stream has taken it. */
  async flush(): Promise<void> {
    this.markup.closeTag();
    this.output.flush();
    await this.output.destination.drained?.(true);
  }

  /** What has been written so far. It is empty for a writer that has an `output`. */
  toString(): string {
    const { text } = this.output;
    return text === undefined ? '' : text + this.markup.previewTag();
  }

  /** The same in the writer's encoding, which is UTF-8 by default. */
  toBytes(): Uint8Array {
    return this.output.encodeFirst(this.toString());
  }

  private get isOutsideRoot(): boolean {
    return !this.isFragment && this.markup.depth === 0;
  }

  private startElement(given: NameArguments, isEmpty: boolean): boolean {
    const [uri, name] = given.length === 1 ? [undefined, given[0]] : given;
    if (!this.begin()) return false;
    this.markup.closeTag();
    if (!this.isUsable(uri, name)) return false;
    if (this.hasRoot && this.isOutsideRoot) {
      return this.status.fail('NotWellFormed', `<${excerpt(name)}> would be a second root. For that, set fragment.`);
    }
    this.hasRoot = true;
    this.markup.startElement({ uri, name, attributes: this.declarations, isEmpty });
    this.declarations = [];
    return true;
  }

  private declare(name: string, namespaceUri: string): void {
    if (!this.isUsable(undefined, name)) return;
    const { tag } = this.markup;
    (tag?.attributes ?? this.declarations).push({ uri: undefined, name, value: namespaceUri });
  }

  private isUsable(uri: string | undefined, name: string): boolean {
    if (this.refusedDepth > 0 || !this.spelling.isQualifiedName(name)) return false;
    if (!uri || this.markup.bindings) return true;
    return this.status.fail('NotWellFormed', `With namespaces turned off, ${excerpt(name)} cannot be given a URI.`);
  }

  /** Whether a node may be written now. An encoding that a reader could not guess gets its declaration. */
  private begin(): boolean {
    if (this.hasEnded) return this.status.fail('NotWellFormed', 'Nothing can be written after writeEndDocument.');
    const isFirst = this.markup.isEmpty && !this.markup.tag && !this.isFragment;
    if (isFirst && this.output.needsDeclaration) this.writeStartDocument();
    return this.refusedDepth === 0;
  }

  private beginContent(what: string): boolean {
    if (!this.begin()) return false;
    if (this.isOutsideRoot) return this.status.fail('NotWellFormed', `${what} cannot stand outside the root element.`);
    this.markup.closeTag();
    return true;
  }

  private refuse(message: string): void {
    this.status.fail('NotWellFormed', message);
  }
}
