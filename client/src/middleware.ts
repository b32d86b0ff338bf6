// Where VS Code needs something other than what the language client would do.
import { CompletionItemKind, ConfigurationTarget, Uri, workspace } from 'vscode';
import type { ConfigurationItem, Middleware } from 'vscode-languageclient';
import { linkToManual } from './manual';
import type { Commands } from './protocol';
import { untilTagIsTyped } from './typing/half-typed';

const ALLOW_HOST: keyof Commands = 'xylem.allowHost';
const SHOW_SIGNATURE = { title: 'Show the signature', command: 'editor.action.triggerParameterHints' };
/** The old side of a diff cannot be mended, so its errors stay out of the Problems panel. */
const REVISION_SCHEMES = ['git', 'gitlens', 'review'];

/** The server hears of the host as of any setting, so removing it from the settings withdraws the permission. */
async function allowHost(host: unknown): Promise<void> {
  if (typeof host !== 'string') throw new Error(`${ALLOW_HOST} needs the name of a host.`);
  const downloads = workspace.getConfiguration('xylem.downloads');
  const stored = downloads.inspect('allowedHosts')?.globalValue;
  const hosts: unknown[] = Array.isArray(stored) ? stored : [];
  if (!hosts.includes(host)) await downloads.update('allowedHosts', [...hosts, host], ConfigurationTarget.Global);
}

/** The settings that hold paths, by section. */
const PATH_SETTINGS: Readonly<Partial<Record<string, readonly string[]>>> = {
  xylem: ['exclude', 'schemas', 'catalogs', 'references', 'overrides'],
  xml: ['fileAssociations', 'catalogs', 'references'],
};

/** VS Code merges a workspace's settings with the user's, and only the user's own may read the environment. */
function withOrigins(values: unknown, { section = '', scopeUri }: ConfigurationItem): unknown {
  const names = PATH_SETTINGS[section];
  if (names === undefined || typeof values !== 'object' || values === null) return values;
  const settings = workspace.getConfiguration(section, scopeUri ? Uri.parse(scopeUri) : undefined);
  const fromWorkspace = names.filter((name) => {
    const origins = settings.inspect(name);
    return (origins?.workspaceFolderValue ?? origins?.workspaceValue) !== undefined;
  });
  // A key with the section's name in front would be read as the same setting, under no origin.
  const plain = Object.entries(values).filter(([key]) => key !== section && !key.startsWith(`${section}.`));
  return { ...Object.fromEntries(plain), fromWorkspace };
}

export const middleware: Middleware = {
  workspace: {
    async configuration(params, token, next) {
      const answer = await next(params, token);
      return Array.isArray(answer) ? answer.map((values, i) => withOrigins(values, params.items[i])) : answer;
    },
  },
  executeCommand: (command, args, next): unknown => (command === ALLOW_HOST ? allowHost(args[0]) : next(command, args)),
  async provideCompletionItem(document, position, context, token, next) {
    const found = await next(document, position, context, token);
    // The parenthesis is written for the user, so it does not open the signature as a typed one would.
    for (const item of (Array.isArray(found) ? found : found?.items) ?? [])
      if (item.kind === CompletionItemKind.Function && typeof item.insertText === 'object')
        item.command = SHOW_SIGNATURE;
    return found;
  },
  async provideDiagnostics(document, previousResultId, token, next) {
    if (REVISION_SCHEMES.includes((document instanceof Uri ? document : document.uri).scheme)) return undefined;
    const report = await next(document, previousResultId, token);
    if (!(document instanceof Uri)) await untilTagIsTyped(document, token);
    if (report && 'items' in report) report.items.forEach(linkToManual);
    return report;
  },
};
