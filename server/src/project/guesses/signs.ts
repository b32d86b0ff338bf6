// Whether a document shows the signs that a vocabulary's file lists for one of its schemas.
import type { Element } from '@xylem/parser/syntax';
import { type Signs, wordsOf } from '@xylem/parser/vocabularies';
import type { Subject } from '@xylem/schema/binding';

/** A telling child is among the first, and the root may have millions. */
const MOST_CHILDREN = 30;

function hasChild(root: Element, localName: string): boolean {
  let count = 0;
  for (const child of root.childElements()) {
    if (child.localName === localName) return true;
    if (++count >= MOST_CHILDREN) break;
  }
  return false;
}

/** The cheapest come first, since this is asked at every keystroke. */
export function showsSigns({ uri, tree }: Subject, root: Element, signs: Signs): boolean {
  const { namespaces = '', roots, path, declares, attribute, child, publicId } = signs;
  const namespace = root.namespaceUri;
  if (namespace === undefined) return false;
  const isInNamespace =
    namespaces === '*' ||
    (namespace === '' ? namespaces === '' : namespaces.includes(namespace) && wordsOf(namespaces).includes(namespace));
  return (
    isInNamespace &&
    (roots === undefined || (roots.includes(root.localName) && wordsOf(roots).includes(root.localName))) &&
    (path === undefined || path.test(uri)) &&
    (declares === undefined || root.bindings().some((binding) => binding.uri === declares)) &&
    (attribute === undefined || root.attributes.some(({ localName }) => localName === attribute)) &&
    (publicId === undefined || publicId.test(tree.doctype.dtd?.header?.publicId ?? '')) &&
    (child === undefined || hasChild(root, child))
  );
}
