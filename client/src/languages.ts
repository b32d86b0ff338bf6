import type { TextDocument } from 'vscode';

/** `svg` is the id that other extensions give to SVG files. */
export const XML_LANGUAGES = ['xml', 'xsl', 'svg'];
export const LANGUAGES = [...XML_LANGUAGES, 'dtd', 'rnc'];

export const isXml = (document: TextDocument): boolean => XML_LANGUAGES.includes(document.languageId);
