import assert from 'node:assert/strict';
import fc from 'fast-check';
import { closingAt } from '../../server/src/features/typing/type-over';
import { documentOf } from '../../server/test/features/editing-support';
import { applyChanges } from '../../shared-parser/src/diagnostics/problem';
import { Typist } from '../src/typing/typist';
import { LINES } from './typing-lines';

/**
 * Types `keys` at each `‸` in an editor whose messages are late. `choices` picks what happens next, among a key, a
 * message to the extension, a message to the editor and an answer of the server. With none, every key waits.
 * The key `↓` goes to the end of the next line.
 */
async function type(source: string, keys: string, choices: number[] = []) {
  const pieces = source.split('‸');
  let text = pieces.join('');
  let cursors = pieces.slice(1).map((_, at) => pieces.slice(0, at + 1).join('').length);
  const versions = [text];
  let heard = 0;
  const [toExtension, toEditor, answers] = [[], [], []];

  function change(changes, keepsCursors = false) {
    const isBefore = ({ start, end }, cursor) => end < cursor || (end === cursor && !(keepsCursors && start === end));
    for (const { start, end } of changes) assert.ok(!cursors.some((cursor) => start < cursor && cursor < end));
    const moved = (cursor) => changes.filter((it) => isBefore(it, cursor));
    cursors = cursors.map((cursor) =>
      moved(cursor).reduce((at, it) => at + it.text.length - it.end + it.start, cursor),
    );
    const version = versions.push((text = applyChanges(text, changes))) - 1;
    const revision = { version, isUndoOrRedo: false, changes: changes.map((it) => ({ ...it, isAtCursor: true })) };
    toExtension.push(() => {
      heard = version;
      typist.hear(revision);
    });
  }

  const guarded = (version, edit) =>
    new Promise<boolean>((resolve) =>
      toEditor.push(() => {
        const isCurrent = version === versions.length - 1;
        if (isCurrent) edit();
        toExtension.push(() => resolve(isCurrent));
      }),
    );
  const failures = [];
  const typist = new Typist(0, {
    ask: (version, changes, offset) =>
      new Promise((resolve) =>
        answers.push(() => {
          if (version !== heard && choices.length % 2 === 1) resolve('outdated');
          else resolve(closingAt(documentOf(applyChanges(versions[version], changes)), offset) ?? null);
        }),
      ),
    characterAt: (offset) => versions[heard].charAt(offset),
    edit: (version, changes) => guarded(version, () => change(changes)),
    append: (version, added) =>
      guarded(version, () => change([{ start: text.length, end: text.length, text: added }], true)),
    inserted: () => undefined,
    failed: (error) => failures.push(error),
  });

  const presses = [...keys].map((key) => () => {
    if (key === '↓') return void (cursors = cursors.map((at) => text.indexOf('\n', text.indexOf('\n', at) + 1)));
    const opensLine = key === '\n' && /<\w+>$/.test(text.slice(0, cursors[0])) && text.startsWith('</', cursors[0]);
    const changes = cursors.map((at) => ({ start: at, end: at, text: opensLine ? '\n\n' : key }));
    change(changes);
    if (opensLine) cursors = cursors.map((at) => at - 1);
  });
  for (let step = 0; ; step++) {
    const ready = [toExtension, toEditor, answers, presses].filter((queue) => queue.length > 0);
    if (ready.length === 0) break;
    ready[Math.min(choices[step % choices.length] ?? 0, ready.length - 1)].shift()();
    await new Promise(setImmediate);
  }
  assert.deepEqual(failures, []);
  return applyChanges(
    text,
    cursors.map((at) => ({ start: at, end: at, text: '‸' })),
  );
}

const delays = fc.array(fc.nat(3), { maxLength: 60 });
const PLACES = ['<r>\n  ‸\n  <!-- z -->\n  <g k="v">t</g>\n</r>', '<r>‸</r>', '<r><p>a ‸</p></r>'];
const holds = (property, numRuns) => fc.assert(property, { seed: 11, numRuns });

const name = fc.constantFrom('a', 'ab', 'g', 'x.y');
const words = fc.string({ unit: fc.constantFrom(...`ab '"=/>([-`), maxLength: 4 });
const attributes = fc
  .array(fc.tuple(fc.constantFrom('=', '=', ' = '), fc.constantFrom('"', "'"), words), { maxLength: 2 })
  .map((all) =>
    all.map(([eq, quote, value], at) => ` n${at}${eq}${quote}${value.replaceAll(quote, '')}${quote}`).join(''),
  );
