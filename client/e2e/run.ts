// Tests Xylem in real editors: `npm run test:editors [-- vscode | neovim | emacs]`.
import { messageOf, record, tally } from './harness';
import { testEmacs, testNeovim } from './terminal-editors';
import { testVsCode } from './vscode';

const EDITORS = { vscode: testVsCode, neovim: testNeovim, emacs: testEmacs };

async function main(names: string[]) {
  const unknown = names.find((name) => !Object.hasOwn(EDITORS, name));
  if (unknown) {
    console.error(`There is no test for "${unknown}". Choose from ${Object.keys(EDITORS).join(', ')}.`);
    return 2;
  }
  for (const [name, test] of Object.entries(EDITORS)) {
    if (names.length > 0 && !names.includes(name)) continue;
    await test().catch((error) => record(`${name} runs`, messageOf(error)));
  }
  console.log(`${tally.passed} passed, ${tally.failed} failed`);
  return tally.failed === 0 ? 0 : 1;
}

void main(process.argv.slice(2)).then((status) => process.exit(status));
