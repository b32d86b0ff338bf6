import assert from 'node:assert/strict';
import fc from 'fast-check';
import { check } from '../../../shared-parser/src/check/check';
import { applyChanges, type Span, type TextChange } from '../../../shared-parser/src/diagnostics/problem';
import { Element } from '../../../shared-parser/src/syntax/element';
import { parse } from '../../../shared-parser/src/syntax/tree';
import { finish } from '../../../shared-parser/src/task';
import { PIECES, soup } from '../../../shared-parser/test/support/documents';
import { documentColors } from '../../src/features/colors';
import { complete } from '../../src/features/completion';
import { xpathAt } from '../../src/features/copy-xpath';
import { definition } from '../../src/features/definition';
import { foldingRanges } from '../../src/features/folding';
import { highlights } from '../../src/features/highlights';
import { hover } from '../../src/features/hover';
import { linkedRanges } from '../../src/features/linked-editing';
import { documentLinks } from '../../src/features/links';
import { outline } from '../../src/features/outline';
import { quickFixes } from '../../src/features/quick-fixes';
import { refactorings } from '../../src/features/refactorings';
import { references } from '../../src/features/references';
import { prepareRename, rename } from '../../src/features/rename';
import { selectionRanges } from '../../src/features/selection-ranges';
import { autoInsert } from '../../src/features/typing/auto-close';
import { workspaceSymbols } from '../../src/features/workspace-symbols';
import { namespaceHints } from '../../src/project/problems/namespace-hints';
import { Refusal, type XmlDocument } from '../../src/semantics/document';
import type { DocumentSymbol } from '../../src/semantics/symbols';
import { documentOf } from './editing-support';

/** XYLEM_SCALE=100 makes a long run of it. */
const runs = (count: number) => ({ seed: 6, numRuns: count * Number(process.env.XYLEM_SCALE ?? 1) });

// prettier-ignore
const MORE_PIECES = [
  '<svg fill="#abc">', ' id="i"', ' href="#i"', ' style="fill:red"', '<!DOCTYPE a SYSTEM "a" [<!ENTITY e "&e;">]>', '<>', '</>',
  '<?xml-model href="a"?>', '<!-- #region -->', '<!-- #endregion -->', ' type="p:t"', '&nbsp;', '<xlink:a>', ' xmlns="', '<name>',
];
const anyText = fc.oneof(
  soup(20),
  fc.array(fc.constantFrom(...PIECES, ...MORE_PIECES), { maxLength: 16, size: 'max' }).map((pieces) => pieces.join('')),
);

const characters = fc.constantFrom(
  'x',
  ' ',
  '\n  ',
  '\r',
  ']',
  ']]',
  '&gt;',
  '- ',
  '-',
  '😀',
  '&lt;',
  '&lt;b/>',
  '&amp;',
  '&#13;',
  '&e;',
  'p:t',
  '<!--c-->',
  '<![CDATA[]]]>',
  '<?p?>',
);
const attributes = fc.subarray(
  [' xmlns:p="u"', ' xmlns:q="v"', ' xmlns="d"', ' p:k="&e;&quot;"', '\n  id="i"', ' href="#i"', ' xml:lang="de"'],
  { maxLength: 3 },
);
const { element } = fc.letrec<{ element: string }>((tie) => ({
  element: fc
    .tuple(
      fc.constantFrom('a', 'b', 'p:a', 'q:𐐀'),
      attributes,
      fc.array(fc.oneof({ maxDepth: 3 }, characters, tie('element')), { maxLength: 4 }),
    )
    .map(([name, written, content]) =>
      `<${name}${written.join('')}>${content.join('')}</${name}>`.replace(/^(<b[^>]*)><\/b>$/, '$1/>'),
    ),
}));
const wellFormed = element
  .map(
    (inner) =>
      `<!DOCTYPE r [<!ENTITY e "v">]>\n<r xmlns:p="w"${inner.includes('<q') ? ' xmlns:q="v"' : ''}>\n  ${inner}\n</r>`,
  )
  .filter((text) => check(parse(text)).length === 0);

