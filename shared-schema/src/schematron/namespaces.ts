export const SCHEMATRON_NAMESPACE = 'http://purl.oclc.org/dsdl/schematron';
/** Of Schematron 1.5, which older grammars embed. */
const EARLIER_NAMESPACE = 'http://www.ascc.net/xml/schematron';

export const isSchematronNamespace = (uri: string | undefined): boolean =>
  uri === SCHEMATRON_NAMESPACE || uri === EARLIER_NAMESPACE;

/** When false, a file with this text has no rules. */
export const mentionsSchematron = (text: string): boolean =>
  text.includes(SCHEMATRON_NAMESPACE) || text.includes(EARLIER_NAMESPACE);
