import assert from 'node:assert/strict';
import { applyChanges } from '../../../shared-parser/src/diagnostics/problem';
import { refactorings } from '../../src/features/refactorings';
import { open } from './editing-support';

/** Without `expected`, the action must not be offered. */
const action = (title: string) => (source: string, expected?: string) => {
  const { document, text, cursor, ranges } = open(source);
  const found = refactorings(document, ranges[0] ?? { start: cursor, end: cursor }).find((other) =>
    other.title.startsWith(title),
  );
  assert.equal(found && applyChanges(text, found.changes), expected, source);
};

describe('refactorings', () => {
  it('wraps in an element', () => {
    const wraps = action('Wrap in an element');
    wraps('<p>one« 😀 <b/> »two</p>', '<p>one <wrapper>😀 <b/></wrapper> two</p>');
    wraps(
      '<r>\r\n\t<‸a>\r\n\t\t<b>x\r\n y</b>\r\n\t</a>\r\n</r>',
      '<r>\r\n\t<wrapper>\r\n\t\t<a>\r\n\t\t\t<b>x\r\n y</b>\r\n\t\t</a>\r\n\t</wrapper>\r\n</r>',
    );
    wraps('<r xml:space="preserve">\n <‸a/>\n</r>', '<r xml:space="preserve">\n <wrapper><a/></wrapper>\n</r>');
    wraps('<r><open><‸a/></r>', '<r><open><wrapper><a/></wrapper></r>');
    wraps('<r><a>«x</a><a>y»</a></r>');
    wraps('<r>«&am»p;</r>');
    wraps('<r>«<a><b></a>»</r>');
  });

  it('wraps in a comment what a comment can hold', () => {
    const wraps = action('Wrap in a comment');
    wraps('<r><‸a>x-</a></r>', '<r><!-- <a>x-</a> --></r>');
    wraps('<r><‸a><!-- c --></a></r>');
    wraps('<r>«a--b»</r>');
    wraps('<‸r/>');
    wraps('<r><!-- open\n<‸a/></r>');
  });

  it('wraps in CDATA without changing text', () => {
    const wraps = action('Wrap in CDATA');
    wraps('<r>a &lt;‸ &#x1F600;</r>', '<r><![CDATA[a < 😀]]></r>');
    wraps('<r>«a]]&gt;b»</r>', '<r><![CDATA[a]]]]><![CDATA[>b]]></r>');
    wraps('<r>«a < b && c»</r>', '<r><![CDATA[a < b && c]]></r>');
    wraps('<r>«<b>x</b>»</r>', '<r><![CDATA[<b>x</b>]]></r>');
    wraps('<r>«&entity;»</r>');
    wraps('<r>«a&#13;»</r>');
  });

  it('unwraps', () => {
    const unwraps = action('Unwrap');
    unwraps('<p>a <‸b> 😀 </b>c</p>', '<p>a  😀 c</p>');
    unwraps(
      '<r>\n  <‸a>\n    <b>\n      <c/>\n    </b>\n    <d/>\n  </a>\n</r>',
      '<r>\n  <b>\n    <c/>\n  </b>\n  <d/>\n</r>',
    );
    unwraps('<‸r><a/></r>', '<a/>');
    unwraps('<r><![CDATA[a‸ < b]]></r>', '<r>a &lt; b</r>');
    unwraps('<‸r><a/><b/></r>');
    unwraps('<r>]<‸a>]</a>></r>');
    unwraps('<r><‸a>x</b></r>');
  });

  it('hands namespaces and language down on unwrapping', () => {
    const unwraps = action('Unwrap');
    unwraps(
      '<r><‸a xmlns:p="u" xmlns="d"><p:b/><c/><e xmlns=""/></a></r>',
      '<r><p:b xmlns:p="u" xmlns="d"/><c xmlns="d"/><e xmlns=""/></r>',
    );
    unwraps('<r xmlns="d"><‸a xmlns="" xml:lang="de"><b/></a></r>', '<r xmlns="d"><b xmlns="" xml:lang="de"/></r>');
    unwraps('<r><‸a xmlns:p="u">p:name</a></r>');
    unwraps('<r><‸a xml:base="x/"><b/></a></r>');
  });

  it('expands and collapses an empty element', () => {
    action('Expand')('<r><𐐀‸ x="1" /></r>', '<r><𐐀 x="1"></𐐀></r>');
    action('Collapse')('<r><open><a x="1"></‸a></r>', '<r><open><a x="1"/></r>');
    action('Collapse')('<‸a> </a>');
    action('Collapse')('<a><‸a></a>');
  });

  it('escapes', () => {
    const escapes = action('Escape');
    escapes('<r>«a < b &amp; c & 😀»</r>', '<r>a &lt; b &amp; c &amp; 😀</r>');
    escapes('<r>«<b>&amp;</b>»</r>', '<r>&lt;b&gt;&amp;amp;&lt;/b&gt;</r>');
    escapes('<r>«List<String>»</r>', '<r>List&lt;String&gt;</r>');
    escapes('<r a="«x > \'y\'»"/>', '<r a="x &gt; \'y\'"/>');
    escapes('<r>«<a>»</a></r>');
    escapes('<r>«plain»</r>');
  });

  it('unescapes as far as the document stays whole', () => {
    const unescapes = action('Unescape');
    unescapes('<r>«&lt;b&gt;&#x1F600;&lt;/b&gt;»</r>', '<r><b>😀</b></r>');
    unescapes('<r>«a &lt; b &gt; &quot;c&quot;»</r>', '<r>a &lt; b > "c"</r>');
    unescapes('<r a="«&quot;&apos;&#10;»"/>', '<r a="&quot;\'&#10;"/>');
    unescapes('<r>]]«&gt;»</r>');
  });

  it('moves a declaration to the root', () => {
    const moves = action('Move');
    moves('<r a="1"><p:b xmlns:‸p="😀"/><open></r>', '<r xmlns:p="😀" a="1"><p:b/><open></r>');
    moves('<r\n  xmlns="d">\n<b\n  ‸xmlns:p="u"/></r>', '<r\n  xmlns="d"\n  xmlns:p="u">\n<b/></r>');
    moves('<r><a xmlns:p="v"><p:b xmlns:‸p="u"/></a></r>');
    moves('<r><b xmlns‸="u"/></r>');
  });
});
