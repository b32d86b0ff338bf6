// What every feature works on. It speaks offsets, and knows no protocol.
import type { Span } from '@xylem/parser/diagnostics';
import type { SyntaxTree } from '@xylem/parser/syntax';
import type { Settings } from '../settings/settings';

/** One version of a document. */
export interface XmlDocument {
  readonly uri: string;
  /** For a DTD, and for a grammar in RELAX NG's compact syntax, the tree only holds the text and maps positions. */
  readonly language: 'xml' | 'dtd' | 'rnc';
  readonly tree: SyntaxTree;
  readonly settings: Settings;
}

/** A span in the document at hand or, with `uri`, in another file. */
export interface Place extends Span {
  readonly uri?: string;
}

/** Thrown for a request that cannot be met for a reason that the user should read. It is no failure of the server. */
export class Refusal extends Error {}

/** By the name of the file. A `.ent` or `.mod` file may also be a general entity, which holds elements and no declarations. */
export function languageOf(pathOrUri: string, text: string): XmlDocument['language'] {
  if (/\.dtd$/i.test(pathOrUri)) return 'dtd';
  if (/\.rnc$/i.test(pathOrUri)) return 'rnc';
  const declares = (): boolean =>
    ['<!ENTITY', '<!ELEMENT', '<!ATTLIST', '<!NOTATION'].some((keyword) => text.includes(keyword)) &&
    !text.includes('<!DOCTYPE');
  return /\.(ent|mod)$/i.test(pathOrUri) && declares() ? 'dtd' : 'xml';
}
