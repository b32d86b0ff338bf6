import { problem, span } from '../../diagnostics/problem';
import { excerpt } from '../../diagnostics/wording';
import { namespaceOfAttribute } from './attributes';
import { Chunks, isStream } from './chunks';
import type { XmlError, XmlReaderError } from './error';
import { type DocumentParser, parserFor } from './parser';
import { keepSpecimen, SPECIMEN } from './specimen';
import { TokenTests } from './token-tests';
import type {
  TokenType,
  Unfinished,
  XmlAttribute,
  XmlData,
  XmlDataStream,
  XmlEntityDeclaration,
  XmlNamespaceDeclaration,
  XmlNotationDeclaration,
  XmlStreamReaderOptions,
} from './types';

/** What `readElementText` does about elements inside the element. */
export type ChildElements = 'ErrorOnUnexpectedElement' | 'IncludeChildElements' | 'SkipChildElements';

const NONE: readonly never[] = Object.freeze([]);
const NEEDS_DATA = 'The document is not complete. Call addData with more of it, or end.';

/** Reads a document one token at a time, and stops at the first mistake. Properties describe the current token. */
export class XmlStreamReader extends TokenTests {
  private parser: DocumentParser;
  private chunks: Chunks | undefined;
  private knownAttributes: readonly XmlAttribute[] | undefined;
  /** The element that a call ran out of data in. The same call goes on with it. */
  private unfinished: Unfinished | undefined;
  private canWait = false;

  /** Data that is given here is the whole document. Without any, use `addData` and `end`. */
  constructor(data?: XmlData | XmlDataStream, options: XmlStreamReaderOptions = {}) {
    super();
    keepSpecimen(specimenReader);
    this.parser = parserFor(options);
    if (data === undefined) return;
    if (isStream(data)) this.chunks = new Chunks(data);
    else this.parser.source.addWhole(data);
  }

  /** Adds the next chunk, which may end anywhere. */
  addData(chunk: XmlData): void {
    this.parser.source.add(chunk);
    if (this.needsData) this.type = 'NoToken';
  }

  /** Says that no more data will come. */
  end(): void {
    this.parser.source.end();
    if (this.needsData) this.type = 'NoToken';
  }

  /** Makes the reader as new, without data and with the same options. A stream that it was reading is closed. */
  clear(): void {
    void this.chunks?.close();
    this.parser = parserFor(this.parser.options);
    this.type = 'NoToken';
    this.chunks = this.knownAttributes = this.unfinished = undefined;
  }

  readNext(): TokenType {
    this.knownAttributes = this.unfinished = undefined;
    const type = (this.type = this.parser.next());
    if (type === 'Invalid' && this.parser.error !== undefined) void this.chunks?.close();
    return type;
  }

  /** Yields the tokens that the data so far allows. A mistake gives one last `Invalid`; a lack of data gives none. */
  [Symbol.iterator](): Iterator<TokenType> {
    return {
      next: (): IteratorResult<TokenType> => {
        const done = this.isOver || (this.readNext() === 'Invalid' && this.needsData);
        return { done, value: this.type } as IteratorResult<TokenType>;
      },
    };
  }

  /** Yields every token of the stream that the reader was made with. Leaving the loop closes the stream. */
  [Symbol.asyncIterator](): AsyncIterator<TokenType> {
    const { chunks } = this;
    let isClosed = false;
    const close = async (): Promise<IteratorResult<TokenType>> => {
      isClosed = true;
      await chunks?.close();
      return { done: true, value: undefined };
    };
    // Not a generator, which would make several promises for each token.
    const next = async (): Promise<IteratorResult<TokenType>> => {
      try {
        while (!isClosed && !this.isOver) {
          this.readNext();
          if (!this.needsData) return { done: false, value: this.type };
          if (!(await this.pull())) break;
        }
      } catch (error) {
        await close();
        throw error;
      }
      return close();
    };
    return { next, return: close };
  }

  /** Reads on to the next start tag within the current element. False at the element's end, and on any error. */
  readNextStartElement(): boolean {
    for (;;) {
      const type = this.readNext();
      if (type === 'StartElement') return true;
      if (this.needsData) this.pause(undefined);
      if (type === 'EndElement' || this.atEnd) return false;
    }
  }

  /** Reads on to the end tag of the current element. */
  skipCurrentElement(): void {
    const { depth } = this.unfinished ?? this.parser;
    while (!this.isOver && (this.readNext() !== 'EndElement' || this.parser.depth >= depth)) {
      if (this.needsData) return this.pause({ depth, text: '' });
    }
  }

