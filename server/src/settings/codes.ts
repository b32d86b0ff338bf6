import { LEXICAL_CODES } from '@xylem/parser/diagnostics/lexical';
import { STRUCTURE_CODES } from '@xylem/parser/diagnostics/structure';
import { DTD_CODES } from '@xylem/parser/dtd/problems';
import { ENCODING_CODES } from '@xylem/parser/encoding/decode';
import { FORMAT_CODES } from '@xylem/parser/format/outcome';
import { NAMESPACE_CODES } from '@xylem/parser/namespaces/rules';
import { ENCODING_MISMATCH } from '../features/encoding-mismatch';
import { NAMESPACE_HINT_CODES } from '../features/namespace-hints';
import { CATALOG_CODES } from '../schema/binding/catalog-problems';
import { BINDING_CODES } from '../schema/binding/problems';
import { DTD_VALIDITY_CODES } from '../schema/dtd/problems';
import { VALIDITY_CODES } from '../schema/problems';
import { XSD_CODES } from '../schema/xsd/problems';

/** Every code that Xylem reports. */
export const DIAGNOSTIC_CODES: ReadonlySet<string> = new Set([
  ...LEXICAL_CODES,
  ...STRUCTURE_CODES,
  ...NAMESPACE_CODES,
  ...NAMESPACE_HINT_CODES,
  ...ENCODING_CODES,
  ENCODING_MISMATCH,
  ...DTD_CODES,
  ...DTD_VALIDITY_CODES,
  ...VALIDITY_CODES,
  ...XSD_CODES,
  ...BINDING_CODES,
  ...CATALOG_CODES,
  ...FORMAT_CODES,
]);
