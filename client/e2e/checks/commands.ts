// The commands that are not about schemas.
import { becomes } from '../harness';
import type { Workbench } from '../workbench';

const GARDEN = '<garden>\n  <bed><name>a  b</name></bed>\n  <b‸ed>\n    <soil/>\n  </bed>\n</garden>';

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
    await code.textBecomes('<garden><bed><name>a  b</name></bed><bed><soil/></bed></garden>');
  },

  async 'a refused Format Document says why'(code: Workbench) {
    await code.create('<garden>\n<bed>‸\n</garden>');
    await code.errorsBecome(/^2: /);
    await code.command('Format Document');
    await becomes(() => code.shown('.statusbar'), /Not formatted, because of line 2/);
  },

  async 'Reopen with Encoding'(code: Workbench) {
    await code.write('latin.xml', Buffer.from('<?xml version="1.0" encoding="ISO-8859-1"?>\n<r>Köln</r>', 'latin1'));
    await becomes(() => code.decorated('.squiggly-warning'), ['1: ISO-8859-1', '2: \ufffd']);
    await code.page.locator('.notification-toast .monaco-button', { hasText: 'Reopen with Encoding' }).click();
    await code.pick('Reopen with Encoding');
    await code.pick('8859-1', 'Western (ISO 8859-1)');
    await code.textBecomes(/Köln/);
    await becomes(() => code.decorated('.squiggly-warning'), []);
  },

  async 'Restart Server'(code: Workbench) {
    await code.create('<garden>‸</garden>');
    const [old] = code.serverProcesses();
    await code.command('Xylem: Restart Server');
    await becomes(() => code.serverProcesses().map((id) => id !== old), [true]);
    await code.type('&');
    await code.errorsBecome(['1: &']);
  },

  async 'a server that dies is replaced'(code: Workbench) {
    await code.create('<garden>&‸</garden>');
    await code.errorsBecome(['1: &']);
    process.kill(code.serverProcesses()[0], 'SIGKILL');
    await code.type(' &');
    await code.errorsBecome(['1: &', '1: &']);
  },
};
