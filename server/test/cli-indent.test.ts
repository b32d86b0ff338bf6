import assert from 'node:assert/strict';
import { folderWith, xylem } from './support/files';

const indented = (unit) => `<a>\n${unit}<b/>\n</a>\n`;

describe('the indent of xylem format', () => {
  for (const [name, editorconfig, own, expected, ...flags] of [
    ["is the file's own by default", '', '    ', '    '],
    ['is two spaces where the file has none', '', '', '  '],
    ["keeps the file's width under indent_style alone", 'indent_style = space', '   ', '   '],
    ['replaces tabs under indent_style alone', 'indent_style = space', '\t', '  '],
    ['keeps tabs under indent_size alone', 'indent_size = 4', '\t', '\t'],
    ['widens spaces under indent_size alone', 'indent_size = 4', '  ', '    '],
    ['follows both together', 'indent_style = space\nindent_size = 4', '\t', '    '],
    ['takes tabs', 'indent_style = tab', '  ', '\t'],
    ['lets the flag win over a size', 'indent_size = 4', '  ', '   ', '--indent', '3'],
    ['lets the flag win over a style', 'indent_style = space', '  ', '\t', '--indent', 'tab'],
  ]) {
    it(name, () => {
      const folder = folderWith({ '.editorconfig': `root = true\n[*]\n${editorconfig}\n`, 'a.xml': indented(own) });
      assert.equal(xylem(folder, ['format', ...flags, 'a.xml']).stdout, indented(expected));
    });
  }
});
