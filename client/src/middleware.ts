// Where VS Code needs something other than what the language client would do.
import { ConfigurationTarget, Uri, workspace } from 'vscode';
import type { Middleware } from 'vscode-languageclient';
import { linkToManual } from './manual';
import type { Commands } from './protocol';
import { untilTagIsTyped } from './typing/half-typed';

const ALLOW_HOST: keyof Commands = 'xylem.allowHost';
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

export const middleware: Middleware = {
  executeCommand: (command, args, next): unknown => (command === ALLOW_HOST ? allowHost(args[0]) : next(command, args)),
  async provideDiagnostics(document, previousResultId, token, next) {
    if (REVISION_SCHEMES.includes((document instanceof Uri ? document : document.uri).scheme)) return undefined;
    const report = await next(document, previousResultId, token);
    if (!(document instanceof Uri)) await untilTagIsTyped(document, token);
    if (report && 'items' in report) report.items.forEach(linkToManual);
    return report;
  },
};
