// The public API. Whatever is exported here must keep working.
import { check as checkTree } from './check/check';
import type { Problem } from './diagnostics/problem';
import type { ReadOptions } from './stream/reader/types';
import { parse as parseTree, type SyntaxTree as FullTree } from './syntax/tree';

export type { Fix, Problem, RelatedPlace, Severity, Span, TextChange } from './diagnostics/problem';
export type { EntityAnswer, EntityRequest, EntityResolver } from './dtd/resolver';

export { type DecodedXml, decodeXml } from './stream/reader/decode';
export { XmlError, type XmlReaderError } from './stream/reader/error';
export { type ChildElements, XmlStreamReader } from './stream/reader/reader';
export {
  type ReadOptions,
  TokenType,
  type XmlAttribute,
  type XmlData,
  type XmlDataStream,
  type XmlEntityDeclaration,
  type XmlNamespaceDeclaration,
  type XmlNotationDeclaration,
  type XmlStreamReaderOptions,
} from './stream/reader/types';

export { escapeXml, unescapeXml } from './stream/writer/escape';
export {
  type AttributeToWrite,
  XmlStreamWriter,
  type XmlStreamWriterOptions,
  type XmlWriterError,
} from './stream/writer/writer';

export type { SaxAttribute, SaxAttributes } from './sax/attributes';
export type {
  ContentHandler,
  DeclHandler,
  DtdHandler,
  ErrorHandler,
  LexicalHandler,
  Locator,
  SaxEntityResolver,
} from './sax/handlers';
export { SaxReader, type SaxReaderOptions } from './sax/sax-reader';

export { Attr } from './dom/attr';
export { CDATASection, CharacterData, Comment, ProcessingInstruction, Text } from './dom/character-data';
export { Document, DocumentFragment, DOMImplementation } from './dom/document';
export { DocumentType, Entity, EntityReference, Notation } from './dom/document-type';
export { Element } from './dom/element';
export { DOMException } from './dom/exception';
export { NamedNodeMap, NodeList } from './dom/lists';
export { Node } from './dom/node';
export { parseDocument, type ParseDocumentOptions } from './dom/parse-document';

export { format, type FormatOptions, type FormatRefusal } from './format/format';

/** One version of a document, with every character kept, however broken it is. Offsets are UTF-16 code units. */
export interface SyntaxTree {
  readonly length: number;
  /** A new tree with the text from `start` to `end` replaced. It costs only what the edit changed. */
  edit(start: number, end: number, text: string): SyntaxTree;
  /** Both count from 0. */
  positionAt(offset: number): { readonly line: number; readonly character: number };
  offsetAt(position: { readonly line: number; readonly character: number }): number;
  toString(): string;
}

/** Gives a tree for any text at all. */
export const parse: (text: string, options?: ReadOptions) => SyntaxTree = parseTree;

/** Every well-formedness problem of a tree from `parse`, in document order, with fixes. */
export function check(
  tree: SyntaxTree,
  options?: { readonly maxDepth?: number; readonly maxDiagnostics?: number },
): Problem[] {
  return checkTree(tree as FullTree, options);
}
