// The entry for the desktop and for remote hosts, where the server is a Node process.
import type { ExtensionContext } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { activateWith } from './activation';

export { deactivate } from './activation';

/** The port that .vscode/launch.json attaches to. */
const DEBUG_PORT = 6009;

export function activate(context: ExtensionContext): Promise<void> {
  const run = { module: context.asAbsolutePath('dist/server/cli.js'), args: ['lsp'], transport: TransportKind.ipc };
  const debug = { ...run, options: { execArgv: [`--inspect=${DEBUG_PORT}`] } };
  return activateWith(context, (options) => new LanguageClient('xylem', 'Xylem', { run, debug }, options));
}
