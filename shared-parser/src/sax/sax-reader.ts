import { resolveAddress } from '../dtd/external';
import type { EntityRequest, EntityResolver } from '../dtd/resolver';
import type { XmlError } from '../stream/reader/error';
import { type DocumentParser, parserFor } from '../stream/reader/parser';
import type { TokenType, XmlData, XmlStreamReaderOptions } from '../stream/reader/types';
import { type SaxAttribute, SaxAttributes } from './attributes';
import { DtdEvents } from './dtd-events';
import type {
  ContentHandler,
  DeclHandler,
  DtdHandler,
  ErrorHandler,
  LexicalHandler,
  Locator,
  SaxEntityResolver,
  SaxHandlers,
} from './handlers';

export type SaxReaderOptions = SaxHandlers &
  Pick<XmlStreamReaderOptions, 'uri' | 'maxEntityExpansion' | 'multipleRoots'>;

const FEATURE_BASE = 'http://xml.org/sax/features/';
const PROPERTY_BASE = 'http://xml.org/sax/properties/';
const PROPERTIES = ['lexical-handler', 'declaration-handler', 'document-xml-version'];
/** Unwinds from wherever a handler returned false. */
const STOP = new Error('A handler stopped the parse.');

/** Whether an address is a path, or a file URL without a host. */
const isLocal = (address: string): boolean => /^(?:file:\/\/\/|[a-z]:[/\\]|[/\\]|(?=[^:]*$))[^/\\\s]/i.test(address);

function propertyOf(name: string): string {
  const short = name.replace(PROPERTY_BASE, '');
  if (PROPERTIES.includes(short)) return short;
  throw new RangeError(`There is no property ${name}. The properties are ${PROPERTIES.join(', ')}.`);
}

function obey(outcome: unknown): void {
  if (outcome === false) throw STOP;
}

/** Reads a document and calls its handlers, as SAX2 describes. */
export class SaxReader implements SaxHandlers {
  contentHandler?: ContentHandler;
  errorHandler?: ErrorHandler;
  dtdHandler?: DtdHandler;
  declHandler?: DeclHandler;
  lexicalHandler?: LexicalHandler;
  entityResolver?: SaxEntityResolver;
  private readonly features = new Map([
    ['namespaces', true],
    ['namespace-prefixes', false],
  ]);
  /** Set while a document is being read. */
  private parser: DocumentParser | undefined;
  private reportsDeclarations = false;
  private hasStarted = false;
  private hasStopped = false;
  private lastError: XmlError | undefined;

  constructor(private readonly options: SaxReaderOptions = {}) {
    this.contentHandler = options.contentHandler;
    this.errorHandler = options.errorHandler;
    this.dtdHandler = options.dtdHandler;
    this.declHandler = options.declHandler;
    this.lexicalHandler = options.lexicalHandler;
    this.entityResolver = options.entityResolver;
  }

  /** A feature is `namespaces` or `namespace-prefixes`, with or without the address that SAX2 puts before it. */
  hasFeature(name: string): boolean {
    return this.features.has(name.replace(FEATURE_BASE, ''));
  }

  getFeature(name: string): boolean {
    const value = this.features.get(name.replace(FEATURE_BASE, ''));
    if (value !== undefined) return value;
    throw new RangeError(`There is no feature ${name}. The features are namespaces and namespace-prefixes.`);
  }

  /** It holds from the next document on. With both features off, a parse is refused. */
  setFeature(name: string, value: boolean): void {
    if (this.getFeature(name) !== value) this.features.set(name.replace(FEATURE_BASE, ''), value);
  }

  /** A property is `lexical-handler`, `declaration-handler` or `document-xml-version`, with or without its address. */
  hasProperty(name: string): boolean {
    return PROPERTIES.includes(name.replace(PROPERTY_BASE, ''));
  }

  /** The version is known from `startDocument` to `endDocument`. */
  getProperty(name: string): LexicalHandler | DeclHandler | string | undefined {
    const property = propertyOf(name);
    if (property === 'document-xml-version') return this.hasStarted ? this.parser?.scanner.version : undefined;
    return property === 'lexical-handler' ? this.lexicalHandler : this.declHandler;
  }

  setProperty(name: string, handler: LexicalHandler | DeclHandler | undefined): void {
    const property = propertyOf(name);
    if (property === 'document-xml-version') throw new RangeError(`The property ${name} can only be read.`);
    if (property === 'lexical-handler') this.lexicalHandler = handler as LexicalHandler | undefined;
    else this.declHandler = handler as DeclHandler | undefined;
  }

  /** Why the last document was not well-formed. */
  get exception(): XmlError | undefined {
    return this.lastError;
  }

  /**
   * Reads a document; with `incremental`, only its first chunk. False when a handler stopped it or `fatalError` was
   * called. Without a `fatalError` method, a mistake throws an `XmlError`.
   */
  parse(input: XmlData, incremental = false): boolean {
    const parser = this.begin();
    if (incremental) parser.source.add(input);
    else parser.source.addWhole(input);
    return this.run(parser);
  }

  /** Reads the next chunk, starting a document if none is being read. Without a chunk, it ends the document. */
  parseContinue(chunk?: XmlData): boolean {
    if (this.hasStopped) {
      this.hasStopped = chunk !== undefined;
      return false;
    }
    const parser = this.parser ?? this.begin();
    if (chunk === undefined) parser.source.end();
    else parser.source.add(chunk);
    return this.run(parser);
  }

