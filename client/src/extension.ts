import type { ExtensionContext } from 'vscode';
import { registerAutoInsert } from './auto-insert';
import { registerCommands } from './commands';
import { registerManual } from './manual';
import { registerSchemaStatus } from './schema-status';
import { Server } from './server';

let server: Server | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  server = new Server(context);
  context.subscriptions.push(
    registerCommands(server),
    registerAutoInsert(server),
    registerSchemaStatus(server),
    registerManual(context),
  );
  await server.restart();
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
