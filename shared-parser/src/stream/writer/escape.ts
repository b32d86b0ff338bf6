import { describeCharacter } from '../../diagnostics/wording';
import { isChar, type XmlVersion } from '../../scanner/characters';
import { resolveReferences } from '../../scanner/references';

/** Where characters stand, which decides those that would be read as something else. */
export type Context = 'text' | 'value' | 'literal';

// Whatever is not listed needs a second look. With the u flag an astral character is one match.
const UNUSUAL: Readonly<Record<Context, RegExp>> = {
  text: /[^\t\n -%'-;=?-~]/gu,
  value: /[^ !#-%'-;=?-~]/gu,
  literal: /[^\t\n -~]/gu,
};

const ENTITIES: Readonly<Record<string, string | undefined>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
};

export const characterReference = (codePoint: number): string =>
  codePoint < 0x20 ? `&#${codePoint};` : `&#x${codePoint.toString(16).toUpperCase()};`;

/** Replaces each character that needs a second look. */
export function replaceUnusual(text: string, context: Context, replace: (character: string) => string): string {
  return text.replace(UNUSUAL[context], replace);
}

/** Whether a reader would refuse or normalise this legal character, unless it comes as a reference. */
export function needsReference(codePoint: number, version: XmlVersion): boolean {
  return codePoint < 0x20 || (version === '1.1' && ((codePoint >= 0x7f && codePoint < 0xa0) || codePoint === 0x2028));
}

export const entityFor = (character: string): string | undefined => ENTITIES[character];

export const illegalCharacter = (codePoint: number, version: XmlVersion): string =>
  `XML ${version} cannot hold ${describeCharacter(codePoint)}, not even as a reference. Remove it, or encode the data.`;

/**
 * Makes text safe between tags and, with `attribute`, in an attribute value, where a reader would otherwise turn tabs
 * and line ends into spaces. It throws a `RangeError` for a character that XML 1.0 cannot hold.
 */
export function escapeXml(text: string, { attribute = false }: { readonly attribute?: boolean } = {}): string {
  const escaped = replaceUnusual(text, attribute ? 'value' : 'text', (character) => {
    const codePoint = character.codePointAt(0) ?? 0;
    if (!isChar(codePoint, '1.0')) throw new RangeError(illegalCharacter(codePoint, '1.0'));
    return entityFor(character) ?? (needsReference(codePoint, '1.0') ? characterReference(codePoint) : character);
  });
  return escaped.replaceAll('"', '&quot;').replaceAll("'", '&apos;');
}

/** Replaces character references and the five predefined entities. Anything else stays as it is. */
export function unescapeXml(text: string): string {
  return resolveReferences(text);
}
