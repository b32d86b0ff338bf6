// Whatever documentation holds, its Markdown has no tag, no image and no link but to the web.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { toMarkup } from '../../src/lsp/markup';
import { documentationParagraphs } from '../../src/semantics/schema/documentation';

const PIECES = [
  ...'<p> </p> <b> </b> <i> </i> <ul> </ul> <ol> <li> </li> <code> </code> <pre> </pre> <r> </r> <r/> </a> <td> <tr>'.split(
    ' ',
  ),
  ...[
    '<a href="https://h.example/)">',
    '<a href="command:x">',
    '<img src="x">',
    'https://h.example/',
    '[x](command:x)',
  ],
  ...[
    '`',
    '``',
    '```\n',
    '\n',
    '\n\n',
    '\n- ',
    '\n1. ',
    '    ',
    ' ',
    '!',
    '\\',
    '&lt;',
    '&#96;',
    '&#10;',
    '#',
    'word',
    ']',
    '(',
  ],
];

export function fuzzProse(seed: number) {
  const text = fc
    .sample(fc.array(fc.constantFrom(...PIECES), { maxLength: 25, size: 'max' }), { seed, numRuns: 1 })[0]
    .join('');
  const { value } = toMarkup(documentationParagraphs(text), 'markdown', () => undefined);
  const outsideCode = value
    .replace(/^(`{3,})xml\n[^]*?\n\1$/gm, '')
    .replace(/\\.|(`+)(?!`).*?(?<!`)\1(?!`)/g, ' ')
    .replace(/(?<!!)\[[^[\]<]*\]\(https:\/\/[^\s()<>]*\)/g, ' ');
  assert.doesNotMatch(outsideCode, /[<[`]|^#/m, `Case ${seed}: ${JSON.stringify(text)} gives ${JSON.stringify(value)}`);
}
