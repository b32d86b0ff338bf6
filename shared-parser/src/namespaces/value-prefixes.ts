// Values may hold qualified names, as in xsi:type="p:T" or an XPath expression. A copy needs their declarations too.

const XSI_NAMESPACE = 'http://www.w3.org/2001/XMLSchema-instance';
const PREFIX = /(?<![\p{L}\p{N}\p{M}_.-])[\p{L}_][\p{L}\p{N}\p{M}_.-]*(?=:[\p{L}_*])/gu;

/** The words of a value that are written as prefixes. They are prefixes only if they are bound. */
export const prefixesIn = (value: string): readonly string[] =>
  value.includes(':') ? (value.match(PREFIX) ?? []) : [];

/** With `''` for the default namespace, which an `xsi:type` without a prefix is in. */
export function prefixesInAttribute(namespace: string | null, name: string | null, value: string): readonly string[] {
  return name === 'type' && namespace === XSI_NAMESPACE && !value.includes(':') ? [''] : prefixesIn(value);
}
