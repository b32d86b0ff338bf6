// The commands that are not about schemas.
import { becomes } from '../harness';
import type { Workbench } from '../workbench';

const GARDEN = '<garden>\n  <bed>a  b</bed>\n  <b‸ed>\n    <soil/>\n  </bed>\n</garden>';

export const commandChecks = {
  async 'Go to Matching Tag'(code: Workbench) {
    await code.create(GARDEN);
    await code.command('Xylem: Go to Matching Tag');
    await becomes(() => code.shown('[id="status.editor.selection"]'), /^Ln 5,/);
  },

  async 'Copy XPath'(code: Workbench) {
    await code.create(GARDEN);
    await code.command('Xylem: Copy XPath');
    await becomes(() => code.page.evaluate('navigator.clipboard.readText()'), '/garden/bed[2]');
  },

  async Minify(code: Workbench) {
    await code.create(GARDEN);
    await code.command('Xylem: Minify');
    await code.textBecomes('<garden><bed>a  b</bed><bed><soil/></bed></garden>');
  },

  async 'Restart Server'(code: Workbench) {
    await code.create('<garden>‸</garden>');
    await code.command('Xylem: Restart Server');
    await becomes(() => code.shown('.statusbar'), /Xylem restarted/);
    await code.type('&');
    await code.errorsBecome(['1: &']);
  },
};
