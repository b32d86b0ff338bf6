import assert from 'node:assert/strict';
import { complete } from '../../src/features/completion';
import type { Completion } from '../../src/features/types';
import { documentOf, inserted, open } from './editing-support';

function offers(source: string, kind: Completion['kind'], ...expected: string[]) {
  const { document, cursor } = open(source);
  const labels = complete(document, cursor).flatMap((item) => (item.kind === kind ? [item.label] : []));
  assert.deepEqual(labels, expected, source);
}

function completes(source: string, label: string, expected: string) {
  const { document, text, cursor } = open(source);
  const items = complete(document, cursor);
  const item = items.find((found) => found.label === label);
  assert.ok(item, `${label} is not among ${items.map((found) => found.label)}`);
  assert.equal(inserted(text, item), expected);
}

describe('completion without a schema', () => {
  it('offers the end tag that is due', () => {
    completes('<r><𐐀>😀</‸</r>', '/𐐀', '<r><𐐀>😀</𐐀></r>');
    completes('<r><abc></a‸></r>', '/abc', '<r><abc></abc></r>');
    completes('<r><a>x<‸</r>', '</a>', '<r><a>x</a></r>');
    completes('<r><a>x ‸</r>', '</a>', '<r><a>x </a></r>');
    offers('<r><a><‸</a></r>', 'end-tag');
    offers('<r><a>< /a‸></r>', 'end-tag', '/a');
  });

  it('offers what the XML declaration may still take at the cursor', () => {
    offers('<?xml version="1.0" ‸?><r/>', 'attribute', 'encoding', 'standalone');
    offers('<?xml version="1.0" ‸ standalone="no"?><r/>', 'attribute', 'encoding');
    offers('<?xml version="1.0"‸?><r/>', 'attribute');
    offers('<?xml version="1.0" standalone="‸"?><r/>', 'value', 'yes', 'no');
    completes('<?xml version="1.0" encoding="U‸"?><r/>', 'UTF-16', '<?xml version="1.0" encoding="UTF-16"?><r/>');
    offers('<?xml version="1.0" enc‸?><r/>', 'attribute', 'encoding', 'standalone');
  });

  it('offers the elements used under the same parent, the most frequent first', () => {
    offers('<r><a><x/><y/><y/></a><b><z/></b><a><‸</a></r>', 'element', 'y', 'x');
    offers('<r>\n  <a>\n    <x/>\n  </a>\n  <b‸\n  <b/>\n  <open>\n</r>', 'element', 'a', 'b', 'open');
    offers('<r><a/><new><‸</new></r>', 'element', 'a', 'new');
    offers('<r><a xmlns:p="u"><p:x/><y/></a><a><‸</a></r>', 'element', 'y');
    offers('<!DOCTYPE book>\n<‸', 'element', 'book');
  });

  it('writes an element as its namesakes are written', () => {
    const before = '<r><𐐀 id="1" x="2">t</𐐀><𐐀 id="2">u</𐐀><e k="1"/>';
    completes(`${before}<‸</r>`, '𐐀', `${before}<𐐀 id="‸">‸</𐐀></r>`);
    completes(`${before}<‸></r>`, 'e', `${before}<e k="‸"/></r>`);
    completes(`${before}e‸</r>`, 'e', `${before}<e k="‸"/></r>`);
    completes(`${before}<x‸ a="1">t</x></r>`, 'e', `${before}<e a="1">t</e></r>`);
  });

  it('offers the attributes of namesakes that the tag lacks', () => {
    const xml = ['xml:lang', 'xml:space', 'xml:id'];
    offers('<r><a x="1" y="2"/><b z="3"/><a x="1" ‸/></r>', 'attribute', 'y', ...xml);
    offers('<r><b z="3"/><a ‸</r>', 'attribute', 'z', ...xml);
    completes('<r><a 𐐀="1"/><a ‸</r>', '𐐀', '<r><a 𐐀="1"/><a 𐐀="‸"</r>');
    completes('<r><a yes="1"/><a y‸="2"/></r>', 'yes', '<r><a yes="1"/><a yes="2"/></r>');
  });

  it('offers used values and texts, with any missing quotes', () => {
    offers('<r><a k="x"/><a k="😀"/><a k="😀"/><b k="z"/><a k="‸"/></r>', 'value', '😀', 'x');
    offers('<r><a id="x"/><a id="‸"/></r>', 'value');
    completes('<r><a k="x"/><a k="‸</r>', 'x', '<r><a k="x"/><a k="x"</r>');
    completes(`<r><a k='"'/><a k=‸/></r>`, '"', `<r><a k='"'/><a k="&quot;"/></r>`);
    completes('<r><s>test</s><s>t‸</s></r>', 'test', '<r><s>test</s><s>test</s></r>');
  });

  it('offers prefixes in scope and well-known namespaces', () => {
    offers('<r xmlns:p="u"><a xmlns:q="v"/><‸</r>', 'namespace', 'p:');
    completes('<r xmlns:t="u" type="‸"/>', 't:', '<r xmlns:t="u" type="t:"/>');
    completes('<r xm‸/>', 'xmlns:xlink', '<r xmlns:xlink="http://www.w3.org/1999/xlink"/>');
    const { document, cursor } = open('<r xmlns:xsl="ht‸"/>');
    assert.equal(complete(document, cursor)[0].label, 'http://www.w3.org/1999/XSL/Transform');
  });

  it('offers entities', () => {
    const doctype = '<!DOCTYPE r [<!ENTITY t "text"><!ENTITY m "<b/>">]>';
    const predefined = ['&amp;', '&lt;', '&gt;', '&quot;', '&apos;'];
    offers(`${doctype}<r>&‸</r>`, 'entity', '&t;', '&m;', ...predefined);
    offers(`${doctype}<r a="&‸"/>`, 'entity', '&t;', ...predefined);
    completes('<r>&a‸word</r>', '&amp;', '<r>&amp;word</r>');
  });

  it('offers ids', () => {
    const ids = '<a id="x"/><b xml:id="𐐀"/>';
    offers(`<r>${ids}<c linkend="‸"/></r>`, 'id', 'x', '𐐀');
    offers(`<r>${ids}<c fill="#‸"/></r>`, 'id');
    completes(`<r>${ids}<c href="‸"/></r>`, '#x', `<r>${ids}<c href="#x"/></r>`);
    completes(`<r>${ids}<c fill="url(#‸)"/></r>`, 'x', `<r>${ids}<c fill="url(#x)"/></r>`);
    completes(`<r>${ids}<c idrefs="x ‸"/></r>`, '𐐀', `<r>${ids}<c idrefs="x 𐐀"/></r>`);
  });

  it('offers snippets where they may stand', () => {
    completes('<‸', '<?xml ?>', '<?xml version="1.0" encoding="‸UTF-8"?>');
    completes('<!‸\n<book/>', '<!DOCTYPE SYSTEM>', '<!DOCTYPE ‸book SYSTEM "‸schema.dtd">\n<book/>');
    completes('<r><![‸</r>', '<![CDATA[ ]]>', '<r><![CDATA[‸]]></r>');
    completes('<r><!‸></r>', '<!-- -->', '<r><!-- ‸ --></r>');
    offers('<r>‸</r>', 'snippet', '<!-- -->', '<![CDATA[ ]]>');
    offers('<r/>\n‸', 'snippet', '<!-- -->');
    completes(
      '<r xmlns="u" ‸/>',
      'xsi:schemaLocation',
      '<r xmlns="u" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="u ‸schema.xsd"/>',
    );
  });

  it('starts every item after the bracket, so that none outranks the others', () => {
    const { document, cursor } = open('<r><b/><a><‸</r>');
    assert.deepEqual(new Set(complete(document, cursor).map(({ start }) => start)), new Set([cursor]));
    assert.deepEqual(
      complete(document, cursor).map(({ filterText, label }) => filterText ?? label),
      ['/', 'b', 'a', '!', '!'],
    );
  });

  it('keeps quiet while prose is typed', () => {
    for (const source of ['<p><em/>some e‸</p>', '<p><em/>what?‸</p>', '<p><em/>say "‸</p>']) {
      const { document, cursor } = open(source);
      assert.deepEqual(complete(document, cursor), [], source);
    }
  });

  it('leaves names to a schema that has a say', () => {
    const { document, cursor } = open('<r><used/><‸</r>');
    const allowed: Completion = { start: cursor, end: cursor, label: 'allowed', kind: 'element', snippet: ['allowed'] };
    const labels = complete(document, cursor, [allowed]).map(({ label }) => label);
    assert.deepEqual(labels, ['allowed', '<!-- -->', '<![CDATA[ ]]>']);
  });

  it('reads only the neighbourhood in a large document', () => {
    const text = `<r><far/>${'<near/>'.repeat(50_000)}<</r>`;
    const items = complete(documentOf(text, {}, 8192), text.length - '</r>'.length);
    assert.deepEqual(
      items.flatMap(({ kind, label }) => (kind === 'element' ? [label] : [])),
      ['near'],
    );
  });
});
