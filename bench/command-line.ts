// Whole runs of the command line, start of Node included.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Editor, XYLEM } from './editor';
import { HOSTILE_DOCUMENTS } from './hostile-documents';
import { benchLargeFile } from './large-files';
import { atMost, checking, CLI, heading, note, race, scratchFolder, timed } from './measure';

const SMALL_HEAP = '--max-old-space-size=512';

export async function benchCommandLine(megabytes, schemas) {
  await benchLargeFile(megabytes);
  if (schemas !== undefined) await benchUbl(join(schemas, 'ubl-2.1-invoice'));
}

async function benchUbl(set) {
  heading('The command line, invoices');
  const { schema, instances } = JSON.parse(readFileSync(join(set, 'set.json'), 'utf8'));
  const invoice = join(set, instances.find(({ valid }) => valid).file);
  const copies = join(scratchFolder(), 'invoices');
  mkdirSync(copies);
  for (let i = 0; i < 100; i++) writeFileSync(join(copies, `${i}.xml`), readFileSync(invoice));
  const validating = (path) => checking('--schema', join(set, schema), path);
  const [one, hundred] = await race([validating(invoice), validating(copies)], 3);
  note(
    'check of one invoice against the UBL schema, whole run',
    `${one.toFixed(0)} ms  target ≤ 1000 ms${one <= 1000 ? '' : '  MISSED'}`,
  );
  atMost(`check of ${readdirSync(copies).length} invoices, against one`, hundred, one);
}

/** Each document at full scale in a 512 MB heap, and `check` also at a tenth of it. */
export async function benchHostile() {
  heading('Hostile documents in a 512 MB heap, in ms: check at a tenth of the size, check, format, open, six requests');
  const file = join(scratchFolder(), 'hostile.xml');
  const ends = (command) =>
    timed(() =>
      assert.ok(
        [0, 1].includes(spawnSync(process.execPath, [SMALL_HEAP, CLI, command, file], { stdio: 'ignore' }).status),
      ),
    );
  for (const [name, make] of Object.entries(HOSTILE_DOCUMENTS)) {
    writeFileSync(file, make(20_000));
    const times = [await ends('check')];
    const text = make(200_000);
    writeFileSync(file, text);
    times.push(await ends('check'), await ends('format'));
    const editor = await Editor.start([SMALL_HEAP, ...XYLEM]);
    times.push(await timed(() => editor.open(text)));
    const position = { line: 0, character: text.length >> 1 };
    const methods = ['documentSymbol', 'foldingRange', 'documentHighlight', 'hover', 'completion', 'formatting'];
    times.push(
      await timed(() =>
        Promise.all(
          methods.map((method) => editor.ask(method, { position, options: { tabSize: 2, insertSpaces: true } })),
        ),
      ),
    );
    await editor.open('<a></a>', 'file:///bench/other.xml');
    assert.equal((await editor.ask('documentHighlight', { position: { line: 0, character: 1 } })).length, 2);
    editor.stop();
    note(`${name} (${(text.length / 1e6).toFixed(1)} MB)`, times.map((time) => time.toFixed(0).padStart(7)).join(''));
  }
}
