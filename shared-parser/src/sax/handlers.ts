// The SAX2 interfaces. Every method is optional, and one that returns false stops the parse.
import type { EntityAnswer } from '../dtd/resolver';
import type { XmlError } from '../stream/reader/error';
import type { SaxAttributes } from './attributes';

/** Only `false` has a meaning. */
type Outcome = unknown;

/** The place just after the current event. */
export interface Locator {
  /** The `uri` option, or null. */
  readonly systemId: string | null;
  /** From 1. */
  readonly lineNumber: number;
  /** From 1. */
  readonly columnNumber: number;
}

export interface ContentHandler {
  setDocumentLocator?(locator: Locator): Outcome;
  startDocument?(): Outcome;
  endDocument?(): Outcome;
  startPrefixMapping?(prefix: string, uri: string): Outcome;
  endPrefixMapping?(prefix: string): Outcome;
  /** Without the feature `namespaces`, `uri` and `localName` are `''`. */
  startElement?(uri: string, localName: string, qName: string, attributes: SaxAttributes): Outcome;
  endElement?(uri: string, localName: string, qName: string): Outcome;
  characters?(text: string): Outcome;
  /** White space where the DTD allows only elements. A handler without this method gets it as `characters`. */
  ignorableWhitespace?(text: string): Outcome;
  processingInstruction?(target: string, data: string): Outcome;
  /** An entity that was not read: `name`, `%name`, or `[dtd]` for the external subset. */
  skippedEntity?(name: string): Outcome;
}

export interface ErrorHandler {
  /** An attribute or entity is declared twice. */
  warning?(error: XmlError): Outcome;
  /** A validity error that reading the DTD has shown. The reader does not validate. */
  error?(error: XmlError): Outcome;
  /** The document is not well-formed. The parse ends. */
  fatalError?(error: XmlError): Outcome;
}

export interface DtdHandler {
  notationDecl?(name: string, publicId: string | null, systemId: string | null): Outcome;
  unparsedEntityDecl?(name: string, publicId: string | null, systemId: string, notationName: string): Outcome;
}

/** The name of a parameter entity starts with `%`. Only the first declaration of an attribute or entity is reported. */
export interface DeclHandler {
  /** `model` is `EMPTY`, `ANY`, or a group without white space. */
  elementDecl?(name: string, model: string): Outcome;
  /** `mode` is `#REQUIRED`, `#IMPLIED`, `#FIXED` or null. */
  attributeDecl?(elementName: string, name: string, type: string, mode: string | null, value: string | null): Outcome;
  internalEntityDecl?(name: string, value: string): Outcome;
  externalEntityDecl?(name: string, publicId: string | null, systemId: string): Outcome;
}

export interface LexicalHandler {
  startDTD?(name: string, publicId: string | null, systemId: string | null): Outcome;
  endDTD?(): Outcome;
  /** Around the content of a general entity. */
  startEntity?(name: string): Outcome;
  endEntity?(name: string): Outcome;
  startCDATA?(): Outcome;
  endCDATA?(): Outcome;
  comment?(text: string): Outcome;
}

export interface SaxEntityResolver {
  /** `systemId` is made absolute where the base is known. Null or undefined skips the entity. */
  resolveEntity?(
    publicId: string | null,
    systemId: string,
  ): EntityAnswer | string | Uint8Array | null | undefined | false;
}

export interface SaxHandlers {
  contentHandler?: ContentHandler;
  errorHandler?: ErrorHandler;
  dtdHandler?: DtdHandler;
  declHandler?: DeclHandler;
  lexicalHandler?: LexicalHandler;
  entityResolver?: SaxEntityResolver;
}
