// What the token that a scanner has just read means for white space.
import type { Binding } from '../namespaces/scope';
import { Ch, skipSpace } from '../scanner/characters';
import type { Scanner } from '../scanner/scanner';
import { Attr, TokenFlag } from '../scanner/token';

const XML_SPACE = 'xml:space';
const DIRECTIVE = /^\s*(?:xylem-format\s+|@formatter:)(on|off)(?![\w-])/;

/** Whether a text token is only white space. The further line ends of XML 1.1 are left alone, like text. */
export function isGap({ flags, version, text, start, end }: Scanner): boolean {
  return (flags & TokenFlag.Blank) !== 0 && (version === '1.0' || skipSpace(text, start) >= end);
}

/** Whether a tag stays as it is written: it has a line end of XML 1.1, or a placeholder that a change could reach. */
export function isKeptTag({ version, text, start, end, flags, attributes, attributeCount }: Scanner): boolean {
  if (version === '1.1' && /[\x85\u2028]/.test(text.slice(start, end))) return true;
  if ((flags & TokenFlag.Placeholder) === 0) return false;
  for (let at = 0; at < attributeCount * Attr.Size; at += Attr.Size) {
    if ((attributes[at + Attr.Flags] & TokenFlag.Placeholder) === 0) continue;
    if (/["'\r\n]/.test(text.slice(attributes[at + Attr.ValueStart], attributes[at + Attr.ValueEnd]))) return true;
  }
  return (flags & TokenFlag.Opaque) !== 0;
}

/** Any value of `xml:space` but `default` counts, since it may be an entity or a slip. */
export function preservesSpace({ flags, namespaces, attributes, attributeCount, text }: Scanner): boolean {
  if (namespaces && (flags & TokenFlag.PrefixedAttribute) === 0) return false;
  for (let at = 0; at < attributeCount * Attr.Size; at += Attr.Size) {
    if (attributes[at + Attr.NameEnd] - attributes[at] !== XML_SPACE.length) continue;
    if (!text.startsWith(XML_SPACE, attributes[at])) continue;
    if (text.slice(attributes[at + Attr.ValueStart], attributes[at + Attr.ValueEnd]) !== 'default') return true;
  }
  return false;
}

/** A tag's `xmlns` attributes. They tell the vocabulary even where namespaces are not checked. */
export function bindingsOf({ attributes, attributeCount, text }: Scanner, resolve: (raw: string) => string): Binding[] {
  const bindings: Binding[] = [];
  for (let at = 0; at < attributeCount * Attr.Size; at += Attr.Size) {
    if (!text.startsWith('xmlns', attributes[at])) continue;
    const rest = text.slice(attributes[at] + 'xmlns'.length, attributes[at + Attr.NameEnd]);
    if (rest !== '' && !rest.startsWith(':')) continue;
    const uri = resolve(text.slice(attributes[at + Attr.ValueStart], attributes[at + Attr.ValueEnd]));
    bindings.push({ prefix: rest.slice(1), uri });
  }
  return bindings;
}

/** Whether the content of a comment turns formatting on (true) or off (false). */
export function switchesFormatting(text: string, contentStart: number, contentEnd: number): boolean | undefined {
  const first = text.charCodeAt(skipSpace(text, contentStart));
  if (first !== Ch.LowerX && first !== '@'.charCodeAt(0)) return undefined;
  const found = DIRECTIVE.exec(text.slice(contentStart, contentEnd));
  return found === null ? undefined : found[1] === 'on';
}
