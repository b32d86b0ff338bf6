// What a person waits for, measured from outside against a server that does no XML work.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { oneLineOrders, orders, proseOrders } from './documents';
import { Editor, FLOOR, XYLEM } from './editor';
import { atMost, heading, median, note, timed } from './measure';

const KEYSTROKES = 21;
const FORMAT = { options: { tabSize: 2, insertSpaces: true } };

/** Positions `shift` after occurrences of `needle`, spread evenly over the text. */
function placesIn(text, needle, shift) {
  const document = TextDocument.create('', '', 0, text);
  const offsets = Array.from({ length: KEYSTROKES }, (_, i) =>
    text.indexOf(needle, ((i + 0.5) / (KEYSTROKES + 1)) * text.length),
  );
  return offsets.map((offset) => document.positionAt((offset < 0 ? text.indexOf(needle) : offset) + shift));
}

const errorsIn = (diagnostics) => diagnostics.filter(({ severity }) => severity === 1).length;

/** Each replaces `old` by `text` at `shift` after `needle`, and waits for the diagnostics or for the answer to `ask`. */
const KEYS = {
  'to matching tag': { needle: '<customer>', shift: 10, text: 'x', ask: 'documentHighlight', askShift: -3 },
  'to diagnostics': { needle: '</order>', shift: 3, text: 'q', breaks: true },
  'to hover': { needle: '<customer>', shift: 10, text: 'x', ask: 'hover', askShift: -3 },
  'to completion': { needle: '<item', shift: 0, text: '<', ask: 'completion', askShift: 1 },
  'deleting an end tag': { needle: '</order>', shift: 0, old: '</order>', text: '', breaks: true },
  'renaming the root': { needle: '<orders', shift: 1, text: 'x', breaks: true },
  'typing <!--': { needle: '<customer>', shift: 0, text: '<!--', breaks: true },
  'typing a quote': { needle: '<order id', shift: 7, text: '"', breaks: true },
};

/** The time of each keystroke. Each is undone, and `between` runs before the next. */
async function keystrokes(
  editor,
  document,
  { needle, shift, old = '', text, ask, askShift, breaks },
  isReal,
  between = () => {},
) {
  const times = [];
  for (const place of placesIn(document, needle, shift)) {
    await between();
    let answer;
    times.push(
      await timed(async () => {
        const diagnosed = editor.type(place, old.length, text);
        answer = await (ask
          ? editor.ask(ask, { position: { ...place, character: place.character + askShift } })
          : diagnosed);
      }),
    );
    const mended = await editor.type(place, text.length, old);
    if (isReal)
      assert.ok(
        breaks ? errorsIn(answer) > errorsIn(mended) : (answer.items ?? answer.contents?.value ?? answer).length > 0,
      );
  }
  return times;
}

async function withEditor(server, use) {
  const editor = await Editor.start(server);
  try {
    return await use(editor, server === XYLEM);
  } finally {
    editor.stop();
  }
}

/** Each kind of keystroke gets a fresh server, as cold as it is for a user who has just opened the file. */
async function compareKeys(label, text, names) {
  for (const name of names) {
    const measure = async (editor, isReal) => {
      await editor.open(text);
      return median(await keystrokes(editor, text, KEYS[name], isReal));
    };
    // The floor is a fraction of a millisecond, and varies from one process to the next.
    const rounds = [];
    for (let round = text.length > 2e7 ? 2 : 0; round < 3; round++)
      rounds.push([await withEditor(XYLEM, measure), await withEditor(FLOOR, measure)]);
    atMost(`${label}keystroke ${name}`, ...[0, 1].map((side) => median(rounds.map((times) => times[side]))), 5);
  }
}

async function session(server, text) {
  let editor;
  const start = await timed(async () => (editor = await Editor.start(server)));
  const open = await timed(() => editor.open(text));
  await keystrokes(editor, text, KEYS['to diagnostics'], false);
  const memory = editor.megabytes('VmHWM');
  await editor.type(placesIn(text, '  <order ', 0)[10], 0, '   ');
  const format = await timed(async () => assert.ok((await editor.ask('formatting', FORMAT)).length > 0));
  editor.stop();
  return { start, open, memory, format };
}

export async function benchServer(sizes) {
  for (const megabytes of sizes) {
    heading(`The server against the floor, ${megabytes} MB`);
    const text = orders(megabytes);
    const runs = [];
    for (let round = 0; round < 3; round++) runs.push([await session(XYLEM, text), await session(FLOOR, text)]);
    const [ours, floor] = [0, 1].map((side) => (key) => median(runs.map((run) => run[side][key])));
    atMost('start', ours('start'), floor('start'), 1.5);
    atMost('open to diagnostics', ours('open'), floor('open'), megabytes >= 10 ? 2 : undefined);
    atMost("format, against the floor's open", ours('format'), floor('open'), megabytes >= 10 ? 1.5 : undefined);
    atMost('peak memory', ours('memory'), floor('memory'), 2, 'MB');
    await compareKeys('', text, Object.keys(KEYS));
    const basic = ['to matching tag', 'to diagnostics'];
    await compareKeys('one line: ', oneLineOrders(megabytes), basic);
    await compareKeys('non-Latin prose: ', proseOrders(megabytes), [...basic, 'typing <!--']);
    const broken = text.replace(/(id="o\d000" .*\n.*)<\/customer>/g, '$1').replace(/(id="o\d500".*)>/g, '$1>&');
    await compareKeys('with errors already: ', broken, basic);
    await underLoad(megabytes);
  }
}

/** While the editor asks for everything after each edit, and a schema is in force. */
async function underLoad(megabytes) {
  const schema = pathToFileURL(join(__dirname, 'orders.xsd')).href;
  const text = orders(
    megabytes,
    ` xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="urn:shop ${schema}"`,
  );
  await withEditor(XYLEM, async (editor) => {
    await editor.open(text);
    const range = { start: { line: 3, character: 5 }, end: { line: 3, character: 5 } };
    await editor.ask('hover', { position: range.start });
    let wait = 0;
    const askForViews = async () => {
      for (const view of ['documentSymbol', 'foldingRange', 'documentLink', 'documentColor', 'codeAction']) {
        editor.ask(view, { range, context: { diagnostics: [] } }).catch(() => {});
      }
      // Different pauses, so that keystrokes land in every phase of that work.
      await pause((wait += 15));
    };
    const times = await keystrokes(editor, text, KEYS['to matching tag'], true, askForViews);
    note(
      'keystroke during outline, folding and validation',
      `${median(times).toFixed(1)} ms at the median, ${Math.max(...times).toFixed(1)} ms at worst`,
    );
  });
}

export async function benchMemory() {
  heading('Memory of the server with a 10 MB document');
  const text = orders(10);
  const document = TextDocument.create('', '', 0, text);
  await withEditor(XYLEM, async (editor) => {
    const show = (when) => note(when, `${editor.megabytes('VmRSS').toFixed(0)} MB resident`);
    show('before opening');
    await editor.open(text);
    show('open');
    for (let edit = 1; edit <= 20_000; edit++) {
      await editor.type(document.positionAt(text.indexOf('<customer>', (edit * 7_654_321) % 9_900_000) + 10), 0, 'x');
      if (edit % 2500 === 0) show(`after ${edit} edits`);
    }
    editor.close();
    await pause(3000);
    show('3 s after closing');
  });
}
