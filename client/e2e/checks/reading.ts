// What VS Code shows of a document, and what it saves.
import { becomes } from '../harness';
import type { Workbench } from '../workbench';

const HIGHLIGHT = '.wordHighlight, .wordHighlightText, .wordHighlightStrong';

export const readingChecks = {
  async 'squiggles under each mistake'(code: Workbench) {
    await code.open('broken.xml');
    await code.errorsBecome(['4: nmae', '5: &', '6: cm']);
  },

  async 'highlights a pair, and no other element of that name'(code: Workbench) {
    await code.open('broken.xml');
    await code.goTo(8, 5);
    await code.press('ArrowRight');
    await becomes(() => code.decorated(HIGHLIGHT), ['8: plant', '13: plant']);
  },

  async 'namespace hover, and the Problems panel'(code: Workbench) {
    await code.command('Problems: Focus on Problems View');
    await code.open('broken.xml');
    await code.goTo(12, 7);
    await code.hover(/http:\/\/purl\.org\/dc\/elements\/1\.1\//);
    await becomes(() => code.shown('.markers-panel'), /nmae.*&amp;.*quotes/s);
    await code.screenshot('hover');
    await code.press('Control+j');
  },

  async "an error's code opens its entry in the manual"(code: Workbench) {
    await code.create('<garden>\n  <b‸ed>\n</garden>');
    await code.hover(/unclosed-element/);
    await code.page.locator('.monaco-hover .code-link').click();
    const heading = code.page.frameLocator('iframe.webview').frameLocator('#active-frame').locator('#unclosed-element');
    await becomes(() => heading.evaluate((node) => Math.abs(node.getBoundingClientRect().top) < 100), true);
    await code.screenshot('manual');
  },

  async 'format on save'(code: Workbench) {
    await code.open('untidy.xml');
    await code.press('Control+s');
    await becomes(() => code.onDisk('untidy.xml'), code.onDisk('untidy.formatted.xml'));
  },

  async 'a DTD is read as one'(code: Workbench) {
    await code.create(`${code.onDisk('garden.dtd')}<!ELEMENT path (stone, | gravel)>\n`, 'dtd');
    await becomes(() => code.shown('[id="status.editor.mode"]'), 'DTD');
    await code.errorsBecome(/^8: [^,]*$/);
    await code.screenshot('dtd');
  },

  async 'an untitled document'(code: Workbench) {
    await code.command('File: New Untitled Text File');
    await code.textBecomes(/^$|Start typing/);
    await code.command('Change Language Mode');
    await code.pick('xml', 'XML');
    await becomes(() => code.shown('[id="status.editor.mode"]'), 'XML');
    await code.page.keyboard.insertText('<a>salt & pepper</a>');
    await code.errorsBecome(['1: &']);
  },

  async 'xylem.json is checked against its schema'(code: Workbench) {
    await code.write('nested/xylem.json', '{ "format": { "quotes": "curly" } }');
    await becomes(() => code.decorated('.squiggly-warning'), ['1: "curly"']);
  },
};
