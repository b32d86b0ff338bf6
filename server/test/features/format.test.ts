import assert from 'node:assert/strict';
import { applyChanges } from '../../../shared-parser/src/diagnostics/problem';
import { format } from '../../../shared-parser/src/format/format';
import { finish } from '../../../shared-parser/src/task';
import complaints from '../../../test-fixtures/formatting/complaints.json';
import { formatDocument, formatFile, formatOnType, formatRanges, minifyDocument } from '../../src/features/format';
import { DEFAULT_SETTINGS, type FormatSettings } from '../../src/settings/settings';
import { documentOf, open } from './editing-support';

const EDITOR = { tabSize: 2, insertSpaces: true };
const settings = (some: Partial<FormatSettings>) => ({ format: { ...DEFAULT_SETTINGS.format, ...some } });

describe('formatting a document', () => {
  const changesOf = (text: string, editor = EDITOR, some = {}) =>
    finish(formatDocument(documentOf(text, settings(some), 8192), editor)).changes;

  it('gives small edits, and none for a tidy file', () => {
    assert.deepEqual(changesOf('<a>\n     <b/>\n</a>'), [{ start: 6, end: 9, text: '' }]);
    assert.deepEqual(changesOf('<a>\n  <b/>\n</a>'), []);
  });

  it("takes the editor's indent, unless a setting names one", () => {
    const indentOf = (editor, some = {}) => changesOf('<a>\n<b/>\n</a>', editor, some)[0].text;
    assert.equal(indentOf({ tabSize: 3, insertSpaces: true }), '   ');
    assert.equal(indentOf({ tabSize: 3, insertSpaces: false }), '\t');
    assert.equal(indentOf({ tabSize: -1, insertSpaces: true }), '  ');
    assert.equal(indentOf({ tabSize: 3, insertSpaces: false }, { indent: 1 }), ' ');
  });

  it('joins very many edits, but not across long stretches that stay', () => {
    const row = `<b>${'<c/>'.repeat(8000)}</b>`;
    const text = `<a>${row}<t>${'x'.repeat(1000)}</t>${row}</a>`;
    const changes = changesOf(text);
    assert.equal(applyChanges(text, changes), format(text));
    assert.ok(changes.length < 100 && changes.every((change) => !change.text.includes('x')));
    assert.ok(finish(formatFile(documentOf(text, {}, 8192))).changes.size > 16_000);
  });

  it('says why it leaves a broken one', () => {
    const { changes, refusal } = finish(formatDocument(documentOf('<a><b></a>')));
    assert.deepEqual([changes, refusal?.code], [[], 'unclosed-element']);
  });

  it('lays out a DTD', () => {
    const { changes } = finish(formatDocument({ ...documentOf('<!ELEMENT a ANY>%b;'), language: 'dtd' }));
    assert.deepEqual(changes, [{ start: 16, end: 16, text: '\n' }]);
  });

  it('minifies', () => {
    const text = '<a>\n  <b/>\n</a>';
    assert.equal(applyChanges(text, finish(minifyDocument(documentOf(text))).changes), '<a><b/></a>');
  });
});

// What users of XML formatters have complained of. The expectations are model-labelled.
describe('formatting keeps its promise', () => {
  for (const { expect, input, keep, eol, range } of complaints) {
    it(expect, () => {
      const document = documentOf(input);
      const spans = range && [{ start: document.tree.offsetAt(range.start), end: document.tree.offsetAt(range.end) }];
      const task = spans ? formatRanges(document, spans, EDITOR) : formatDocument(document, EDITOR);
      const output = applyChanges(input, finish(task).changes);
      for (const part of keep) assert.ok(output.includes(part), output);
      if (eol) assert.doesNotMatch(output.replaceAll(eol, ''), /[\r\n]/);
    });
  }
});

