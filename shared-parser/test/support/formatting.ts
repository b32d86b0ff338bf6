import assert from 'node:assert/strict';
import { format, type FormatOptions } from '../../src/format/format';
import { Element } from '../../src/syntax/element';
import type { Token } from '../../src/syntax/token';
import { parse } from '../../src/syntax/tree';

/** What a document says: all of it but the white space between children where there is no text, and tag spelling. */
export function contentOf(text: string) {
  const describe = (nodes: (Element | Token)[]): unknown[] =>
    nodes.flatMap((node): unknown[] => {
      if (!(node instanceof Element)) return node.isBlank ? [] : [node.text];
      const children = [...node.children()];
      const inner = text.slice(node.contentStart, node.contentEnd);
      const hasText = children.some((child) => isText(child)) || node.attribute('xml:space')?.value === 'preserve';
      const hasElements = children.some((child) => child instanceof Element);
      const content = hasText || (!hasElements && !/[\r\n]/.test(inner)) ? inner : describe(children);
      return [{ name: node.name, attributes: node.attributes.map(({ name, rawValue }) => [name, rawValue]), content }];
    });
  const isText = (node: Element | Token) =>
    !(node instanceof Element) && !node.isBlank && !/^<(?:\?|!--)/.test(node.text);
  return describe([...parse(text).children()]);
}

/** Also checks that the content is the same, and that a second run changes nothing. */
export function formats(source: string, expected: string, options: FormatOptions = {}) {
  const onRefusal = ({ message }: { message: string }) => assert.fail(message);
  assert.equal(format(source, { ...options, onRefusal }), expected);
  assert.equal(format(expected, { ...options, onRefusal }), expected);
  assert.deepEqual(contentOf(expected), contentOf(source));
}

export const keeps = (source: string, options?: FormatOptions) => formats(source, source, options);
