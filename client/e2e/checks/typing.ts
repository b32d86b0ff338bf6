// What happens as the user types.
import assert from 'node:assert/strict';
import { becomes } from '../harness';
import type { Workbench } from '../workbench';

const inGarden = (...lines: string[]) =>
  ['<garden>', ...lines.map((line) => line && `  ${line}`), '</garden>'].join('\n');

export const typingChecks = {
  async 'quotes on =, the end tag on >, and a line between the tags on Enter'(code: Workbench) {
    await code.create(inGarden('‸'));
    await code.type('<bed id=');
    await code.textBecomes(inGarden('<bed id=""'));
    await code.type('north');
    await code.press('End', '>');
    await code.textBecomes(inGarden('<bed id="north"></bed>'));
    await code.press('Enter');
    await code.type('moss');
    await code.textBecomes(inGarden('<bed id="north">', '  moss', '</bed>'));
  },

  async 'the end tag on </, outdented'(code: Workbench) {
    await code.create(inGarden('<bed>', '  <soil/>‸'));
    await code.press('Enter');
    await code.type('</');
    await code.textBecomes(inGarden('<bed>', '  <soil/>', '</bed>'));
  },

  async 'the end tag on </, under a start tag of several lines'(code: Workbench) {
    const lines = ['<bed id="north"', '     light="sun">', '  <soil/>'];
    await code.create(inGarden(...lines, '  ‸'));
    await code.type('</');
    await code.textBecomes(inGarden(...lines, '</bed>'));
  },

  async 'quotes typed from habit are not doubled'(code: Workbench) {
    await code.create(inGarden('<bed id‸/>'));
    await code.type('=');
    await code.textBecomes(inGarden('<bed id=""/>'));
    await code.type('"north" ');
    await code.textBecomes(inGarden('<bed id="north" />'));
  },

  async 'a whole document, typed into an empty file'(code: Workbench) {
    await code.create('‸');
    await code.page.keyboard.type('<garden>\n<bed id="a">\n<soil/>\n</bed>\n</garden>', { delay: 60 });
    await code.textBecomes(inGarden('<bed id="a">', '  <soil/>', '</bed>'));
  },

  async 'Emmet leaves text alone'(code: Workbench) {
    await code.create(inGarden('<bed>‸</bed>'));
    await code.type('org.demo');
    await code.summon(['Control+Space'], '.suggest-widget', /No suggestions/);
    await code.press('Tab');
    await code.textBecomes(/<bed>org\.demo +<\/bed>/);
  },

  async 'a tag that is being typed is not marked until it is left'(code: Workbench) {
    await code.create(inGarden('&', '‸'));
    await code.errorsBecome(['2: &']);
    for (const key of '<greenhouse warm') {
      await code.page.keyboard.type(key, { delay: 100 });
      assert.deepEqual(await code.decorated('.squiggly-error'), ['2: &']);
    }
    await code.errorsBecome(/3: /);
  },

  async 'toggling a comment over a comment, and back'(code: Workbench) {
    const lines = ['<!-- shade -->', '<bed/>'];
    await code.create(inGarden(`‸${lines[0]}`, lines[1]));
    await code.press('Shift+ArrowDown', 'Control+/');
    await code.textBecomes(inGarden('<!-- <!-\\- shade -\\->', '<bed/> -->'));
    await code.press('Control+/');
    await code.textBecomes(inGarden(...lines));
    await code.goTo(3, 4);
    await code.press('Control+/');
    await code.textBecomes(inGarden(lines[0], '<!-- <bed/> -->'));
  },

  async 'no end tag on redo'(code: Workbench) {
    await code.create(inGarden('<bed‸'));
    await code.type('>');
    await code.textBecomes(inGarden('<bed></bed>'));
    await code.press('Control+z', 'Control+z');
    await code.textBecomes(inGarden('<bed'));
    await code.press('Control+y');
    // An end tag would have arrived before the answer to this later request.
    await code.hover(/<bed> is never closed/);
    await code.textBecomes(inGarden('<bed>'));
  },

  async 'an answer that comes late is put where it belongs'(code: Workbench) {
    await code.create(inGarden('<bed‸'));
    await code.errorsBecome(/^2: /);
    const [server] = code.serverProcesses();
    process.kill(server, 'SIGSTOP');
    try {
      await code.type('>moss');
      await code.textBecomes(inGarden('<bed>moss'));
    } finally {
      process.kill(server, 'SIGCONT');
    }
    await code.textBecomes(inGarden('<bed>moss</bed>'));
    await code.cursorReaches(2, 12);
  },

  async 'the same end tag at several cursors'(code: Workbench) {
    await code.create(inGarden('<bed‸', '<bed'));
    await code.command('Add Cursor Below');
    await code.type('>');
    await code.textBecomes(inGarden('<bed></bed>', '<bed></bed>'));
    await code.type('1');
    await code.textBecomes(inGarden('<bed>1</bed>', '<bed>1</bed>'));
  },

  async 'an end tag of its own at each cursor'(code: Workbench) {
    await code.create(inGarden('<bed‸', '<pot'));
    await code.command('Add Cursor Below');
    await code.type('>');
    await code.textBecomes(inGarden('<bed></bed>', '<pot></pot>'));
    await code.type('1');
    await code.textBecomes(inGarden('<bed>1</bed>', '<pot>1</pot>'));
  },

  async 'linked rename'(code: Workbench) {
    await code.create(inGarden('<bed‸>', '  <bed>moss</bed>', '</bed>'));
    await becomes(() => code.decorated('.linked-editing-decoration'), ['2: bed', '4: bed']);
    await code.type('-row');
    await code.textBecomes(inGarden('<bed-row>', '  <bed>moss</bed>', '</bed-row>'));
  },

  async 'completes an element that the document uses'(code: Workbench) {
    await code.create(inGarden('<greenhouse>warm</greenhouse>', '‸'));
    await code.type('<gre');
    await becomes(() => code.shown('.suggest-widget .monaco-list-row.focused'), /^greenhouse/);
    await code.screenshot('completion');
    await code.press('Enter');
    await code.type('cold');
    await code.textBecomes(inGarden('<greenhouse>warm</greenhouse>', '<greenhouse>cold</greenhouse>'));
  },

  async 'quick fix'(code: Workbench) {
    await code.create(inGarden('<bed>salt ‸& pepper</bed>'));
    await code.errorsBecome(['2: &']);
    await code.quickFix(/&amp;/);
    await code.textBecomes(inGarden('<bed>salt &amp; pepper</bed>'));
    await code.errorsBecome([]);
  },
};
