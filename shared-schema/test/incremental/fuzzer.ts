// Edits a document at random, and holds each validation from its history to a fresh one.
import assert from 'node:assert/strict';
import { parse } from '../../../shared-parser/src/syntax/tree';
import { finish } from '../../../shared-parser/src/task';
import { randomBelow } from '../../../shared-parser/test/fuzz/fuzzer';
import { ValidationHistory } from '../../src/incremental/history';
import { validate } from '../../src/validate';
import { LANGUAGES, Writer } from './libraries';

const EDITS = 25;
// prettier-ignore
const BETWEEN_TAGS = [
  'text', ' ', '&tome;', '&word;', '&unknown;', '<!--c-->', '<![CDATA[ ]]>', '<odd/>', '<end/>', '<name>N</name>',
  '<year>1</year>', '<titel>T</titel>', '<alias>b1</alias>', '<alias>a</alias><alias>a</alias>', '<pick n="1"/>',
  '</shelf><shelf>', '</shelf>', '<shelf>', '</library>', '<g:x xmlns:g="urn:gone"><g:y/></g:x>', '<p:q><em/></p:q>',
  '<', '<book', '<!--', '-->', '</book>', '<em>', '<book id="z" n="99"/>',
];
const IN_TAGS = [' xmlns="urn:other"', ' xmlns:p="urn:p"', ' kind="old"', ' idd="b1"', ' xsi:nil="true"', 'x', '/'];

function randomEdit(text: string, from: number, writer: Writer, below): [number, number, string] {
  const any = (items) => items[below(items.length)];
  const replacing = (pattern: RegExp, by: (found: string) => string): [number, number, string] => {
    const found = any([...text.slice(from).matchAll(pattern)]) ?? { index: 0, 0: '' };
    return [from + found.index, from + found.index + found[0].length, by(found[0])];
  };
  return any([
    () => replacing(/\d+/g, () => String(writer.known())),
    () => replacing(/\d+/g, (digits) => digits + any(['0', 'x'])),
    () => replacing(/(?<=>)/g, () => any(BETWEEN_TAGS)),
    () => replacing(/(?<=<\w+)\b/g, () => any(IN_TAGS)),
    () => replacing(/(?<=<\/book>\n)/g, () => any([writer.book(), writer.shelf(2), writer.loan()])),
    () => replacing(/<(\w+)[^<>]*(?:\/>|>[^<]*<\/\1>)/g, (element) => any(['', element + element])),
    () => replacing(/ *<book.*\n/g, (book) => any(['', book + book])),
    () => replacing(/<\/shelf>\s*<shelf[^>]*>| \w+="[^"]*"/g, () => ''),
    () => replacing(/<\/?\w+>/g, () => ''),
    () => replacing(/[^]/g, () => any(['', '<', '>', '"', '&', '\n'])),
  ])();
}

/** Gives the codes that were reported, and how much of the text was validated again. */
export function fuzzRevalidation(seed: number) {
  const below = randomBelow(seed);
  const names = Object.keys(LANGUAGES);
  const name = names[seed % names.length];
  const { doctype, schemaFor } = LANGUAGES[name];
  const writer = new Writer(below);
  const [blockSize, spacing] = [[1, 16, 64, 400, 4000][below(5)], [1, 30, 100, 500][below(4)]];
  const maxEntityExpansion = below(8) === 0 ? 0 : undefined;
  const options = { maxProblems: below(6) === 0 ? 2 : 1000 };
  const history = new ValidationHistory(spacing);
  const outcome = { codes: new Set<string>(), validated: 0, length: 0 };
  let tree = parse(doctype + writer.library(6, name.includes('islands')), { blockSize, maxEntityExpansion });
  const undoing: [number, number, string][] = [];
  for (let count = 0; count < EDITS; count++) {
    const schema = schemaFor(tree);
    const task = schema && history.validate(tree, schema, options);
    if (schema && below(4) === 0) finish(history.preview(tree, schema, options, []));
    // The next keystroke gives a validation up, at any pause.
    if (task && below(4) === 0) for (let steps = below(6); steps > 0; steps--) task.next();
    else if (task) {
      const found = finish(task);
      const fresh = finish(validate(tree, schema, options));
      if (JSON.stringify(found) !== JSON.stringify(fresh))
        assert.deepEqual(found, fresh, `--seed ${seed}, ${name}, edit ${count}:\n${tree.toString()}`);
      for (const { code } of found) outcome.codes.add(code);
      outcome.validated += history.validated;
      outcome.length += tree.length;
    }
    // Mistakes are mostly taken back, since a heap of them would hide all that concerns references.
    const undo = below(4) < undoing.length + 1 ? undoing.pop() : undefined;
    const [start, end, text] = undo ?? randomEdit(tree.toString(), below(40) === 0 ? 0 : doctype.length, writer, below);
    if (undo === undefined) undoing.push([start, start + text.length, tree.slice(start, end)]);
    if (below(12) === 0) undoing.length = 0;
    tree = tree.edit(start, end, text);
  }
  return outcome;
}
