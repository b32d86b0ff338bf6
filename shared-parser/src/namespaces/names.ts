export const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';
export const XMLNS_NAMESPACE = 'http://www.w3.org/2000/xmlns/';

/** `''` when the name has none. */
export const prefixOf = (qualifiedName: string): string =>
  qualifiedName.slice(0, Math.max(0, qualifiedName.indexOf(':')));

export const localNameOf = (qualifiedName: string): string => qualifiedName.slice(qualifiedName.indexOf(':') + 1);

export interface ExpandedName {
  /** `''` for none. */
  readonly namespace: string;
  readonly localName: string;
}

export const keyOf = (namespace: string, localName: string): string =>
  namespace === '' ? localName : `${localName} ${namespace}`;

export const sameName = (a: ExpandedName, b: ExpandedName): boolean =>
  a.localName === b.localName && a.namespace === b.namespace;

export const XSD_NAMESPACE = 'http://www.w3.org/2001/XMLSchema';

export const XSI_NAMESPACE = 'http://www.w3.org/2001/XMLSchema-instance';

export const VERSIONING_NAMESPACE = 'http://www.w3.org/2007/XMLSchema-versioning';

export const XSLT_NAMESPACE = 'http://www.w3.org/1999/XSL/Transform';
