import type { Dtd } from '@xylem/parser/dtd';
import type { Place, XmlDocument } from '../../semantics/document';
import { DtdNames } from '../../semantics/names/dtd';

export function dtdDefinition(document: XmlDocument, offset: number, dtd: Dtd | undefined): Place[] {
  const names = DtdNames.around(document, offset, dtd);
  const declared = names?.at(offset)?.declared;
  return names && declared ? [names.namePlaceOf(declared)] : [];
}
