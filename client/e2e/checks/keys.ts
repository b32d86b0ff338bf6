// Whoever types a document gets that document, at any pace. Nothing here waits between keys, or between lines.
import assert from 'node:assert/strict';
import { LINES } from '../../test/typing-lines';
import { becomes } from '../harness';
import type { Workbench } from '../workbench';

const inRoot = (lines: string[]) => ['<r>', ...lines.map((line) => `  ${line}`), '</r>'].join('\n');
const EXPECTED = inRoot(LINES.map(([text]) => text));

/** Each line gets a line of its own to be typed on, so that Down leaves it wherever the cursor is. */
async function typeLines(code: Workbench, lines: string[], delay: number) {
  const name = await code.create(inRoot(lines.map((_, at) => (at === 0 ? '‸' : ''))));
  await code.serverIsReady();
  for (const line of lines) {
    await code.page.keyboard.type(line, { delay });
    await code.press('Escape', 'ArrowDown', 'End');
  }
  await code.textBecomes(EXPECTED);
  // What is saved shows that no late edit was still to come.
  await code.command('File: Save without Formatting');
  await becomes(() => code.onDisk(name), EXPECTED);
  assert.equal(await code.text(), EXPECTED);
}

const checksOf = (way: string, lines: string[], paces: number[]) =>
  paces.map((delay) => [
    `${lines.length} lines ${way}, at ${delay} ms a key`,
    (code: Workbench) => typeLines(code, lines, delay),
  ]);

export const keyChecks = Object.fromEntries([
  ...checksOf(
    'typed in full',
    LINES.map(([text]) => text),
    [25, 90, 250],
  ),
  ...checksOf(
    'relying on auto-close',
    LINES.map(([, keys]) => keys),
    [25, 90],
  ),
]);
