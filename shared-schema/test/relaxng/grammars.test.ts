import assert from 'node:assert/strict';
import { parse } from '../../../shared-parser/src/syntax/tree';
import { readGrammar } from '../../src/relaxng/compile';
import { checks, compile, RNG, sourceOf } from './support';

const grammar = (body: string) => `<grammar ${RNG}><start><ref name="a"/></start>${body}</grammar>`;
const inA = (body: string) => grammar(`<define name="a"><element name="a">${body}</element></define>`);

describe('RELAX NG grammars', () => {
  it('have one error for one mistake in the XML syntax', () => {
    assert.equal(
      checks(inA('<«optinal»><text/></optinal>'), /Did you mean <optional>/).fixed(),
      inA('<optional><text/></optional>'),
    );
    checks(grammar('<«defin» name="a"><element name="a"><text/></element></defin>'), /Did you mean <define>/);
    checks(inA('<attribute «nme»="x"/>'), /Did you mean name/);
    checks(inA('<«element»><text/></element>'), /needs the attribute name/);
    checks(inA('<«choice»/>'), /incomplete/);
    checks(inA('<attribute name="«p:x»"/>'), /prefix p is not declared/);
    checks(inA('<data type="«int»"/>'), /Add datatypeLibrary/);
    checks('<«grammar»><start/></grammar>', /is in no namespace/);
  });

  it('are read without a tree unless they have a mistake or a DOCTYPE', () => {
    const treesFor = (text) => {
      let trees = 0;
      const source = Object.defineProperty({ uri: 'main', text }, 'tree', { get: () => (trees++, parse(text)) });
      readGrammar(source);
      return trees;
    };
    const sound = inA('<!-- c --><value> a &amp; <![CDATA[b]]></value><n:b xmlns:n="u" c="d"> <n:e/>\r\n</n:b>');
    sourceOf(sound);
    assert.equal(treesFor(`<?xml version="1.0"?>\n${sound}\n`), 0);
    for (const text of [`<!DOCTYPE grammar>${sound}`, `${sound}x`, inA('<txt/>'), inA('<text>'), sound.slice(0, -10)])
      assert.equal(treesFor(text), 1, text);
  });

  it('have one error for one mistake in the compact syntax', () => {
    const rest = '\nb = element b { empty }';
    checks(`start = element a «{» b${rest}`, /not closed/);
    checks(`start = element a { b «b» }${rest}`, /Expected ","/);
    checks(`start = element a { b, b «|» b }${rest}`, /cannot be mixed/);
    checks(`start = element a { «"x }»${rest}`, /not closed/);
    checks(`start = «elment» a { b }${rest}`, /Did you mean element/);
    checks(`start = element «p:a» { element p:c { b } }${rest}`, /prefix p is not declared/);
    checks('start = element \\x{61} { «)» }', /Expected a pattern/);
    checks(`start = element a { b, «}»\nc = element c { «bb», d }\nd = «)»${rest}`, [
      /a pattern/,
      /not defined/,
      /a pattern/,
    ]);
  });

  it('have their references checked', () => {
    assert.match(
      checks('start = «chaptr»\nchapter = element c { empty }', /Did you mean chapter/).fixed(),
      /= chapter\n/,
    );
    checks('start = element a { b }\nb = text | «b»', /refers to itself/);
    checks('start = element a { empty }\nb = text | b');
    checks('start = a\na = element a { empty }\n«a» = element b { empty }', /already defined/);
    checks('start = element a { xsd:int { «maxInclusiv» = "1" } }', /Did you mean maxInclusive/);
  });

  it('obey the restrictions', () => {
    checks('element a { attribute x { text }, attribute «x» { text }? }', /x can occur twice/);
    checks('element a { attribute x { element «b» { empty } } }', /not allowed in an attribute/);
    checks('element a { xsd:int«,» element b { empty } }', /whole content/);
    checks('element a { «attribute» * { text } }', /repeatable/);
    checks('element a { element b { empty } & element «b» { text } }', /both sides/);
    checks('start = «text»', /at the start/);
    checks('element a { list { xsd:int, xsd:int+ } | (notAllowed, xsd:int, text) }');
  });

  it('include others', () => {
    const files = { base: 'start = a\na = element a { empty }', broken: '\nstart = (' };
    checks('include "base" { a = element b { empty } }', [], files);
    checks('include "base" { «b» = empty }', /no b to replace/, files);
    checks('include «"none"»\nstart = a', /cannot be read/, files);
    checks('include «"broken"»', /has an error on line 2/, files);
    checks('include «"main"»', /leads back/);
  });

  it('are modules without a start', () => {
    checks('a = element a { b }');
    checks('a = element a { b, attribute x { text }, attribute «x» { text } }', /twice/);
    checks('«a» = element a { empty }', /no start/, {}, { allowsModule: false });
  });

  it('keep their annotations', () => {
    checks('grammar { note [] start = element a { empty } }');
    checks('(element a { empty } | element b { empty }) >> «note» []', /outermost/);
    const { root } = readGrammar(
      sourceOf('namespace s = "urn:s"\n[ s:rule [ context = "a" "Why" ] ] element a { empty }'),
    );
    const [{ name, attributes, children }] = root!.annotations;
    assert.deepEqual([name.namespace, attributes[0].value, children], ['urn:s', 'a', ['Why']]);
  });

  it('are refused when too deep', () => {
    assert.equal(compile(`start = ${'('.repeat(50_000)}`).usable, false);
    assert.equal(compile(inA(`${'<group>'.repeat(5000)}<text/>${'</group>'.repeat(5000)}`)).usable, false);
    const chain = Array.from({ length: 5000 }, (_, i) => `p${i} = p${i + 1}?`).join('\n');
    assert.match(
      compile(`start = element a { p0 }\n${chain}\np5000 = text`).problems.get('main')![0].message,
      /too large/,
    );
  });
});
