import type { EntityResolver } from '../../dtd/resolver';

/** Each value is its own name, so `'StartElement'` and `TokenType.StartElement` are the same. */
export const TokenType = {
  NoToken: 'NoToken',
  Invalid: 'Invalid',
  StartDocument: 'StartDocument',
  EndDocument: 'EndDocument',
  StartElement: 'StartElement',
  EndElement: 'EndElement',
  Characters: 'Characters',
  Comment: 'Comment',
  DTD: 'DTD',
  EntityReference: 'EntityReference',
  ProcessingInstruction: 'ProcessingInstruction',
} as const;

export type TokenType = keyof typeof TokenType;

/** Text, or bytes whose encoding the document itself shows. */
export type XmlData = string | Uint8Array | ArrayBuffer;

/** A Node stream, a web stream, or any other asynchronous source of chunks. */
export type XmlDataStream =
  | AsyncIterable<XmlData>
  | {
      getReader(): {
        read(): Promise<{ done: boolean; value?: XmlData }>;
        cancel(): Promise<void>;
      };
    };

/** An element in which a helper of the reader ran out of data, with its text so far. */
export interface Unfinished {
  readonly depth: number;
  text: string;
}

export interface ReadOptions {
  /** The name or address of the document. Errors carry it, and system identifiers are relative to it. */
  readonly uri?: string;
  /** Whether Namespaces in XML applies. True by default. */
  readonly namespaces?: boolean;
  /** Gives the external subset and external entities. Without one, nothing outside the document is read. */
  readonly resolver?: EntityResolver;
  /** How many characters entities may expand to. Ten million by default. */
  readonly maxEntityExpansion?: number;
}

export interface XmlStreamReaderOptions extends ReadOptions {
  /** Allows any number of elements at the top, as in a log. False by default. */
  readonly multipleRoots?: boolean;
}

export interface XmlAttribute {
  /** The local name. */
  readonly name: string;
  readonly prefix: string;
  readonly qualifiedName: string;
  /** `''` for none. */
  readonly namespaceUri: string;
  readonly value: string;
  /** Whether it comes from the DTD, and not from the tag. */
  readonly isDefault: boolean;
}

export interface XmlNamespaceDeclaration {
  /** `''` for the default namespace. */
  readonly prefix: string;
  readonly namespaceUri: string;
}

/** What a declaration does not give is `''`. */
export interface XmlNotationDeclaration {
  readonly name: string;
  readonly publicId: string;
  readonly systemId: string;
}

export interface XmlEntityDeclaration extends XmlNotationDeclaration {
  /** The replacement text of an internal entity. */
  readonly value: string;
  /** The notation of an unparsed entity. */
  readonly notationName: string;
}
