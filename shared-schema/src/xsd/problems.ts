// The mistakes in schema documents. Those in their structure have the codes of validity errors.
import { isError, problem, type Problem, type Span } from '@xylem/parser/diagnostics';

export const XSD_CODES = [
  'ambiguous-content',
  'circular-definition',
  'duplicate-declaration',
  'invalid-derivation',
  'invalid-facet',
  'invalid-pattern',
  'invalid-restriction',
  'invalid-schema',
  'invalid-xpath',
  'schema-not-loaded',
  'unknown-component',
  'unsupported-schema-version',
] as const;

export type XsdCode = (typeof XSD_CODES)[number];

/** An ambiguous model or a restriction that allows too much still says plainly what is valid. Many schemas in use have one. */
export const preventsValidation = (found: Problem): boolean =>
  isError(found) && found.code !== 'ambiguous-content' && found.code !== 'invalid-restriction';

export function needsVersion11(at: Span, what: string): Problem<XsdCode> {
  const message = `This schema needs XML Schema 1.1, for ${what}. The version is set to 1.0: change validation.xsdVersion, or --xsd-version.`;
  return problem('unsupported-schema-version', at, message);
}
