// Drives VS Code's workbench with the keyboard, and reads what it shows.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { becomes, eventually, ROOT } from './harness';

export const SCREENSHOTS = join(ROOT, '.cache/editors');
const EDITOR = '.editor-group-container.active .editor-instance > .monaco-editor';
/** How long a widget gets to open before its keys are pressed again. */
const REOPEN_MS = 5000;

export class Workbench {
  private created = 0;

  constructor(
    readonly page,
    readonly folder: string,
    readonly userData: string,
    private readonly processGroup: number,
  ) {}

  async press(...keys: string[]) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  type(text: string) {
    return this.page.keyboard.type(text);
  }

  /** The visible text of all that matches a selector. */
  async shown(selector: string): Promise<string> {
    const texts = await this.page.locator(selector).filter({ visible: true }).allInnerTexts();
    return texts.join('\n').replaceAll('\u00a0', ' ');
  }

  /** Types into the open quick pick, and takes the entry that starts so. */
  async pick(query: string, entry = query) {
    await this.page.locator('.quick-input-box input').fill(query, { timeout: REOPEN_MS });
    const labels = this.page.locator('.quick-input-list .monaco-list-row .label-name');
    const start = new RegExp(`^${entry.replace(/\W/g, '\\$&')}`);
    await labels.filter({ hasText: start }).first().click({ timeout: REOPEN_MS });
  }

  private quickOpen(query: string, entry: string) {
    return eventually(async () => {
      await this.press('F1');
      await this.pick(query, entry);
    });
  }

  command(title: string) {
    return this.quickOpen(`>${title}`, title);
  }

  async open(name: string) {
    await this.quickOpen(join(this.folder, name), basename(name));
    await this.page.locator(`${EDITOR}.focused[data-uri$="/${name}"]`).waitFor();
  }

  async write(name: string, text: string | Uint8Array) {
    mkdirSync(dirname(join(this.folder, name)), { recursive: true });
    writeFileSync(join(this.folder, name), text);
    await this.open(name);
  }

  /** Opens a new file with a cursor at the `‸`, and gives its name. */
  async create(source: string, extension = 'xml') {
    const name = `sample-${++this.created}.${extension}`;
    await this.write(name, source.replace('‸', ''));
    const lines = source.slice(0, Math.max(0, source.indexOf('‸'))).split('\n');
    await this.goTo(lines.length, lines[lines.length - 1].length + 1);
    return name;
  }

  async goTo(line: number, column: number) {
    await this.quickOpen(`:${line}:${column}`, 'Go to line');
    await this.cursorReaches(line, column);
  }

  cursorReaches(line: number, column: number) {
    return becomes(() => this.shown('[id="status.editor.selection"]'), `Ln ${line}, Col ${column}`);
  }

  /** The lines on the screen. */
  text(): Promise<string> {
    return this.page.locator(`${EDITOR} .lines-content > .view-lines > .view-line`).evaluateAll((lines) =>
      lines
        .sort((a, b) => a.offsetTop - b.offsetTop)
        .map((line) => line.textContent.replaceAll('\u00a0', ' ').trimEnd())
        .join('\n'),
    );
  }

  textBecomes(expected: string | RegExp) {
    return becomes(() => this.text(), expected);
  }

  /** The text under each decoration of a kind, as `line: text`. */
  decorated(selector: string): Promise<string[]> {
    return this.page.locator(EDITOR).evaluate((editor, selector) => {
      const lines = [...editor.querySelectorAll('.lines-content > .view-lines > .view-line')];
      const marks = [...editor.querySelectorAll(`.view-overlays :is(${selector})`)].map((mark) => {
        const line = lines.find(({ offsetTop }) => offsetTop === mark.parentElement.offsetTop);
        const text = line.textContent.replaceAll('\u00a0', ' ');
        const width = line.firstElementChild.getBoundingClientRect().width / text.length;
        const [from, to] = [mark.offsetLeft, mark.offsetLeft + mark.offsetWidth].map((x) => Math.round(x / width));
        return { line: Math.round(line.offsetTop / line.offsetHeight) + 1, from, text: text.slice(from, to) };
      });
      return marks.sort((a, b) => a.line - b.line || a.from - b.from).map(({ line, text }) => `${line}: ${text}`);
    }, selector);
  }

  errorsBecome(expected: string[] | RegExp) {
    return becomes(() => this.decorated('.squiggly-error'), expected);
  }

  /** Presses keys that open a widget, again if it opened too early to show what is expected. */
  summon(keys: string[], selector: string, expected: RegExp) {
    return eventually(async () => {
      await this.press('Escape', ...keys);
      await eventually(async () => assert.match(await this.shown(selector), expected), REOPEN_MS);
    });
  }

  hover(expected: RegExp) {
    return this.summon(['Control+k', 'Control+i'], `${EDITOR} .monaco-hover`, expected);
  }

  /** Applies the first quick fix, which must have the given title. */
  async quickFix(title: RegExp) {
    await this.summon(['Control+.'], '.action-widget .monaco-list-row.focused', title);
    await this.press('Enter');
  }

  languageStatus(expected: RegExp) {
    return eventually(async () => {
      await this.press('Escape');
      await this.page.locator('[id="status.languageStatus"]').click();
      await eventually(async () => assert.match(await this.shown('.hover-language-status'), expected), REOPEN_MS);
    });
  }

  /** For a document with no schema. */
  async serverIsReady() {
    await this.languageStatus(/No schema/);
    await this.command('View: Focus Active Editor Group');
    await this.page.locator(`${EDITOR}.focused`).waitFor();
  }

  /** Discards what is unsaved, so that no check depends on another. */
  closeEditors() {
    const tabs = this.page.locator('.tabs-container > .tab');
    return eventually(async () => {
      await this.press('Escape', 'Escape');
      for (let count; (count = await tabs.count()) > 0;) {
        await tabs.last().click({ timeout: REOPEN_MS });
        await this.command('View: Revert and Close Editor');
        await eventually(async () => assert.ok((await tabs.count()) < count), REOPEN_MS);
      }
    });
  }

  /** The ids of the language servers that this VS Code has started. */
  serverProcesses() {
    const { stdout } = spawnSync('pgrep', ['-g', `${this.processGroup}`, '-f', 'cli.js lsp'], { encoding: 'utf8' });
    return stdout.split('\n').filter(Boolean).map(Number);
  }

  onDisk(name: string) {
    return readFileSync(join(this.folder, name), 'utf8');
  }

  async screenshot(name: string) {
    mkdirSync(SCREENSHOTS, { recursive: true });
    await this.page.screenshot({ path: join(SCREENSHOTS, `${name.replace(/\W+/g, '-')}.png`) });
  }
}
