import assert from 'node:assert/strict';
import fc from 'fast-check';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { check } from '../src/check/check';
import { TokenKind } from '../src/scanner/token';
import { parse } from '../src/syntax/tree';
import { TreeWalker } from '../src/syntax/walker';
import { soup } from './support/documents';
import { printNodes, snapshot } from './support/snapshot';

const RUNS = { seed: Number(process.env.SEED ?? 7), numRuns: Number(process.env.RUNS ?? 1000) };
const blockSize = fc.constantFrom(1, 5, 20, 8192);
const edits = fc.array(fc.tuple(fc.nat(300), fc.nat(6), soup(2)), { minLength: 1, maxLength: 6 });

describe('the syntax tree', () => {
  it('prints any text back unchanged', () => {
    const property = fc.property(soup(), blockSize, (text, blockSize) => {
      const tree = parse(text, { blockSize });
      assert.equal(tree.toString(), text);
      assert.equal(printNodes(tree), text);
    });
    fc.assert(property, RUNS);
  });

  it('equals a fresh parse after any edits, wherever the blocks were cut', () => {
    const property = fc.property(soup(), blockSize, edits, (text, blockSize, edits) => {
      let tree = parse(text, { blockSize });
      for (const [at, length, insert] of edits) {
        const start = at % (text.length + 1);
        tree = tree.edit(start, start + length, insert);
        text = text.slice(0, start) + insert + text.slice(start + length);
        assert.deepEqual(snapshot(tree), snapshot(parse(text)));
      }
    });
    fc.assert(property, RUNS);
  });

  it('maps offsets and positions as the protocol library does', () => {
    const property = fc.property(
      soup(),
      blockSize,
      fc.nat(200),
      fc.nat(8),
      fc.nat(20),
      (text, blockSize, offset, line, character) => {
        const [tree, oracle] = [parse(text, { blockSize }), TextDocument.create('', '', 0, text)];
        assert.equal(tree.lineCount, oracle.lineCount);
        assert.deepEqual(tree.positionAt(offset), { ...oracle.positionAt(offset) });
        assert.equal(tree.offsetAt({ line, character }), oracle.offsetAt({ line, character }));
      },
    );
    fc.assert(property, RUNS);
  });

  it('is walked with the same nesting as its elements have', () => {
    const property = fc.property(soup(), blockSize, (text, blockSize) => {
      const tree = parse(text, { blockSize });
      const open = [];
      for (const walker = new TreeWalker(tree); walker.next();) {
        if (walker.kind === TokenKind.EndTag) assert.equal(tree.elementAt(open.pop()).end, walker.end);
        else assert.equal(tree.parentOf(tree.tokenAt(walker.start))?.start, open.at(-1));
        if (walker.kind === TokenKind.StartTag) open.push(walker.start);
      }
      assert.deepEqual(open, []);
    });
    fc.assert(property, RUNS);
  });

  for (const [opener, closer] of [
    ['<!--', '-->'],
    ['<![CDATA[', ']]>'],
    ['<?pi ', '?>'],
  ]) {
    it(`notices a ${closer} typed far after its ${opener}, and its removal`, () => {
      const text = `<r>${opener}${'<a>filler</a>\n'.repeat(4000)}</r>`;
      const at = text.length - 4;
      const closed = parse(text, { blockSize: 500 }).edit(at, at, closer);
      assert.deepEqual(check(closed), []);
      assert.deepEqual(
        snapshot(closed.edit(at, at + 1, '')),
        snapshot(parse(text.slice(0, at) + closer.slice(1) + '</r>')),
      );
    });
  }

  describe('in a 10 MB document', () => {
    const record = '  <item id="7">\n    <name>Lamp &amp; shade</name>\n  </item>\n';
    const middle = '<list>\n'.length + 85_000 * record.length;
    let tree;
    before(() => (tree = parse(`<list>\n${record.repeat(170_000)}</list>\n`)));

    for (const [what, start, length, text, codes] of [
      ['a letter', middle + 28, 0, 'x', []],
      ['a deleted end tag', middle + record.indexOf('</name>'), 7, '', ['unclosed-element']],
      ['a renamed root', 1, 0, 'x', ['mismatched-end-tag']],
      ['an opened comment', middle, 0, '<!--', ['unclosed-comment']],
      ['a deleted quote', middle + 13, 1, '', ['missing-quote']],
    ]) {
      it(`rescans little for ${what}`, () => {
        const edited = tree.edit(start, start + length, text);
        assert.ok(tree.length > 10_000_000);
        assert.ok(edited.scanned < 50_000, `scanned ${edited.scanned}`);
        assert.deepEqual(
          check(edited).map(({ code }) => code),
          codes,
        );
      });
    }
  });
});
