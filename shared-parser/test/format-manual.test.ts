import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DEFAULT_STYLE } from '../src/format/options';
import { formats } from './support/formatting';

const manual = readFileSync(join(__dirname, '../../docs/formatting.md'), 'utf8');
const EXAMPLE = /(?:```json\n([^`]*)```\n\n)?```diff\n([^`]*)```/g;

/** One side of a diff. */
function without(sign: string, diff: string) {
  const lines = diff.match(/.*\n(?:\\.*\n)?/g)!.filter((line) => !line.startsWith(sign));
  return lines.map((line) => line.replace(/^[-+ ]|\n\\.*\n/g, '')).join('');
}

describe('docs/formatting.md', () => {
  const examples = [...manual.matchAll(EXAMPLE)].map(([, settings, diff]) => {
    return { options: settings ? JSON.parse(settings).format : {}, diff };
  });

  it('has examples that are true', () => {
    for (const { options, diff } of examples) formats(without('+', diff), without('-', diff), options);
  });

  it('has a section and an example for every option', () => {
    for (const name of Object.keys(DEFAULT_STYLE)) {
      assert.ok(manual.includes(`\n### ${name}\n`) && examples.some(({ options }) => name in options), name);
    }
  });
});
