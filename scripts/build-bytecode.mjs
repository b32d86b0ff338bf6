// Keeps V8's bytecode for the program's chunks. V8 compiles a function when it is first called, so it takes some runs.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const framed = (message) => {
  const text = JSON.stringify({ jsonrpc: '2.0', ...message });
  return `Content-Length: ${Buffer.byteLength(text)}\r\n\r\n${text}`;
};
const SESSION = framed({ id: 1, method: 'initialize', params: { processId: null, rootUri: null, capabilities: {} } });
/** Every run loads the core, so its bytecode is only that of the first, which meets no mistake. */
const RUNS = [
  [['check', 'untidy.xml', 'book.xml', 'large-book.xml']],
  [['format', '--check', '.']],
  [['check', '.']],
  [['lsp'], SESSION],
];
/** Enough for a file to be checked without its tree. */
const COPIES = 4000;

// Each run starts from the bytecode of those before it.
const RECORDER = `
  process.argv.splice(1, 1);
  const { BYTECODE, bytecodeOf, scripts } = require(process.argv[1]);
  process.on('exit', () => {
    const loaded = [...scripts];
    // The second is the core.
    if (loaded[1][1].cachedDataRejected === false) loaded.splice(1, 1);
    for (const [stem, script] of loaded) require('node:fs').writeFileSync(stem + BYTECODE, bytecodeOf(script));
  });`;

export function buildBytecode(outDir, samples) {
  const cwd = mkdtempSync(join(tmpdir(), 'xylem-build-'));
  try {
    for (const folder of samples) cpSync(folder, cwd, { recursive: true });
    const book = readFileSync(join(cwd, 'book.xml'), 'utf8');
    const repeated = (chapter) => chapter.replace(/ id="\w+"/g, '').repeat(COPIES) + chapter;
    writeFileSync(join(cwd, 'large-book.xml'), book.replace(/<chapter.*<\/chapter>/s, repeated));
    writeFileSync(join(cwd, 'record.cjs'), RECORDER);
    for (const [args, input] of RUNS) {
      const run = spawnSync(process.execPath, ['record.cjs', join(outDir, 'cli.js'), ...args], { cwd, input });
      if (run.status !== 0 && run.status !== 1)
        console.warn(`xylem ${args.join(' ')} will start slowly: ${run.stderr}`);
    }
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}
