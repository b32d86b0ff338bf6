import { excerpt } from '../diagnostics/wording';
import { localNameOf, prefixOf, XML_NAMESPACE, XMLNS_NAMESPACE } from '../namespaces/names';
import { isName, isQName } from '../scanner/characters';
import { DOMException } from './exception';

/** Nodes with the same name share one. A node that was made without regard to namespaces has only `qualifiedName`. */
export interface NodeName {
  readonly qualifiedName: string;
  readonly namespaceURI: string | null;
  readonly prefix: string | null;
  readonly localName: string | null;
}

export function checkedName(name: string): string {
  if (isName(name)) return name;
  throw new DOMException(`"${excerpt(name)}" is not an XML name.`, 'InvalidCharacterError');
}

export function checkedQualifiedName(name: string): string {
  if (isQName(checkedName(name))) return name;
  throw new DOMException(`In ${excerpt(name)}, a colon may only stand between a prefix and a name.`, 'NamespaceError');
}

export const plainName = (qualifiedName: string): NodeName => ({
  qualifiedName,
  namespaceURI: null,
  prefix: null,
  localName: null,
});

export const splitName = (uri: string | null, qualifiedName: string): NodeName => ({
  qualifiedName,
  namespaceURI: uri || null,
  prefix: prefixOf(qualifiedName) || null,
  localName: localNameOf(qualifiedName),
});

export function namespacedName(uri: string | null, qualifiedName: string): NodeName {
  const name = splitName(uri, checkedQualifiedName(qualifiedName));
  const fault = faultOf(name);
  if (fault !== undefined) throw new DOMException(`${excerpt(qualifiedName)} ${fault}.`, 'NamespaceError');
  return name;
}

function faultOf({ qualifiedName, prefix, namespaceURI }: NodeName): string | undefined {
  if (prefix !== null && namespaceURI === null) return 'has a prefix, so it needs a namespace';
  if (prefix === 'xml' && namespaceURI !== XML_NAMESPACE) return `must be in ${XML_NAMESPACE}`;
  const declares = qualifiedName === 'xmlns' || prefix === 'xmlns';
  if (declares === (namespaceURI === XMLNS_NAMESPACE)) return undefined;
  return `${declares ? 'must' : 'cannot'} be in ${XMLNS_NAMESPACE}`;
}

export function withPrefix({ namespaceURI, localName, qualifiedName }: NodeName, prefix: string | null): NodeName {
  if (prefix) return namespacedName(namespaceURI, `${checkedName(prefix)}:${localName ?? qualifiedName}`);
  return localName === null ? plainName(qualifiedName) : namespacedName(namespaceURI, localName);
}

export const hasExpandedName = (name: NodeName, uri: string | null, localName: string): boolean =>
  (name.localName ?? name.qualifiedName) === localName && name.namespaceURI === (uri || null);
