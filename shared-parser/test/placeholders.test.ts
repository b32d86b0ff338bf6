import assert from 'node:assert/strict';
import { join } from 'node:path';
import { check } from '../src/check/check';
import { formatTree } from '../src/format/format-tree';
import { resolveStyle } from '../src/format/options';
import { parse } from '../src/syntax/tree';
import { finish } from '../src/task';
import { readSeeds } from './fuzz/fuzzer';
import { fuzzTemplate } from './fuzz/templates';

const placeholders = [
  ['${', '}'],
  ['{{', '}}'],
  ['{%', '%}'],
  ['<%', '%>'],
  ['<?php', '?>'],
  ['@', '@'],
  ['</#', '>'],
] as const;
const problemsOf = (text) =>
  check(parse(text, { placeholders })).map(({ code, start, end }) => [code, text.slice(start, end)]);

function formatted(text, style = {}) {
  const { changes, refusal } = finish(formatTree(parse(text, { placeholders }), { style: resolveStyle(style) }));
  assert.equal(refusal, undefined);
  return changes.applyTo(text);
}

describe('placeholders', () => {
  for (const text of [
    '<a>{{ x & y < z ]]> </a> }}</a>',
    '<a><% if (a < b) { %><b/><% } %></a>',
    '<a>&amp; ${a:${b} < c} &{{name}}; &#{{n}};</a>',
    '<a b="{{ x["<"] }}" c=\'<%= d %>\'/>',
    '<a b="{{ a > b }}" c={{d}} e=<%= f %>/>',
    '<a {% if a < b %}on="1"{% else %}on="2"{% endif %} {{more}}/>',
    '<a{% if x %} b="1"{% endif %}>t</a>',
    '<a <?php echo $b ?>/>',
    '<a {% if x %}xmlns:p="urn:p"{% endif %}><p:b/></a>',
    '<a data-{{k}}="v" {{k}}="v" {{p}}:b="v" xmlns:{{p}}="u"/>',
    '<{{tag}}><h{{n}}>t</h{{n}}><{{p}}:b/><p:{{b}}/><a{{x}}b></a{{x}}b></{{tag}}>',
    '<<%= tag %>></<%= tag %>>',
    '<a></a {{x}}>',
    '\ufeff<%@ page %>\n<?xml version="1.0"?>\n{% load x %}<a/>\n{% endblock %}\n',
    '<?xml version="1.0" encoding="<%= encoding %>"?><a/>',
    '{% if a %}<a/>{% else %}<b/>{% endif %}',
    '{{ everything }}',
  ]) {
    it(`are passed over in ${text}`, () => {
      assert.deepEqual(problemsOf(text), []);
      assert.notDeepEqual(check(parse(text)), []);
    });
  }

  for (const [text, code, at] of [
    ['<a>{{ x &y; }} &z;</a>', 'undeclared-entity', '&z;'],
    ['<a>{{ x & y</a>', 'bare-ampersand', '&'],
    ['<r><a>${x</a><b>${y} & z</b></r>', 'bare-ampersand', '&'],
    ['<r><a>me@x.org</a> & <a>you@x.org</a></r>', 'bare-ampersand', '&'],
    ['<a b="{{x}}" b="2"/>', 'duplicate-attribute', 'b'],
    ['{{ x }} words <a/>', 'text-outside-root', 'words'],
    ['<a {{x}}><b/></a><a/>', 'multiple-roots', 'a'],
  ]) {
    it(`hide no mistake in ${text}`, () => assert.deepEqual(problemsOf(text), [[code, at]]));
  }

  it('are never reformatted', () => {
    const text =
      '{% load x %}<r>\n<a   b="{{ x["y"] }}"/>\n<a  {%  if x %}b="1"{% endif %} />\n<a   b="${x}">{{  y }}</a>\n</r>{% end %}';
    assert.equal(
      formatted(text, { quotes: 'single', finalNewline: 'insert' }),
      '{% load x %}<r>\n  <a   b="{{ x["y"] }}"/>\n  <a  {%  if x %}b="1"{% endif %} />\n  <a b=\'${x}\'>{{  y }}</a>\n</r>{% end %}',
    );
  });

  it('are not lost when empty elements are collapsed', () => {
    const text = '<r>\n  <a></#if></a>\n  <b></b {{x}}>\n  <c></c>\n</r>';
    assert.equal(formatted(text, { emptyElements: 'collapse' }), text.replace('<c></c>', '<c/>'));
  });

  it('end within the lookahead, so that an edit stays local', () => {
    const tree = parse(`<a>{{${'<b>text</b>\n'.repeat(20_000)}</a>`, { placeholders });
    const edited = tree.edit(tree.length - 4, tree.length - 4, '}}');
    assert.ok(edited.scanned < 10_000);
    assert.equal(edited.tokenAt(5)?.name, 'b');
  });

  it('give no fault in a short run of the fuzzer', () => {
    const seeds = readSeeds(join(__dirname, '../../test-fixtures/seeds'));
    assert.ok(Array.from({ length: 50 }, (_, number) => fuzzTemplate(seeds, number)).filter(Boolean).length > 5);
  });
});

describe('an undeclared name', () => {
  const placesOf = (text) =>
    check(parse(text)).map(({ start, related }) => [start, ...related.map((place) => place.start)]);

  it('is reported once for an entity, with its other places', () => {
    assert.deepEqual(placesOf('<a b="&x;">&y;&x;<c>&x;</c></a>'), [[6, 14, 20], [11]]);
  });

  it('is reported once for a prefix, with its other places', () => {
    assert.deepEqual(placesOf('<a><p:b><p:c/></p:b><q:b/><b p:c="1"/></a>'), [[4, 29], [21]]);
  });

  it('is reported once however often it is used', () => {
    const lengths = placesOf(`<a>${'<p:b>&x;</p:b>'.repeat(3000)}</a>`).map(({ length }) => length);
    assert.deepEqual(lengths, [21, 21]);
  });
});