describe('formatting ranges', () => {
  function gives(source: string, expected: string, some = {}) {
    const { document, text, ranges } = open(source, settings(some));
    assert.equal(applyChanges(text, finish(formatRanges(document, ranges, EDITOR)).changes), expected);
  }

  it('touches only the lines asked for', () => {
    gives('<a>\n<b/>\n«<c  x="1"/> \n»<d/>\n</a>', '<a>\n<b/>\n  <c x="1"/>\n<d/>\n</a>');
    gives('<a>\n«<b/>»\n<c/>\n«<d/>»\n</a>', '<a>\n  <b/>\n<c/>\n  <d/>\n</a>');
  });

  it('lays out what was pasted', () => gives('<a>\n  «<b><c/></b>»\n</a>', '<a>\n  <b>\n    <c/>\n  </b>\n</a>'));
  it('knows of text outside the range', () => gives('<a>«<b/><b/>»t</a>', '<a><b/><b/>t</a>'));
  it('moves no attribute whose tag stays', () =>
    gives('<a>\n<b x="1"\n«   y="2"/>»\n</a>', '<a>\n<b x="1"\n   y="2"/>\n</a>'));

  it('makes no half of a change', () => {
    gives(`«<a x='1»'/>`, `<a x='1'/>`, { quotes: 'double' });
    gives('«<a></»a>', '<a></a>', { emptyElements: 'collapse' });
  });
});

describe('indenting while typing', () => {
  function types(character: string, source: string, expected = source.replace('‸', '')) {
    const { document, text, cursor } = open(source);
    assert.equal(applyChanges(text, formatOnType(document, cursor, character, EDITOR)), expected);
  }
  const enters = (source: string, expected?: string) => types('\n', source, expected);

  it('indents a new line by its parent', () => {
    enters('<a>\n‸\n</a>', '<a>\n  \n</a>');
    enters('<a>\r\n   <b>\r\n‸<c/></b></a>', '<a>\r\n   <b>\r\n     <c/></b></a>');
    enters('<a>\n  <b\n     x="1"/>\n     ‸\n</a>', '<a>\n  <b\n     x="1"/>\n  \n</a>');
    enters('<a>\n  <b/>\n  ‸</a>', '<a>\n  <b/>\n</a>');
    enters('<a/>\n  ‸', '<a/>\n');
  });

  it('also places an end tag that the editor has put on the next line', () =>
    enters('<a x="1"\n   y="2">\n     ‸\n   </a>', '<a x="1"\n   y="2">\n  \n</a>'));

  it('works in unfinished documents', () => {
    enters('<a>\n  <b>\n‸', '<a>\n  <b>\n    ');
    enters('<a>\n  <b>\n  ‸\n  <c/>\n</a>', '<a>\n  <b>\n    \n  <c/>\n</a>');
    enters('<a>\n  <b>\n    <c/>\n    ‸\n</a>');
    enters('<a>\n  <b x="1"\n  ‸\n</a>', '<a>\n  <b x="1"\n    \n</a>');
  });

  it('lines attributes up', () => {
    enters('<a x="1"\n‸y="2"/>', '<a x="1"\n  y="2"/>');
    enters('<a x="1"\n   y="2"\n‸/>', '<a x="1"\n   y="2"\n   />');
  });

  it('moves an end tag under its start tag', () => {
    types('>', '<a>\n  <b>\n    <c/>\n    </b>‸', '<a>\n  <b>\n    <c/>\n  </b>');
    types('>', '<a>\n  <b/></a>‸');
    types('>', '<a>\n     <b>‸\n</a>');
  });

  it('stays out of content', () => {
    enters('<a>text\n‸</a>');
    enters('<a>text<b>\n‸<c/></b></a>');
    enters('<a><b/>\n‸<b/>text</a>');
    enters('<a xml:space="preserve"><b>\n‸<c/></b></a>');
    enters('<a x="1\n‸2"/>');
    enters('<a><!--\n‸--></a>');
    enters('<html><pre>\n‸\n</pre></html>');
    enters('<a><!-- xylem-format off -->\n‸\n</a>');
    types('>', '<a>text\n  </a>‸');
  });
});
