// The command line on a repository of small files, and on a single one.
import { mkdirSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { orders } from './documents';
import { atMost, CLI, faster, heading, isInstalled, note, race, runningIn, scratchFolder } from './measure';

const FILES_IN_A_FOLDER = 8;
const EDITORCONFIG =
  'root = true\n[*]\ninsert_final_newline = true\n[*.{xml,xsd}]\nindent_style = space\nindent_size = 2\n';

/** Files of 1 to 9 kB, three folders deep. */
export function writeRepository(folder, count) {
  const texts = Array.from({ length: 9 }, (_, i) => orders((i + 1) / 1000));
  const files = Array.from({ length: count }, (_, i) => {
    const n = Math.floor(i / FILES_IN_A_FOLDER);
    const place = join(`m${n >> 6}`, `p${(n >> 3) & 7}`, `r${n & 7}`);
    mkdirSync(join(folder, place), { recursive: true });
    writeFileSync(join(folder, place, `f${i}.xml`), texts[i % texts.length]);
    return join(place, `f${i}.xml`);
  });
  writeFileSync(join(folder, '.editorconfig'), EDITORCONFIG);
  return files;
}

export async function benchRepository() {
  heading('The command line, small files');
  const cwd = scratchFolder();
  const run = (...command) => runningIn(cwd, ...command);
  const node = (...args) => run(process.execPath, ...args);
  writeFileSync(join(cwd, 'one.xml'), orders(0.001));
  const [one, bare] = [node(CLI, 'check', 'one.xml'), node('-e', '0')];
  atMost('check of one file, against node -e 0', ...(await race([one, bare], 20)), 1.5);
  const files = writeRepository(cwd, 7000);
  atMost('… when its schema is sought among 7,000 files', ...(await race([one, bare], 5)));

  const [check, format] = [node(CLI, 'check', '--no-validate'), node(CLI, 'format', '--check', '.')];
  if (isInstalled('xmllint')) {
    const peers = [[], ['--stream'], ['--sax']].map((mode) => run('xmllint', '--noout', ...mode, ...files));
    const [checked, sought, formatted, ...theirs] = await race([check, node(CLI, 'check'), format, ...peers], 3);
    const peer = Math.min(...theirs);
    atMost('check --no-validate of 7,000 files, against xmllint', checked, peer, 2.5);
    atMost('check of them, which seeks schemas, against xmllint', sought, peer);
    atMost('format --check of them, against xmllint', formatted, peer);
  } else note('against xmllint', 'skipped: xmllint is not installed');
  atMost('format --check, against check --no-validate', ...(await race([format, check], 3)), 1.5);

  if (!isInstalled('taskset')) return;
  writeRepository(cwd, 50_000);
  const onOne = run('taskset', '-c', '0', process.execPath, CLI, 'check', '--no-validate');
  faster(`check of 50,000 files, ${availableParallelism()} cores against one`, ...(await race([check, onOne], 2)), 1.5);
}
