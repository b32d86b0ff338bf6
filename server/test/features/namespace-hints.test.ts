import assert from 'node:assert/strict';
import { applyChanges } from '../../../shared-parser/src/diagnostics/problem';
import { finish } from '../../../shared-parser/src/task';
import { namespaceHints } from '../../src/project/problems/namespace-hints';
import { documentOf, finds, limits, open } from './editing-support';

function hints(source: string, ...codes: string[]) {
  finds(source, (document) => finish(namespaceHints(document)));
  const found = finish(namespaceHints(open(source).document));
  assert.deepEqual(
    found.map(({ code, severity }) => `${code} ${severity}`),
    codes.map((code) => `${code}-namespace hint`),
  );
}

describe('namespace hints', () => {
  it('marks a prefix that is not used in its scope', () => {
    hints('<r «xmlns:𐐀="u"» xmlns:p="v">😀<p:a/><open></r>', 'unused');
    hints('<r «xmlns:p="u"»><p:a xmlns:p="v"/></r>', 'unused');
    hints('<r><a «xmlns:p="u"»/><b xmlns:p="u" p:c=""/></r>', 'unused');
    hints('<r «xmlns:http="u"» a="http://example.org"><!-- http:a --></r>', 'unused');
    hints('<p:r xmlns:p="u" «xmlns="d"»><p:a/></p:r>', 'unused');
  });

  it('counts values, text, prefix lists and entities as uses', () => {
    hints('<r xmlns:p="u"><filler/><filler/><a select="1-p:b"/></r>');
    hints('<r xmlns:p="u"><filler/><filler/><a><![CDATA[see p:b]]></a></r>');
    hints('<r xmlns:p="u" xmlns:q="v"><filler/><filler/><a exclude-result-prefixes="p q"/></r>');
    hints('<r xmlns:p="w"><a xmlns:p="u"><p:b/><filler/><filler/></a><filler/><filler/><p:c/></r>');
    hints('<r xmlns:mc="m" xmlns:d="u" mc:Ignorable="d"/>');
    hints('<p:r xmlns:p="u" xmlns="d"><p:a type="T"/></p:r>');
    hints('<!DOCTYPE r [<!ENTITY e "<p:a/>">]><r xmlns:p="u">&e;</r>');
    hints('<!DOCTYPE r [<!ENTITY e SYSTEM "e.xml">]><r xmlns:p="u">&e;</r>');
  });

  it('marks a repetition, and keeps the original', () => {
    hints('<r xmlns:p="u"><p:a «xmlns:p="u"»/></r>', 'redundant');
    hints('<r «xmlns=""»><a xmlns="d"><b «xmlns="d"»/><c xmlns=""/></a></r>', 'redundant', 'redundant');
    hints('<p:r xmlns:p="u"><p:a xmlns:p="v"><p:b xmlns:p="u"/></p:a></p:r>');
  });

  it('says nothing where the scope is in doubt', () => hints('<r>\n<a xmlns:p="u">\n<p:b/>\n</r>'));

  it('removes the declaration with its line', () => {
    const text = '<r\n  xmlns:p="u"\n  a="1"/>';
    assert.equal(applyChanges(text, finish(namespaceHints(documentOf(text)))[0].fixes![0].changes), '<r\n  a="1"/>');
  });

  it('stops at the limit', () => {
    const document = documentOf(`<r>${'<a xmlns:p="u"/>'.repeat(50)}</r>`, limits({ maxDiagnostics: 3 }));
    assert.equal(finish(namespaceHints(document)).length, 3);
  });

  it('reads only what an edit changed, whether the prefix is used or not', () => {
    for (const first of ['<p:a/>', '<a/>']) {
      const document = documentOf(`<r xmlns:p="u">${first}${'<b/>'.repeat(500_000)}</r>`, {}, 8192);
      finish(namespaceHints(document));
      const edited = { ...document, tree: document.tree.edit(1_000_000, 1_000_000, ' ') };
      assert.ok([...namespaceHints(edited)].length < 5);
    }
  });
});
