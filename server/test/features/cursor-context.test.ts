import assert from 'node:assert/strict';
import { cursorContext } from '../../src/semantics/cursor-context';
import { open } from './editing-support';

function isIn(source: string, kind: string | undefined, facts: Record<string, unknown> = {}) {
  const { document, cursor, ranges } = open(source);
  const context = cursorContext(document.tree, cursor);
  assert.equal(context?.kind, kind, source);
  if (context) assert.deepEqual({ start: context.start, end: context.end }, ranges[0], source);
  for (const [key, expected] of Object.entries(facts)) {
    const actual = Reflect.get(context!, key);
    assert.equal(actual?.name ?? actual, expected, `${key} in ${source}`);
  }
}

describe('cursor context', () => {
  it('knows an element name', () => {
    isIn('<r><«‸»</r>', 'element-name', { parent: 'r', isBare: true });
    isIn('<r><«‸>»</r>', 'element-name', { isBare: true });
    isIn('<r><«p:𐐀‸»</r>', 'element-name', { parent: 'r', isBare: true });
    isIn('<r><«b‸»word</r>', 'element-name', { isBare: true });
    isIn('<r><«b‸c» d="1"/></r>', 'element-name', { isBare: false });
    isIn('<«‸»', 'element-name', { parent: undefined });
  });

  it('knows an end tag, and the element that it ends', () => {
    isIn('<r><a></«‸»</r>', 'end-tag', { element: 'a' });
    isIn('<r><ab></«a‸>»</r>', 'end-tag', { element: 'ab' });
    isIn('<r></«‸»</r>', 'end-tag', { element: undefined, parent: 'r' });
  });

  it('knows an attribute name', () => {
    isIn('<r><a «‸»</r>', 'attribute-name', { element: 'a', parent: 'r', hasValue: false });
    isIn('<r>\n<a x="1"\n  «b‸»\n</r>', 'attribute-name', { element: 'a' });
    isIn('<a «‸»/>', 'attribute-name');
    isIn('<a «b‸c»="1">', 'attribute-name', { attribute: 'bc', hasValue: true });
    isIn('<a b="1"‸>', undefined);
  });

  it('knows a value, and which quotes it lacks', () => {
    isIn('<a b="«x‸y»"/>', 'attribute-value', { attributeName: 'b', quote: '"', isClosed: true });
    isIn('<r><a b="«‸»</r>', 'attribute-value', { element: 'a', quote: '"', isClosed: false });
    isIn("<r><a b='«x ‸»\n</r>", 'attribute-value', { quote: "'", isClosed: false });
    isIn('<a b="«‸» c="1"/>', 'attribute-value', { attributeName: 'b', isClosed: false });
    isIn('<a b=«‸»>', 'attribute-value', { quote: '' });
    isIn('<r><a b=«‸» words</r>', 'attribute-value', { attributeName: 'b', quote: '' });
    isIn('<a b="x\n«y‸»\nz"/>', 'attribute-value');
  });

  it('knows references, text and the prolog', () => {
    isIn('<a>x «&‸»word</a>', 'reference');
    isIn('<a b="«&a‸mp;»"/>', 'reference');
    isIn('<a>one «t‸wo»</a>', 'text', { parent: 'a' });
    isIn('<a><b/>«‸»</a>', 'text', { parent: 'a' });
    isIn('«‸»', 'prolog');
    isIn('<!-- c -->\n«‸»\n<a/>', 'prolog');
  });

  it('knows half-typed markup, and keeps out of the whole', () => {
    isIn('<a>«<!‸»</a>', 'markup', { parent: 'a' });
    isIn('«<?xm‸»\n<?pi?><a/>', 'markup');
    isIn('<a><!-- <‸ --></a>', undefined);
    isIn('<a><![CDATA[<‸]]></a>', undefined);
    isIn('<?xml‸ version="1.0"?><a/>', undefined);
  });
});
