import assert from 'node:assert/strict';
import fc from 'fast-check';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { check } from '../src/check/check';
import { applyChanges } from '../src/diagnostics/problem';
import { format } from '../src/format/format';
import { type FormatRequest, formatTree } from '../src/format/format-tree';
import { DEFAULT_STYLE } from '../src/format/options';
import { parse } from '../src/syntax/tree';
import { finish } from '../src/task';
import { soup } from './support/documents';
import { contentOf } from './support/formatting';

const RUNS = { seed: Number(process.env.SEED ?? 7), numRuns: Number(process.env.RUNS ?? 400) };
const oneOf = fc.constantFrom;
const joined = (...parts: fc.Arbitrary<string>[]) => fc.tuple(...parts).map((texts) => texts.join(''));
const many = (part: fc.Arbitrary<string>, maxLength: number) =>
  fc.array(part, { maxLength }).map((all) => all.join(''));

const space = oneOf(
  ' ',
  ' ',
  '   ',
  '\t',
  '\n',
  '\n  ',
  '\n    ',
  '\n\t',
  '\r\n',
  '\r\n  ',
  '\r',
  ' \n \n\n\n ',
  '\r \n',
);
const gap = fc.oneof(fc.constant(''), space);
const rarely = fc.oneof({ arbitrary: fc.constant(''), weight: 3 }, { arbitrary: space, weight: 1 });
const value = oneOf('""', '"1"', "'2'", `"it's"`, `'"'`, '" a\n  b "', '"&lt;>"');
const attributes = fc
  .subarray(['x', 'yy', 'a-long-name', 'xml:lang'])
  .chain((names) =>
    joined(...names.map((name) => joined(space, fc.constant(name), rarely, fc.constant('='), rarely, value))),
  );
const remark = oneOf(
  '<!--c-->',
  '<!-- c\n  d -->',
  '<?p  q?>',
  '<!-- xylem-format off -->',
  '<!-- xylem-format on -->',
);
const text = oneOf('t', ' t\n u ', '&amp;', '<![CDATA[ ]]>', '\u00a0');

function element(depth: number): fc.Arbitrary<string> {
  const child = fc.oneof(
    { arbitrary: depth === 0 ? fc.constant('') : element(depth - 1), weight: 12 },
    { arbitrary: remark, weight: 3 },
    { arbitrary: text, weight: 1 },
  );
  const name = oneOf(`e${depth}`, `e${depth}`, `f${depth}`, `long-name${depth}`, 'p', 'b', 'div', 'span');
  const extra = fc
    .nat(15)
    .map((n) => (n === 15 ? ' xml:space="preserve"' : n === 14 ? ' xmlns="http://www.w3.org/1999/xhtml"' : ''));
  const content = fc.option(joined(many(joined(gap, child), 4), gap), { freq: 4 });
  return fc
    .tuple(name, extra, attributes, rarely, content, rarely)
    .map(([name, extra, attributes, inTag, content, inEndTag]) => {
      const start = `<${name}${extra}${attributes}${inTag}`;
      return content === null ? `${start}/>` : `${start}>${content}</${name}${inEndTag}>`;
    });
}

const prolog = oneOf('', '\ufeff', '<?xml version="1.0"?>', '<!DOCTYPE a [ <!ENTITY e "v"> ]>');
const documents = joined(prolog, many(joined(gap, remark), 1), gap, element(3), many(joined(gap, remark), 1), gap);

const styles = fc.oneof(
  fc.constant(DEFAULT_STYLE),
  fc.record({
    indent: oneOf(0, 2, 3, 4, 'tab'),
    attributes: oneOf('keep', 'one-per-line', 'wrap'),
    lineWidth: fc.integer({ min: 1, max: 50 }),
    closingBracket: oneOf('keep', 'same-line', 'own-line'),
    emptyElements: oneOf('keep', 'collapse', 'expand'),
    spaceBeforeSlash: oneOf('keep', 'always', 'never'),
    quotes: oneOf('keep', 'double', 'single'),
    maxBlankLines: fc.nat(2),
    finalNewline: oneOf('keep', 'insert', 'remove'),
    splitSiblings: oneOf('auto', 'always'),
    preserve: fc.subarray(['f1']),
  }),
);
const minifies = fc.nat(4).map((n) => n === 4);
const blockSizes = oneOf(1, 30, 8192);

function changesOf(source: string, request: FormatRequest, blockSize: number) {
  const { changes, refusal } = finish(formatTree(parse(source, { blockSize }), request));
  assert.equal(refusal, undefined);
  return [...changes];
}

describe('formatting any document in any style', () => {
  it('keeps the content, and a second run changes nothing', () => {
    const property = fc.property(documents, styles, minifies, (source, style, minify) => {
      const once = format(source, { ...style, minify, onRefusal: ({ message }) => assert.fail(message) });
      assert.deepEqual(check(parse(once)), []);
      assert.deepEqual(contentOf(once), contentOf(source));
      assert.deepEqual(changesOf(once, { style, minify }, 8192), []);
    });
    fc.assert(property, RUNS);
  });

  it('finds the indent that it has applied', () => {
    const property = fc.property(documents, (source) => {
      const once = format(source, { indent: 'auto' });
      assert.equal(format(once, { indent: 'auto' }), once);
    });
    fc.assert(property, RUNS);
  });

  it('gives edits that an editor turns into the same text, wherever the blocks were cut', () => {
    const property = fc.property(documents, styles, minifies, blockSizes, (source, style, minify, blockSize) => {
      const tree = parse(source);
      const edits = changesOf(source, { style, minify }, blockSize).map(({ start, end, text }) => {
        return { range: { start: tree.positionAt(start), end: tree.positionAt(end) }, newText: text };
      });
      const edited = TextDocument.applyEdits(TextDocument.create('', 'xml', 0, source), edits);
      assert.equal(edited, format(source, { ...style, minify }));
    });
    fc.assert(property, RUNS);
  });

  it('keeps the content and stays inside a range', () => {
    const property = fc.property(documents, styles, fc.nat(200), fc.nat(100), (source, style, start, length) => {
      const changes = changesOf(source, { style, ranges: [{ start, end: start + length }] }, 30);
      for (const change of changes) assert.ok(change.start >= start && change.end <= start + length);
      assert.deepEqual(contentOf(applyChanges(source, changes)), contentOf(source));
    });
    fc.assert(property, RUNS);
  });

  it('changes only white space in a broken one, and adds no error', () => {
    const broken = fc
      .tuple(documents, fc.nat(200), soup(2))
      .map(([text, at, slip]) => text.slice(0, at) + slip + text.slice(at));
    const property = fc.property(fc.oneof(broken, soup(8)), (source) => {
      const once = format(source, { onRefusal: ({ message }) => assert.doesNotMatch(message, /fault in Xylem/) });
      assert.equal(once.replace(/[ \t\r\n]/g, ''), source.replace(/[ \t\r\n]/g, ''));
      assert.ok(check(parse(once)).length <= check(parse(source)).length);
      assert.equal(format(once), once);
    });
    fc.assert(property, RUNS);
  });
});
