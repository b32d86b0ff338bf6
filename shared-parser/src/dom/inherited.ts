import { prefixesIn, prefixesInAttribute } from '../namespaces/value-prefixes';
import type { Element } from './element';
import type { Node } from './node';
import { NodeType } from './node-type';
import { following, isText } from './traversal';

const asElement = (node: Node | null): Element | undefined =>
  node?.nodeType === NodeType.Element ? (node as Element) : undefined;

/** The declarations above an element that values within it use, as URIs by prefix. */
export function inheritedByValues(root: Element): Map<string, string> {
  const inherited = bindingsAbove(root);
  const used = new Map<string, string>();
  const use = (prefix: string): void => {
    const uri = inherited.get(prefix);
    if (uri) used.set(prefix, uri);
  };
  for (let node: Node | null = root; node !== null && used.size < inherited.size; node = following(node, root)) {
    if (isText(node)) prefixesIn(node.nodeValue ?? '').forEach(use);
    for (const { naming, value } of asElement(node)?.slots ?? [])
      prefixesInAttribute(naming.namespaceURI, naming.localName, value).forEach(use);
  }
  return used;
}

function bindingsAbove(root: Element): Map<string, string> {
  const bindings = new Map<string, string>();
  for (let node: Node | null = root; node !== null; node = node.parent) {
    const element = asElement(node);
    for (const [prefix, uri] of element ? bindingsOf(element) : []) {
      // What the element itself binds is written anyway, and hides what is above.
      if (!bindings.has(prefix)) bindings.set(prefix, node === root ? '' : uri);
    }
  }
  return new Map([...bindings].filter(([, uri]) => uri !== ''));
}

/** A tree that a program has built may bind a prefix by using it alone. */
function* bindingsOf({ slots, prefix, localName, namespaceURI }: Element): Generator<[prefix: string, uri: string]> {
  for (const { naming, value } of slots) {
    if (/^xmlns(?::|$)/.test(naming.qualifiedName)) yield [naming.qualifiedName.slice('xmlns:'.length), value];
  }
  if (localName !== null) yield [prefix ?? '', namespaceURI ?? ''];
}
