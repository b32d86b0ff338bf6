// Installs the packaged extension in code-server, opens it in a browser and runs the checks.
import assert from 'node:assert/strict';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { codeChecks } from './checks/code';
import { commandChecks } from './checks/commands';
import { inferenceChecks } from './checks/inference';
import { invoiceChecks } from './checks/invoice';
import { guessChecks } from './checks/guesses';
import { keyChecks } from './checks/keys';
import { projectChecks } from './checks/project';
import { queryChecks } from './checks/queries';
import { readingChecks } from './checks/reading';
import { relaxNgChecks } from './checks/relaxng';
import { ruleChecks } from './checks/rules';
import { schemaChecks } from './checks/schemas';
import { typingChecks } from './checks/typing';
import { webChecks } from './checks/web';
import { end, eventually, messageOf, PATIENCE_MS, record, ROOT, run, sandbox, start, WORK } from './harness';
import { CODE_SERVER, installTools, launchBrowser } from './tools';
import { SCREENSHOTS, Workbench } from './workbench';

/** In order: the workspace is untrusted until the schema checks trust it. */
export const GROUPS = {
  reading: readingChecks,
  typing: typingChecks,
  keys: keyChecks,
  schemas: schemaChecks,
  guesses: guessChecks,
  relaxng: relaxNgChecks,
  rules: ruleChecks,
  inference: inferenceChecks,
  project: projectChecks,
  invoice: invoiceChecks,
  code: codeChecks,
  commands: commandChecks,
  queries: queryChecks,
  web: webChecks,
};

type Check = [name: string, check: (code: Workbench) => Promise<unknown>];

/** Nothing here is about XML: that must come from the extension's defaults. */
const USER_SETTINGS = {
  'files.autoSave': 'off',
  'editor.tabSize': 2,
  'editor.detectIndentation': false,
  'editor.hover.above': false,
  'editor.scrollBeyondLastLine': false,
  'workbench.hover.delay': 3_600_000,
  'editor.minimap.enabled': false,
  'editor.stickyScroll.enabled': false,
  'workbench.startupEditor': 'none',
  'workbench.colorTheme': 'Default Dark Modern',
  'security.workspace.trust.startupPrompt': 'never',
  'security.workspace.trust.banner': 'never',
  'chat.commandCenter.enabled': false,
  'extensions.ignoreRecommendations': true,
  'telemetry.telemetryLevel': 'off',
};

/** The group `web` gets a VS Code of its own, with the extension in the browser and the workspace trusted. */
const WEB_SETTINGS = { 'remote.extensionKind': { 'xylem.xylem': ['web'] }, 'security.workspace.trust.enabled': false };

const SERVE = [
  '--bind-addr',
  '127.0.0.1:0',
  '--auth',
  'none',
  '--disable-telemetry',
  '--disable-update-check',
  '--disable-proxy',
];

async function runChecks(workbench: Workbench, checks: Check[]) {
  for (const [name, check] of checks) {
    try {
      await check(workbench);
      record(`VS Code: ${name}`);
    } catch (error) {
      record(`VS Code: ${name}`, messageOf(error));
      await workbench.screenshot(`failed ${name}`);
    }
    await workbench.closeEditors();
  }
}

async function browse(address: string, folder: string, userData: string, processGroup: number, checks: Check[]) {
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage({
      viewport: { width: 1100, height: 720 },
      deviceScaleFactor: 1.5,
      permissions: ['clipboard-read', 'clipboard-write'],
    });
    page.setDefaultTimeout(PATIENCE_MS);
    await page.goto(`${address}?folder=${encodeURIComponent(folder)}`);
    await page.locator('.explorer-item', { hasText: 'broken.xml' }).waitFor({ timeout: 3 * PATIENCE_MS });
    await runChecks(new Workbench(page, folder, userData, processGroup), checks);
  } finally {
    await browser.close();
  }
}

export async function testVsCode(groups: string[], repeat: number) {
  await installTools();
  rmSync(SCREENSHOTS, { recursive: true, force: true });
  const vsix = join(WORK, 'xylem.vsix');
  assert.doesNotMatch(await run(process.execPath, [join(ROOT, 'scripts/package-extension.mjs'), vsix]), /warning/i);
  const inNode = groups.filter((name) => name !== 'web');
  if (inNode.length > 0) await testWindow('vscode', vsix, USER_SETTINGS, inNode, repeat);
  if (groups.includes('web')) await testWindow('web', vsix, { ...USER_SETTINGS, ...WEB_SETTINGS }, ['web'], 1);
}

async function testWindow(name: string, vsix: string, settings: object, groups: string[], repeat: number) {
  const once = groups.flatMap((group): Check[] => Object.entries(GROUPS[group]));
  const checks = Array.from({ length: repeat }, () => once).flat();
  const { home, folder, env } = sandbox(name);
  const userData = join(home, 'data');
  mkdirSync(join(userData, 'User'), { recursive: true });
  writeFileSync(join(userData, 'User/settings.json'), JSON.stringify(settings));
  const codeServer = [CODE_SERVER, '--user-data-dir', userData, '--extensions-dir', join(home, 'extensions')];
  const options = { env: { ...env, EXTENSIONS_GALLERY: '{}' } };
  await run(process.execPath, [...codeServer, '--install-extension', vsix], options);

  const { child, output } = start(process.execPath, [...codeServer, ...SERVE], options);
  try {
    const address = await eventually(
      () => /HTTP server listening on (\S+)/.exec(output())?.[1] ?? assert.fail(output()),
    );
    await browse(address, folder, userData, child.pid, checks);
  } finally {
    end(child);
  }
}
