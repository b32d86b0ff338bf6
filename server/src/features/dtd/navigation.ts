import type { Dtd } from '@xylem/parser/dtd/model';
import type { Place, XmlDocument } from '../types';
import { DtdNames } from './names';

export function dtdDefinition(document: XmlDocument, offset: number, dtd: Dtd | undefined): Place[] {
  const names = DtdNames.around(document, offset, dtd);
  const declared = names?.at(offset)?.declared;
  return names && declared ? [names.namePlaceOf(declared)] : [];
}

export function dtdReferences(
  document: XmlDocument,
  offset: number,
  dtd: Dtd | undefined,
  includeDeclaration: boolean,
): Place[] {
  const names = DtdNames.around(document, offset, dtd);
  const name = names?.at(offset);
  // In a document, most uses of a general entity are outside the DTD, where the feature without a schema finds them.
  if (names === undefined || name === undefined || (name.kind === 'general' && document.language === 'xml')) return [];
  return names.occurrences(name, includeDeclaration);
}
