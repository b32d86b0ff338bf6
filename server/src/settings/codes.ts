// The codes of the server's own problems, and those of all packages together.
import { LEXICAL_CODES, STRUCTURE_CODES } from '@xylem/parser/diagnostics';
import { DTD_CODES } from '@xylem/parser/dtd';
import { ENCODING_CODES } from '@xylem/parser/encoding';
import { FORMAT_CODES } from '@xylem/parser/format';
import { NAMESPACE_CODES } from '@xylem/parser/syntax';
import { BINDING_CODES, DTD_VALIDITY_CODES, VALIDITY_CODES, XINCLUDE_CODES, XSD_CODES } from '@xylem/schema/core';

export const ENCODING_MISMATCH = 'encoding-mismatch';

export const NEWER_XPATH = 'newer-xpath';

export const DANGLING_REFERENCE = 'dangling-reference';
export const UNCHECKED_REFERENCES = 'unchecked-references';

export const NAMESPACE_HINT_CODES = ['redundant-namespace', 'unused-namespace'] as const;

const PROJECT_CODES = ['ambiguous-schema', 'found-schema', 'unchecked-file'] as const;

/** Every code that Xylem reports. */
export const DIAGNOSTIC_CODES: ReadonlySet<string> = new Set([
  ...LEXICAL_CODES,
  ...STRUCTURE_CODES,
  ...NAMESPACE_CODES,
  ...NAMESPACE_HINT_CODES,
  ...ENCODING_CODES,
  ENCODING_MISMATCH,
  NEWER_XPATH,
  DANGLING_REFERENCE,
  UNCHECKED_REFERENCES,
  ...DTD_CODES,
  ...DTD_VALIDITY_CODES,
  ...VALIDITY_CODES,
  ...XSD_CODES,
  ...XINCLUDE_CODES,
  ...BINDING_CODES,
  ...PROJECT_CODES,
  ...FORMAT_CODES,
]);
