import assert from 'node:assert/strict';
import { format } from '../src/format/format';
import { type FormatRequest, formatTree } from '../src/format/format-tree';
import { DEFAULT_STYLE } from '../src/format/options';
import { parse } from '../src/syntax/tree';
import { finish } from '../src/task';
import { formats, keeps } from './support/formatting';

const inFile = (...lines: string[]) => `<file>\n${lines.map((line) => `  ${line}\n`).join('')}</file>`;
const TIGHT = '<row><x>1</x> <y>2</y></row>';
const SPLIT = ['<row>', '  <x>1</x>', '  <y>2</y>', '</row>'];

const requested = (text: string, request: Partial<FormatRequest>) =>
  finish(formatTree(parse(text), { style: DEFAULT_STYLE, ...request })).changes.applyTo(text);

describe('formatting children that share a line', () => {
  it('leaves them without evidence, and still indents their line', () => {
    formats(`<file>\n${TIGHT}\n</file>`, inFile(TIGHT));
    keeps(inFile('<row><x/><!-- c --><y/></row>', '<one><x/></one>'));
  });

  it('takes no line that is merely wrapped for evidence', () => {
    keeps(inFile('<row><x/>', '  <y/>', '  <z/></row>', TIGHT));
    keeps(inFile('<row>', '  <x/> <y/>', '</row>', TIGHT));
  });

  it('splits them where a namesake is laid out, before or after', () => {
    formats(inFile(...SPLIT, TIGHT), inFile(...SPLIT, ...SPLIT));
    formats(inFile(TIGHT, ...SPLIT), inFile(...SPLIT, ...SPLIT));
    formats(inFile('<a/>', '<a/>', '<a/><a/>'), inFile('<a/>', '<a/>', '<a/>', '<a/>'));
  });

  it('splits nothing deeper in a line that it leaves', () => keeps(inFile(...SPLIT, `<term>${TIGHT}</term>`)));

  it('splits them where a schema or the vocabulary says that the parent is structure', () => {
    const doctype = '<!DOCTYPE file [<!ELEMENT row (x, y)>]>\n';
    formats(doctype + inFile(TIGHT), doctype + inFile(...SPLIT));
    const isMixed = (_, name) => (name === 'row' ? false : undefined);
    assert.equal(requested(inFile(TIGHT, '<z><x/></z>'), { isMixed }), inFile(...SPLIT, '<z><x/></z>'));
    const pom = (text: string) => text.replace('<file>', '<file xmlns="http://maven.apache.org/POM/4.0.0">');
    formats(pom(inFile(TIGHT)), pom(inFile(...SPLIT)));
  });

  it('lays out a minified file, also one with a few line breaks', () => {
    formats(`<?xml version="1.0"?>\n<file>${TIGHT}</file>\n`, `<?xml version="1.0"?>\n${inFile(...SPLIT)}\n`);
    formats(`<file>${TIGHT}\n${TIGHT}</file>`, inFile(...SPLIT, ...SPLIT));
    const many = Array(30).fill('<x/>');
    formats(inFile(`<row>${many.join('')}</row>`), inFile('<row>', ...many.map((x) => `  ${x}`), '</row>'));
  });

  it('lays out a selection', () => {
    const ranges = [{ start: 7, end: 9 + TIGHT.length }];
    assert.equal(requested(inFile(TIGHT, TIGHT), { ranges }), inFile(...SPLIT, TIGHT));
  });

  it('splits them all when the setting says so', () => {
    const expected = inFile(...SPLIT, '<span>', '  <t/>', '</span>');
    formats(inFile(TIGHT, '<span><t/></span>'), expected, { splitSiblings: 'always' });
  });

  it('minifies away a space between them only on evidence', () => {
    formats(inFile(TIGHT), `<file>${TIGHT}</file>`, { minify: true });
    assert.doesNotMatch(format(inFile(TIGHT, ...SPLIT), { minify: true }), /\s/);
  });
});

describe('formatting HTML in another vocabulary', () => {
  it('adds no line break in or beside an inline element, whatever its namesakes do', () => {
    keeps(inFile('<span>', '  <t/>', '</span>', '<span><t/><t/></span>'));
    keeps(inFile('<div>', '  <t/>', '</div>', '<div><b>Light</b><i>house</i></div>'));
    keeps(inFile('<t/>', '<t/>', '<em>Light</em><t/>'));
  });

  it('keeps paragraphs whole in a minified file', () =>
    formats('<file><p><b>Light</b><i>house</i></p></file>', inFile('<p><b>Light</b><i>house</i></p>')));

  it('changes nothing in preformatted text', () => keeps(inFile('<pre>\n<t/>\n</pre>', '<textarea> <t/></textarea>')));

  it('takes short names for fields outside HTML, and any name with a prefix or a declaration', () => {
    formats('<file><b>1</b><code>2</code></file>', inFile('<b>1</b>', '<code>2</code>'));
    formats('<w:p xmlns:w="u"><w:r/></w:p>', '<w:p xmlns:w="u">\n  <w:r/>\n</w:p>');
    formats('<!DOCTYPE p [<!ELEMENT p (b)>]><p><b/></p>', '<!DOCTYPE p [<!ELEMENT p (b)>]>\n<p>\n  <b/>\n</p>');
  });
});
