// The XPath expressions of assertions and type alternatives. The engine is loaded with the first of them.
import type { SchemaNode } from '../documents/node';
import { report } from '../documents/report';
import { expressions } from '../expressions/load';
import type { Test } from '../expressions/test';
import { xpathDefaultNamespace } from './builder';

/** Undefined when the node has no test, and after an error. */
export function buildTest(node: SchemaNode): Test | undefined {
  const attribute = node.attribute('test');
  if (attribute === undefined) return undefined;
  const { Test, XPathError } = expressions();
  const { scope, document } = node;
  const unprefixed = xpathDefaultNamespace(node);
  try {
    return new Test(attribute.value, {
      namespaceOf: (prefix) => (prefix === '' ? unprefixed : scope.uriOf(prefix)),
      baseUri: document.uri,
      hasValue: node.kind !== 'alternative',
      source: node,
      // Xerces and Saxon each take it from an attribute of this name in a namespace of their own.
      message: node.attributes.find(
        ({ name, nameSpan }) => name !== 'message' && document.tree.textOf(nameSpan).endsWith(':message'),
      )?.value,
    });
  } catch (error) {
    if (!(error instanceof XPathError)) throw error;
    const { start, end, value } = attribute;
    const part = end - start === value.length ? error.span : undefined;
    const at = part && part.end > part.start ? { start: start + part.start, end: start + part.end } : attribute;
    report(node, at, 'invalid-xpath', `The test is not valid. ${error.message}`);
    return undefined;
  }
}

/** Those of the children of one kind. */
export const buildTests = (node: SchemaNode, kind: 'assert' | 'assertion'): Test[] =>
  node.childrenOf(kind).flatMap((child) => buildTest(child) ?? []);
