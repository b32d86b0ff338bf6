export const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';
export const XMLNS_NAMESPACE = 'http://www.w3.org/2000/xmlns/';

/** `''` when the name has none. */
export const prefixOf = (qualifiedName: string): string =>
  qualifiedName.slice(0, Math.max(0, qualifiedName.indexOf(':')));

export const localNameOf = (qualifiedName: string): string => qualifiedName.slice(qualifiedName.indexOf(':') + 1);
