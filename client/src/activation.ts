// What the desktop and the web have in common, which is all but how the server is started.
import type { ExtensionContext } from 'vscode';
import { registerCommands } from './commands';
import { registerEncodingCheck } from './encoding-check';
import { HostOffers } from './host-offers';
import { registerManual } from './manual';
import { middleware } from './middleware';
import { registerShowReferences } from './references';
import { registerSchemaStatus } from './schema-status';
import { type CreateClient, Server } from './server';
import { registerAutoClose } from './typing/auto-close';
import { registerHalfTyped } from './typing/half-typed';

let server: Server | undefined;

export async function activateWith(context: ExtensionContext, createClient: CreateClient): Promise<void> {
  server = new Server(context, createClient, middleware);
  context.subscriptions.push(
    registerCommands(server),
    registerAutoClose(server),
    registerHalfTyped(),
    registerEncodingCheck(),
    registerSchemaStatus(server, new HostOffers(context.globalState)),
    registerManual(context),
    registerShowReferences(),
  );
  await server.restart();
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