function unlessRefused<Result>(run: () => Result): Result | undefined {
  try {
    return run();
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

function assertWithin({ start, end }: Span, outer: Span) {
  assert.ok(
    Number.isInteger(start) && outer.start <= start && start <= end && end <= outer.end,
    `${start}-${end} is outside`,
  );
}

function assertApart(changes: readonly TextChange[], whole: Span) {
  let start = 0;
  for (const change of changes.toSorted((a, b) => a.start - b.start)) {
    assertWithin(change, { start, end: whole.end });
    start = change.end;
  }
}

function assertNested(symbols: readonly DocumentSymbol[], outer: Span) {
  for (const symbol of symbols) {
    assert.notEqual(symbol.name.trim(), '');
    assertWithin(symbol, outer);
    assertWithin(symbol.selection, symbol);
    assertNested(symbol.children, symbol);
  }
}

function checkCursor(document: XmlDocument, offset: number, other: number) {
  const { tree } = document;
  const whole = { start: 0, end: tree.length };
  const linked = linkedRanges(document, offset) ?? [];
  const spans = [
    ...finish(highlights(document, offset)),
    ...finish(definition(document, offset)),
    ...finish(references(document, offset, true)),
    ...selectionRanges(document, offset),
    ...linked,
    hover(document, offset),
    autoInsert(document, offset),
    unlessRefused(() => finish(prepareRename(document, offset))),
  ];
  for (const found of spans) if (found) assertWithin(found, whole);
  assert.ok(new Set(linked.map((name) => tree.textOf(name))).size <= 1);
  for (const item of complete(document, offset)) {
    assertApart([{ ...item, text: '' }, ...(item.alsoChanges ?? [])], whole);
    assertWithin({ start: offset, end: offset }, item);
    assert.doesNotMatch(tree.textOf(item), /[\r\n]/);
  }
  finish(xpathAt(document, offset));
  assertApart(unlessRefused(() => finish(rename(document, offset, 'n'))) ?? [], whole);
  for (const end of [offset, Math.max(offset, other)]) {
    for (const { changes } of refactorings(document, { start: offset, end })) assertApart(changes, whole);
  }
}

/** The expanded names of all elements and attributes but declarations. */
function expandedNames(nodes: Iterable<unknown>): string[] {
  return [...nodes].flatMap((node) => {
    if (!(node instanceof Element)) return [];
    const prefixed = node.attributes.filter(({ prefix }) => !['', 'xmlns', 'xml'].includes(prefix));
    const names = prefixed.map(({ prefix, localName }) => `${node.scope.uriOf(prefix)} @${localName}`);
    return [`${node.namespaceUri} ${node.localName}`, ...names, ...expandedNames(node.children())];
  });
}

function afterChanges(text: string, changes: readonly TextChange[], what: string) {
  const tree = parse(applyChanges(text, changes));
  assert.deepEqual(
    check(tree).map(({ message }) => message),
    [],
    `${what} gave ${JSON.stringify(tree.toString())}`,
  );
  return expandedNames(tree.children());
}

describe('editing features on any text', () => {
  it('never throw, and keep their ranges in the text', async () => {
    const property = fc.asyncProperty(anyText, fc.nat(), async (text, number) => {
      const document = documentOf(text);
      const whole = { start: 0, end: text.length };
      for (let offset = 0; offset <= text.length; offset++)
        checkCursor(document, offset, (number + offset) % (text.length + 1));
      assertNested(finish(outline(document)), whole);
      const hints = finish(namespaceHints(document));
      const found = [documentLinks(document), documentColors(document), workspaceSymbols(document, '')].flatMap(
        (task) => finish<Span[]>(task),
      );
      for (const span of [...found, ...hints]) assertWithin(span, whole);
      for (const { startLine, endLine } of finish(foldingRanges(document)))
        assert.ok(startLine < endLine && endLine < document.tree.lineCount);
      const problems = [...check(document.tree), ...hints];
      for (const problem of problems) {
        for (const { changes } of await quickFixes(document, problem, problems)) assertApart(changes, whole);
      }
    });
    await fc.assert(property, runs(50));
  });

  it('keep a well-formed document well-formed, and its names in their namespaces', () => {
    const property = fc.property(
      wellFormed,
      fc.nat(30),
      fc.constantFrom('n', 'p', 'q', 'i', 'q:n'),
      (text, length, newName) => {
        const document = documentOf(text);
        const names = expandedNames(document.tree.children());
        for (let start = 0; start <= text.length; start++) {
          const renaming = unlessRefused(() => finish(rename(document, start, newName)));
          const renamed = renaming && afterChanges(text, renaming, `renaming at ${start}`);
          if (renamed && !document.tree.tagAt(start)?.name.includes(text.slice(renaming[0]?.start, renaming[0]?.end)))
            assert.deepEqual(renamed, names);
          for (const end of [start, Math.min(text.length, start + length)]) {
            for (const { title, changes } of refactorings(document, { start, end })) {
              const after = afterChanges(text, changes, `${title} at ${start}-${end}`);
              if (/^(Move|Expand|Collapse)/.test(title)) assert.deepEqual(after, names);
              if (title.startsWith('Unwrap'))
                assert.deepEqual(
                  after.filter((name) => !names.includes(name)),
                  [],
                );
            }
          }
        }
        const removals = finish(namespaceHints(document)).flatMap(({ fixes }) => fixes![0].changes);
        assert.deepEqual(afterChanges(text, removals, 'following the hints'), names);
      },
    );
    fc.assert(property, runs(12));
  });
});
