import type { XmlVersion } from '../scanner/characters';

// 2.11 End-of-Line Handling
export function normalizeLineEnds(text: string, version: XmlVersion): string {
  if (version === '1.1') return text.replace(/\r[\n\x85]?|[\x85\u2028]/g, '\n');
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

/** 3.3.3: each white space character of an attribute value becomes a space. Line ends must be normalised already. */
export const spacesForWhiteSpace = (text: string): string => text.replace(/[\t\n\r]/g, ' ');

/** 3.3.3: the further step for every type but CDATA. */
export const collapseSpaces = (value: string): string =>
  value.includes(' ') ? value.replace(/ +/g, ' ').replace(/^ | $/g, '') : value;
