// Tests Xylem in real editors: `npm run test:editors [-- EDITOR… | GROUP…] [--repeat N]`.
import { parseArgs } from 'node:util';
import { messageOf, record, tally } from './harness';
import { testEmacs, testNeovim } from './terminal-editors';
import { GROUPS, testVsCode } from './vscode';

async function main(args: string[]) {
  const options = { repeat: { type: 'string', default: '1' } } as const;
  const { values, positionals: names } = parseArgs({ args, options, allowPositionals: true });
  const repeat = Number(values.repeat);
  if (!Number.isInteger(repeat) || repeat < 1) throw new Error('--repeat needs a whole number above 0.');
  const groups = Object.keys(GROUPS).filter(
    (name) => names.length === 0 || names.includes('vscode') || names.includes(name),
  );
  const editors = { vscode: () => testVsCode(groups, repeat), neovim: testNeovim, emacs: testEmacs };
  const known = [...Object.keys(editors), ...Object.keys(GROUPS)];
  const unknown = names.find((name) => !known.includes(name));
  if (unknown) throw new Error(`There is no test for "${unknown}". Choose from ${known.join(', ')}.`);

  for (const [name, test] of Object.entries(editors)) {
    if (name === 'vscode' ? groups.length === 0 : names.length > 0 && !names.includes(name)) continue;
    await test().catch((error) => record(`${name} runs`, messageOf(error)));
  }
  console.log(`${tally.passed} passed, ${tally.failed} failed`);
  return tally.failed === 0 ? 0 : 1;
}

main(process.argv.slice(2)).then(
  (status) => process.exit(status),
  (error) => {
    console.error(messageOf(error));
    process.exit(2);
  },
);
