import type { Dtd } from '@xylem/parser/dtd';
import type { Place, XmlDocument } from '../../semantics/document';
import { DtdNames } from '../../semantics/names/dtd';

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
