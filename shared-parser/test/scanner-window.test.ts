// The scanner reads through a window of code units, which must never show in a token.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { transformSync } from 'esbuild';
import { Scanner } from '../src/scanner/scanner';
import { Attr } from '../src/scanner/token';
import { WINDOW } from '../src/scanner/units';
import { check } from '../src/check/check';
import { XmlStreamReader } from '../src/index';
import { parse } from '../src/syntax/tree';

const SAMPLE = `<p:a xmlns:p="u" b='c &amp; d'\r\n  e="${'v'.repeat(70)}">\n    <f/> é😀 text\r\n${' '.repeat(300)}<${'n'.repeat(300)}${' '.repeat(300)}g="h"/></p:a>`;

/** Each token, with offsets from `from`. `between` runs before each. */
function tokensOf(text: string, from: number, between = () => {}) {
  const scanner = new Scanner().reset(text);
  const tokens = [];
  for (let at = 0; at < text.length; at = scanner.end) {
    between();
    const kind = scanner.scan(at);
    const values = Array.from({ length: scanner.attributeCount }, (_, i) =>
      text.slice(scanner.attributes[i * Attr.Size], scanner.attributes[i * Attr.Size + Attr.End]),
    );
    if (at >= from) tokens.push([kind, scanner.end - from, scanner.flags, values]);
  }
  return { tokens, problems: scanner.problems.length };
}

describe('the window of the scanner', () => {
  it('may end anywhere in a token', () => {
    const expected = tokensOf(SAMPLE, 0);
    assert.deepEqual([expected.tokens.length, expected.problems], [6, 0]);
    for (let shift = 0; shift < SAMPLE.length + 10; shift++) {
      const before = `<r>${'x'.repeat(WINDOW - shift)}`;
      assert.deepEqual(tokensOf(before + SAMPLE, before.length), expected, `shift ${shift}`);
      const whole = `${before}${SAMPLE}</r>`;
      assert.deepEqual(check(parse(whole)), []);
      assert.equal([...new XmlStreamReader(whole)].at(-1), 'EndDocument');
    }
  });

  it('may be shorter than white space, a name or a value', () => {
    const long = (character) => character.repeat(2 * WINDOW);
    const { tokens, problems } = tokensOf(`${long(' ')}\r<${long('a')} b="${long('c')}"/>`, 0);
    assert.deepEqual([tokens.length, problems, tokens[1][3][0].length], [2, 0, 2 * WINDOW + 4]);
    assert.equal(tokens[0][2], tokensOf(' \r<a/>', 0).tokens[0][2]);
  });

  it('is shared by scanners that take turns', () => {
    const other = new Scanner().reset('<other one="1"/>');
    assert.deepEqual(
      tokensOf(SAMPLE, 0, () => other.scan(0)),
      tokensOf(SAMPLE, 0),
    );
  });

  it('is filled without Buffer, as in a browser', () => {
    const { code } = transformSync(readFileSync(require.resolve('../src/scanner/units'), 'utf8'), {
      loader: 'ts',
      format: 'cjs',
    });
    const module = { exports: {} };
    runInNewContext(code, { module });
    const { fillUnits, UNITS } = module.exports;
    fillUnits('abcd', 0, 4);
    fillUnits('x€\ud800y', 1, 3);
    assert.deepEqual([...UNITS.slice(0, 4)], [0x20ac, 0xd800, 0, 0]);
  });
});