  private begin(): DocumentParser {
    const namespaces = this.getFeature('namespaces');
    this.reportsDeclarations = this.getFeature('namespace-prefixes');
    if (!namespaces && !this.reportsDeclarations) {
      throw new RangeError('The features namespaces and namespace-prefixes cannot both be false. Turn one on.');
    }
    const { uri, maxEntityExpansion, multipleRoots } = this.options;
    const parser = parserFor({
      uri,
      multipleRoots,
      maxEntityExpansion,
      namespaces,
      resolver: (request) => this.resolve(request),
    });
    parser.onEntity = (name, isStart): void =>
      obey(isStart ? this.lexicalHandler?.startEntity?.(name) : this.lexicalHandler?.endEntity?.(name));
    this.hasStarted = this.hasStopped = false;
    this.lastError = undefined;
    return (this.parser = parser);
  }

  private resolve(request: EntityRequest): ReturnType<EntityResolver> {
    const address = resolveAddress(request);
    // The SAX2 method could not be told that fetching this address would give away the text of another file.
    if (request.tainted && !isLocal(address)) return undefined;
    const answer = this.entityResolver?.resolveEntity?.(request.publicId ?? null, address);
    if (answer === false) throw STOP;
    return answer ?? undefined;
  }

  private run(parser: DocumentParser): boolean {
    try {
      for (let type = parser.next(); type !== 'Invalid'; type = parser.next()) {
        this.dispatch(type, parser);
        if (type !== 'EndDocument') continue;
        this.parser = undefined;
        return true;
      }
      if (parser.error === undefined) return true;
      this.lastError = parser.error;
      const isHandled = this.errorHandler?.fatalError !== undefined;
      this.errorHandler?.fatalError?.(parser.error);
      // SAX2 ends a document that it has given up too, so that a handler can release what it holds.
      if (this.hasStarted) this.contentHandler?.endDocument?.();
      throw isHandled ? STOP : parser.error;
    } catch (error) {
      this.parser = undefined;
      this.hasStopped = !parser.source.hasEnded;
      if (error !== STOP) throw error;
      return false;
    }
  }

  private dispatch(type: TokenType, parser: DocumentParser): void {
    const handler = this.contentHandler;
    switch (type) {
      case 'StartElement':
        return this.startElement(parser);
      case 'EndElement':
        return this.endElement(parser);
      case 'Characters':
        return this.characters(parser);
      case 'Comment':
        return obey(this.lexicalHandler?.comment?.(parser.content));
      case 'ProcessingInstruction':
        return obey(handler?.processingInstruction?.(parser.name.qualified, parser.content));
      case 'EntityReference':
        return obey(handler?.skippedEntity?.(parser.name.qualified));
      case 'DTD':
        for (const outcome of new DtdEvents(this, parser, parser.expansion.entities.dtd).all()) obey(outcome);
        return;
      case 'StartDocument':
        this.hasStarted = true;
        obey(handler?.setDocumentLocator?.(locatorOf(parser)));
        return obey(handler?.startDocument?.());
      default:
        return obey(handler?.endDocument?.());
    }
  }

  private startElement(parser: DocumentParser): void {
    const { names, name, namespaceUri, depth } = parser;
    for (const declared of names.declaredAt(depth - 1)) {
      obey(this.contentHandler?.startPrefixMapping?.(declared.prefix, declared.namespaceUri));
    }
    const local = names.namespaces ? name.local : '';
    obey(this.contentHandler?.startElement?.(namespaceUri, local, name.qualified, this.attributesOf(parser)));
  }

  private attributesOf({ attributes, names, name: element }: DocumentParser): SaxAttributes {
    const definitions = names.dtd?.attributes.get(element.qualified);
    const items = attributes.list(this.reportsDeclarations).map((attribute): SaxAttribute => {
      const { qualifiedName: qName, namespaceUri, name, value, isDefault } = attribute;
      const declared = definitions?.get(qName)?.type ?? 'CDATA';
      const type = declared === 'enumeration' ? 'NMTOKEN' : declared;
      return { uri: namespaceUri, localName: names.namespaces ? name : '', qName, type, value, specified: !isDefault };
    });
    return new SaxAttributes(items);
  }

  private endElement({ names, name, namespaceUri, undeclared }: DocumentParser): void {
    obey(this.contentHandler?.endElement?.(namespaceUri, names.namespaces ? name.local : '', name.qualified));
    for (const { prefix } of undeclared ?? []) obey(this.contentHandler?.endPrefixMapping?.(prefix));
  }

  private characters(parser: DocumentParser): void {
    const handler = this.contentHandler;
    if (parser.isCData) {
      obey(this.lexicalHandler?.startCDATA?.());
      if (parser.characters !== '') obey(handler?.characters?.(parser.characters));
      return obey(this.lexicalHandler?.endCDATA?.());
    }
    const declared =
      handler?.ignorableWhitespace && parser.names.dtd?.elements.get(parser.elements[parser.depth - 1].qualified);
    const isIgnorable = declared?.content?.kind === 'children' && parser.isWhitespace;
    obey(isIgnorable ? handler?.ignorableWhitespace?.(parser.characters) : handler?.characters?.(parser.characters));
  }
}

function locatorOf(parser: DocumentParser): Locator {
  return {
    systemId: parser.options.uri ?? null,
    get lineNumber(): number {
      return parser.position.line;
    },
    get columnNumber(): number {
      return parser.position.column;
    },
  };
}