  /** On a start tag: reads on to its end tag, and gives the text between them. On any error it gives `''`. */
  readElementText(children: ChildElements = 'ErrorOnUnexpectedElement'): string {
    const { parser } = this;
    if (this.type !== 'StartElement' && this.unfinished === undefined) return '';
    const state = this.unfinished ?? { depth: parser.depth, text: '' };
    for (let type = this.readNext(); type !== 'Invalid'; type = this.readNext()) {
      if (parser.depth < state.depth) return state.text;
      if (type === 'StartElement' && children === 'ErrorOnUnexpectedElement') {
        const message = `Only text was expected here, but <${excerpt(this.qualifiedName)}> came.`;
        this.type = parser.fail(problem('', span(parser.start, parser.at), message), 'UnexpectedElement');
      } else if (parser.depth === state.depth || children === 'IncludeChildElements') {
        if (type === 'Characters') state.text += parser.characters;
        else if (type === 'EntityReference') state.text += `&${this.name};`;
      }
    }
    if (this.needsData) this.pause(state);
    return '';
  }

  /** `readNextStartElement` for a stream: it waits for data. */
  readNextStartElementAsync(): Promise<boolean> {
    return this.withData(() => this.readNextStartElement());
  }

  /** `skipCurrentElement` for a stream: it waits for data. */
  skipCurrentElementAsync(): Promise<void> {
    return this.withData(() => this.skipCurrentElement());
  }

  /** `readElementText` for a stream: it waits for data. */
  readElementTextAsync(children?: ChildElements): Promise<string> {
    return this.withData(() => this.readElementText(children));
  }

  /** Stops reading with a `Custom` error at the current place, unless it has stopped with an error already. */
  raiseError(message: string): void {
    const { parser } = this;
    if (parser.error === undefined) parser.fail(problem('', span(parser.at, parser.at), message), 'Custom');
    this.readNext();
  }

  get error(): XmlReaderError | undefined {
    return this.needsData ? 'PrematureEndOfDocument' : this.parser.error?.kind;
  }

  /** The cause and the remedy; `lineNumber` and `columnNumber` give the place. */
  get errorString(): string {
    return this.exception?.reason ?? '';
  }

  /** The error with its source name, line and column, ready to be thrown. */
  get exception(): XmlError | undefined {
    const { parser } = this;
    return this.needsData ? parser.errorAt(parser.at, 'PrematureEndOfDocument', NEEDS_DATA) : parser.error;
  }

  get namespaceProcessing(): boolean {
    return this.parser.names.namespaces;
  }

  /** The local name of an element, or the name of an entity that was not expanded. */
  get name(): string {
    return this.isOnTag || this.type === 'EntityReference' ? this.parser.name.local : '';
  }

  get prefix(): string {
    return this.isOnTag ? this.parser.name.prefix : '';
  }

  get qualifiedName(): string {
    return this.isOnTag ? this.parser.name.qualified : '';
  }

  /** `''` for none. */
  get namespaceUri(): string {
    return this.isOnTag ? this.parser.namespaceUri : '';
  }

  /** In the order written, then the defaults from the DTD. Namespace declarations are not among them. */
  get attributes(): readonly XmlAttribute[] {
    if (this.type !== 'StartElement' || this.parser.attributes.count === 0) return NONE;
    return (this.knownAttributes ??= this.parser.attributes.list(false));
  }

  /** The value of one attribute of the current start tag. */
  attribute(qualifiedName: string): string | undefined;
  attribute(namespaceUri: string, name: string): string | undefined;
  attribute(first: string, local?: string): string | undefined {
    if (this.type !== 'StartElement') return undefined;
    const { attributes } = this.parser;
    if (local === undefined) {
      const index = attributes.indexOf(first);
      return index < 0 ? undefined : attributes.valueAt(index);
    }
    for (let index = 0; index < attributes.count; index++) {
      const name = attributes.nameAt(index);
      if (name.local === local && namespaceOfAttribute(name) === first) return attributes.valueAt(index);
    }
    return undefined;
  }

  get namespaceDeclarations(): readonly XmlNamespaceDeclaration[] {
    return this.type === 'StartElement' ? this.parser.names.declaredAt(this.parser.depth - 1) : NONE;
  }

  /** @internal */
  uriOfPrefix(prefix: string): string | undefined {
    return this.parser.names.uriOf(prefix);
  }

  /** The characters, the text of a comment, or the whole DOCTYPE. */
  get text(): string {
    if (this.type === 'Characters') return this.parser.characters;
    return this.type === 'Comment' ? this.parser.content : this.type === 'DTD' ? this.parser.markup : '';
  }

