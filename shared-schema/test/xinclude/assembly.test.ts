import assert from 'node:assert/strict';
import { parse } from '../../../shared-parser/src/entries/syntax';
import { mayInclude } from '../../src/entries/core';
import { fuzzIncludes } from './fuzzer';
import { assembled, XI } from './support';

const main = (content) => `<r ${XI}>${content}</r>`;
const expanded = (files) => assembled(files, { fixesUp: true }).tree.toString().replaceAll(` ${XI}`, '');
const problemsOf = (files, parseOptions = {}) =>
  assembled(files, {}, parseOptions).problems.map(
    ({ part, problem }) => `${problem.code} ${part.tree.textOf(problem)}`,
  );

describe('XInclude', () => {
  it('is not looked for in a document that does not name its namespace', () => {
    assert.equal(mayInclude(parse('<a><include href="b.xml"/></a>')), false);
    assert.equal(mayInclude(parse('<a>' + '<b/>'.repeat(20_000) + '</a>').edit(40_003, 40_003, `<c ${XI}/>`)), true);
    assert.equal(assembled({ 'main.xml': main('') }), undefined);
  });

  it('keeps the namespaces, base and language of what it includes', () => {
    const files = {
      'main.xml': `<r xmlns="urn:r" xml:lang="en" ${XI}><xi:include href="d/a.xml" xpointer="x"/></r>`,
      'd/a.xml': '<a xmlns:p="urn:p" xml:lang="fr"><b xml:id="x" p:q="1"/></a>',
    };
    const b = '<b xml:id="x" p:q="1" xmlns="" xmlns:p="urn:p" xml:lang="fr" xml:base="d/a.xml"/>';
    assert.equal(expanded(files), `<r xmlns="urn:r" xml:lang="en">${b}</r>`);
  });

  it('writes out what the DTD of a part supplies', () => {
    const dtd = `<!DOCTYPE a [<!ENTITY n "N"><!ENTITY e "<b c='&n;'>&n;</b>"><!ATTLIST b d CDATA "D">]>`;
    const files = { 'main.xml': main('<xi:include href="a.xml"/>'), 'a.xml': `${dtd}<a>&e;&amp;</a>` };
    assert.equal(expanded(files), `<r><a xml:base="a.xml"><b c='N' d="D">N</b>&amp;</a></r>`);
  });

  it('resolves an include that an entity holds', () => {
    const doctype = `<!DOCTYPE r [<!ENTITY e "<xi:include href='t' parse='text'/>">]>`;
    assert.equal(expanded({ 'main.xml': doctype + main('&e;'), t: 'T' }), `${doctype}<r>T</r>`);
  });

  it('escapes text, and reads it in the encoding that is named', () => {
    const files = { 'main.xml': main('<xi:include href="t" parse="text" encoding="latin1"/>') };
    assert.equal(expanded({ ...files, t: Buffer.from('é<&]]>\r\n', 'latin1') }), '<r>é&lt;&amp;]]&gt;&#13;\n</r>');
    assert.deepEqual(problemsOf({ ...files, t: '\0' }), ['invalid-include t']);
  });

  it('takes the first part of a pointer that leads anywhere, or else the fallback', () => {
    const include = (pointer) =>
      `<xi:include href="a.xml" xpointer="${pointer}"><xi:fallback>F</xi:fallback></xi:include>`;
    const of = (pointer) => expanded({ 'main.xml': main(include(pointer)), 'a.xml': '<a xml:id="a"><b/><c/></a>' });
    assert.equal(of('other(^)) element(/1/9)element(a/2)'), '<r><c xml:base="a.xml"/></r>');
    for (const pointer of ['b', 'element(/0)', 'element(/1', 'element(/1)x(^a)', 'xpointer(/a)'])
      assert.equal(of(pointer), '<r>F</r>');
  });

  for (const [content, expected] of [
    ['<xi:include href="none.xml"/>', 'unreadable-include none.xml'],
    ['<xi:include href="main.xml"/>', 'include-loop main.xml'],
    ['<xi:include xpointer="element(/1)"/>', 'include-loop xi:include'],
    ['<xi:include href="a.xml#b"/>', 'invalid-include a.xml#b'],
    ['<xi:include href="a.xml" parse="html"/>', 'invalid-include html'],
    ['<xi:include/>', 'invalid-include xi:include'],
    ['<xi:fallback/>', 'invalid-include xi:fallback'],
  ]) {
    it(`reports ${content} once`, () => assert.deepEqual(problemsOf({ 'main.xml': main(content) }), [expected]));
  }

  it('stops includes that multiply, with or without content', () => {
    for (const pointer of ['', ' xpointer="element(/1)"']) {
      const files = { 'main.xml': main('<xi:include href="0"/>'), 20: '<a/>' };
      for (let i = 0; i < 20; i++) files[i] = main(`<xi:include href="${i + 1}"${pointer}/>`.repeat(10));
      assert.deepEqual(problemsOf(files, { maxEntityExpansion: 100_000 }), ['limit-exceeded 0']);
    }
    const level = (i) =>
      `<xi:include xml:id="i${i}" href="none"><xi:fallback>${`<xi:include xpointer="i${i + 1}"/>`.repeat(i < 9 ? 10 : 0)}</xi:fallback></xi:include>`;
    const empty = main(Array.from({ length: 10 }, (_, i) => level(i)).join(''));
    assert.deepEqual(problemsOf({ 'main.xml': empty }, { maxEntityExpansion: 100_000 }), ['limit-exceeded none']);
  });

  it('stops a chain of includes that is too long', () => {
    const files = { 'main.xml': main('<xi:include href="1"/>') };
    for (let i = 1; i < 100; i++) files[i] = main(`<xi:include href="${i + 1}"/>`);
    assert.deepEqual(problemsOf(files), ['invalid-include 41']);
  });

  it('assembles a large part in steps to the tree that parsing it at once gives', () => {
    const part = `<a>${'<b c="d">e</b>\n'.repeat(20_000)}<!--${'>'.repeat(300_000)}--></a>`;
    const { tree } = assembled({ 'main.xml': main('<xi:include href="a"/>'), a: part });
    assert.equal(tree.toString(), main(part));
    assert.ok(tree.structure.isRegular && !tree.rope.hasProblems);
  });

  it('holds for random files and pointers', () => {
    let sound = 0;
    for (let seed = 1; seed <= 400; seed++) sound += fuzzIncludes(seed);
    assert.ok(sound > 40, `Only ${sound} were assembled without an error.`);
  });
});
