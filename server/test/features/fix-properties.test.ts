import assert from 'node:assert/strict';
import fc from 'fast-check';
import { check } from '../../../shared-parser/src/check/check';
import { applyChanges, isError } from '../../../shared-parser/src/diagnostics/problem';
import { parse } from '../../../shared-parser/src/syntax/tree';
import { quickFixes } from '../../src/features/quick-fixes';
import { documentOf } from './editing-support';

/** XYLEM_SCALE=100 makes a long run of it. */
const runs = { seed: 11, numRuns: 1500 * Number(process.env.XYLEM_SCALE ?? 1) };

const SOUND = `<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE shop [<!ENTITY brand "Lumen">]>
<shop xmlns:g="urn:geo">
  <!-- Stock of 2 lamps -->
  <item id="7" g:at='north side'>
    <name>Desk &brand; &amp; co&#233;</name>
    <note>Very <b>bright <i>and</i></b> small<nl/></note>
  </item>
  <item id="8">
    <name><![CDATA[a < b]]></name>
    <?print twice?>
  </item>
</shop>
`;
const TYPED = [
  '',
  '<',
  '>',
  '/',
  '&',
  '"',
  "'",
  ' ',
  '=',
  ';',
  '-',
  '--',
  'q',
  '1',
  '\\',
  '\n',
  '<item>',
  '</item>',
  '</>',
  '<!--',
];

/** One slip: a few characters, or all the rest, replaced by something else. */
const slipped = fc
  .tuple(fc.nat(SOUND.length), fc.constantFrom(0, 0, 0, 1, 1, 1, 2, 7, SOUND.length), fc.constantFrom(...TYPED))
  .map(([at, length, typed]) => SOUND.slice(0, at) + typed + SOUND.slice(at + length));

function forEachFix(test) {
  const property = fc.asyncProperty(slipped, async (text) => {
    const document = documentOf(text);
    const problems = check(document.tree).filter(isError);
    for (const found of problems) {
      for (const fix of await quickFixes(document, found, problems)) {
        test({ text, problems, found, fix, mended: applyChanges(text, fix.changes) });
      }
    }
  });
  return fc.assert(property, runs);
}

describe('a fix for a slip', () => {
  it('removes its error', () =>
    forEachFix(({ problems, found, fix, mended }) => {
      const count = (all) => all.filter(({ message }) => message === found.message).length;
      assert.ok(count(check(parse(mended))) < count(problems), `${fix.title} leaves "${found.message}" in\n${mended}`);
    }));

  it('deletes no letter or digit, other than of markup, when it is preferred', () =>
    forEachFix(({ text, fix, mended }) => {
      const letters = (source) => source.replace(/[^\p{L}\p{N}]/gu, '').length;
      const words = (source) => letters(source.replace(/<\/\w*>/g, '').replace(/<[/?]?[\w:.-]+|[\w:]+=|&\w+;/g, ''));
      const loses = letters(mended) < letters(text) && words(mended) < words(text);
      assert.ok(!(fix.isPreferred && loses), `${fix.title} gives\n${mended}`);
    }));
});