const { element } = fc.letrec((tie) => ({
  element: fc
    .tuple(name, attributes, fc.option(fc.array(tie('node'), { maxLength: 3 }), { freq: 4 }))
    .map(([tag, rest, content]) => (content ? `<${tag}${rest}>${content.join('')}</${tag}>` : `<${tag}${rest}/>`)),
  node: fc.oneof(
    { maxDepth: 2 },
    words,
    words.map((text) => `<!--${text.replaceAll('-', '- ')}-->`),
    words.map((text) => `<![CDATA[${text}]]>`),
    tie('element'),
  ),
}));

describe('typing, with any delays', () => {
  it('gives each line as typed, and the same when relying on auto-close', async () => {
    for (const [line, relying] of LINES) {
      const property = fc.asyncProperty(fc.constantFrom(...PLACES), delays, async (place, choices) => {
        const expected = place.replace('‸', () => `${line}‸`);
        assert.equal(await type(place, line, choices), expected);
        assert.equal((await type(place, relying, choices)).replace('‸', ''), expected.replace('‸', ''));
      });
      await holds(property, 5);
    }
  });

  it('gives any well-formed element as typed', () =>
    holds(
      fc.asyncProperty(fc.constantFrom('‸', ...PLACES), element, delays, async (place, keys, choices) => {
        assert.equal(
          await type(place, keys, choices),
          place.replace('‸', () => `${keys}‸`),
        );
      }),
      80,
    ));

  it('gives any well-formed element when empty tags and end tags are left to auto-close', () =>
    holds(
      fc.asyncProperty(fc.constantFrom('‸', ...PLACES), element, delays, async (place, text, choices) => {
        const keys = text.replace(/(<\/)[\w.]+>|(<[\w.]+(?:[^"'<>]|"[^"]*"|'[^']*')*\/)>/g, '$1$2');
        // Text that reads as the rest of the tag is taken for it.
        fc.pre(!/(?:\/>|<\/[\w.]+>)[ab ]*>/.test(text));
        assert.equal(
          await type(place, keys, choices),
          place.replace('‸', () => `${text}‸`),
        );
      }),
      80,
    ));

  it('types over an end tag that Enter has moved down', () =>
    holds(
      fc.asyncProperty(delays, async (choices) => {
        const keys = '<a>\n<b>\nx\n</b>\n</a>';
        assert.equal(await type('‸', keys, choices), `${keys}‸`);
      }),
      40,
    ));

  it('finishes a line that the cursor has left', () =>
    holds(
      fc.asyncProperty(
        fc.shuffledSubarray(LINES, { minLength: 3, maxLength: 3 }),
        fc.nat(1),
        delays,
        async (lines, way, choices) => {
          const typed = await type('<r>\n‸\n\n\n</r>', lines.map((line) => line[way]).join('↓'), choices);
          assert.equal(typed.replace('‸', ''), `<r>\n${lines.map(([text]) => text).join('\n')}\n</r>`);
        },
      ),
      40,
    ));

  it('decides a key without the keys that came after it', async () => {
    const typed = await type('<r>\n‸\n\n</r>', '<a n=1">x↓<b><b/</', [3]);
    assert.equal(typed, '<r>\n<a n="1">x</a>\n<b><b/></b>‸\n</r>');
  });

  it('works at several cursors', () =>
    holds(
      fc.asyncProperty(delays, async (choices) => {
        const place = '<r>\n  <a‸\n  <b‸\n</r>';
        assert.equal(await type(place, ' n="1">x', choices), '<r>\n  <a n="1">x‸</a>\n  <b n="1">x‸</b>\n</r>');
      }),
      40,
    ));

  it('types over what a completion has inserted', async () => {
    assert.equal(await type('<r><a n="‸"></a></r>', '1">x</a>'), '<r><a n="1">x</a>‸</r>');
    assert.equal(await type('<r><a n="‸"/></r>', '1"/>'), '<r><a n="1"/>‸</r>');
  });

  it('leaves what only looks like a closer', async () => {
    assert.equal(await type('<r>‸"b"</r>', '"a" '), '<r>"a" ‸"b"</r>');
    assert.equal(await type('<r><!-- <a>‸</a> --></r>', '</b>'), '<r><!-- <a></b>‸</a> --></r>');
    assert.equal(await type('<r>‸<a/></r>', '<!--'), '<r><!--‸<a/></r>');
  });
});
