// What tells a grammar from other files. Nothing here loads the compiler.
import type { SyntaxTree } from '@xylem/parser/syntax';

export const RELAX_NG_NAMESPACE = 'http://relaxng.org/ns/structure/1.0';

export const isGrammarDocument = ({ root }: SyntaxTree): boolean => root?.namespaceUri === RELAX_NG_NAMESPACE;

export const isCompactName = (pathOrUri: string): boolean => /\.rnc(?:[?#].*)?$/i.test(pathOrUri.slice(-2000));

/** No text in the compact syntax does. */
export const startsAsXml = (text: string): boolean => /^\s*</.test(text);