  get isWhitespace(): boolean {
    return this.type === 'Characters' && this.parser.isWhitespace;
  }

  get isCDATA(): boolean {
    return this.type === 'Characters' && this.parser.isCData;
  }

  get processingInstructionTarget(): string {
    return this.type === 'ProcessingInstruction' ? this.parser.name.qualified : '';
  }

  get processingInstructionData(): string {
    return this.type === 'ProcessingInstruction' ? this.parser.content : '';
  }

  /** As declared, or `''`. This and the other facts of the declaration and the DTD stay once they have been read. */
  get documentVersion(): string {
    return this.parser.declaration?.version ?? '';
  }

  get documentEncoding(): string {
    return this.parser.declaration?.encoding ?? '';
  }

  get isStandaloneDocument(): boolean {
    return this.parser.declaration?.standalone === true;
  }

  get hasStandaloneDeclaration(): boolean {
    return this.parser.declaration?.standalone !== undefined;
  }

  get dtdName(): string {
    return this.parser.names.dtd?.header?.name ?? '';
  }

  get dtdPublicId(): string {
    return this.parser.names.dtd?.header?.publicId ?? '';
  }

  get dtdSystemId(): string {
    return this.parser.names.dtd?.header?.systemId ?? '';
  }

  /** The general entities. */
  get entityDeclarations(): readonly XmlEntityDeclaration[] {
    return [...(this.parser.names.dtd?.entities.values() ?? [])].map(
      ({ name, publicId = '', systemId = '', value = '', notationName = '' }) => ({
        name,
        publicId,
        systemId,
        value,
        notationName,
      }),
    );
  }

  get notationDeclarations(): readonly XmlNotationDeclaration[] {
    const notations = [...(this.parser.names.dtd?.notations.values() ?? [])];
    return notations.map(({ name, publicId = '', systemId = '' }) => ({ name, publicId, systemId }));
  }

  /** Of the place just after the current token, or of the error. From 1. */
  get lineNumber(): number {
    return this.parser.position.line;
  }

  /** From 1, in UTF-16 code units. */
  get columnNumber(): number {
    return this.parser.position.column;
  }

  /** The same place, in UTF-16 code units from the start of the document. */
  get characterOffset(): number {
    return this.parser.source.base + this.parser.inSource(this.parser.at);
  }

  /** Where the current token starts. A token that comes out of an entity has the offsets of the reference. */
  get tokenStart(): number {
    return this.parser.source.base + this.parser.inSource(this.parser.start);
  }

  get tokenEnd(): number {
    return this.parser.source.base + (this.parser.expansion.open.at(0)?.reference.end ?? this.parser.at);
  }

  /** The qualified names of the open elements, as in `/a/b`. On a tag, its element is the last. */
  get path(): string {
    const { elements, depth } = this.parser;
    const open = elements.slice(0, this.type === 'EndElement' ? depth + 1 : depth);
    return `/${open.map(({ qualified }) => qualified).join('/')}`;
  }

  private get isOnTag(): boolean {
    return this.type === 'StartElement' || this.type === 'EndElement';
  }

  private get needsData(): boolean {
    return this.type === 'Invalid' && this.parser.error === undefined;
  }

  private get isOver(): boolean {
    return this.type === 'EndDocument' || this.parser.error !== undefined;
  }

  /** Takes the next chunk from the stream. False when there is no stream to take from. */
  private async pull(): Promise<boolean> {
    const { chunks } = this;
    if (chunks === undefined || this.parser.source.hasEnded) return false;
    const chunk = await chunks.next();
    if (chunks !== this.chunks) return false;
    if (chunk === undefined) this.end();
    else this.addData(chunk);
    return true;
  }

  private async withData<Result>(read: () => Result): Promise<Result> {
    this.canWait = true;
    try {
      let result = read();
      while (this.needsData && (await this.pull())) result = read();
      return result;
    } catch (error) {
      await this.chunks?.close();
      throw error;
    } finally {
      this.canWait = false;
    }
  }

  /** A helper has run out of data. In a loop over a stream, its caller would not notice and would lose text. */
  private pause(state: Unfinished | undefined): void {
    this.unfinished = state;
    if (this.chunks === undefined || this.canWait) return;
    throw new Error('This call needs more of the stream. Await the method of the same name that ends in Async.');
  }
}

function specimenReader(): XmlStreamReader {
  const reader = new XmlStreamReader(SPECIMEN);
  reader.readNextStartElement();
  return reader;
}
