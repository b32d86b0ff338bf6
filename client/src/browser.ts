// The entry for the web, where the server is a web worker.
import { type ExtensionContext, Uri, workspace } from 'vscode';
import {
  BrowserMessageReader,
  BrowserMessageWriter,
  LanguageClient,
  type LanguageClientOptions,
  type MessageTransports,
  State,
} from 'vscode-languageclient/browser';
import { activateWith } from './activation';
import type { DownloadRequests } from './protocol';

export { deactivate } from './activation';

declare const Worker: new (url: string) => { terminate(): void };

type DownloadedText = DownloadRequests['xylem/downloadedText'];

/** A worker cannot be started from an extension that is installed on a remote host, but can from a copy. */
async function addressOf(script: Uri): Promise<string> {
  if (script.scheme !== 'vscode-remote') return script.toString(true);
  return URL.createObjectURL(new Blob([await workspace.fs.readFile(script)], { type: 'text/javascript' }));
}

function clientOfWorker(address: string, options: LanguageClientOptions): LanguageClient {
  let worker: InstanceType<typeof Worker> | undefined;
  const connect = (): Promise<MessageTransports> => {
    worker = new Worker(address);
    return Promise.resolve({ reader: new BrowserMessageReader(worker), writer: new BrowserMessageWriter(worker) });
  };
  const client = new LanguageClient('xylem', 'Xylem', connect, options);
  // A worker does not end when it is told to exit.
  client.onDidChangeState(({ newState }) => {
    if (newState === State.Stopped || newState === State.StartFailed) worker?.terminate();
  });
  return client;
}

export async function activate(context: ExtensionContext): Promise<void> {
  const address = await addressOf(Uri.joinPath(context.extensionUri, 'dist/server/worker.js'));
  let client: LanguageClient | undefined;
  // Go to Definition leads into downloaded schemas, which only the worker holds.
  const downloads = workspace.registerTextDocumentContentProvider('xylem-download', {
    provideTextDocumentContent: (uri) =>
      client?.sendRequest<DownloadedText[1]>('xylem/downloadedText', { uri: uri.toString() }),
  });
  context.subscriptions.push(downloads);
  return activateWith(context, (options) => (client = clientOfWorker(address, options)));
}
