// Starts, restarts and talks to the language server.
import {
  type CancellationToken,
  EventEmitter,
  type ExtensionContext,
  type Position,
  type TextDocument,
  window,
  workspace,
} from 'vscode';
import {
  type BaseLanguageClient,
  DidChangeConfigurationNotification,
  ExecuteCommandRequest,
  type LanguageClientOptions,
  type Middleware,
  State,
  type TextDocumentPositionParams,
  WorkDoneProgress,
} from 'vscode-languageclient';
import { serveFiles } from './files';
import { hearOfRefusals } from './format-refusal';
import { LANGUAGES } from './languages';
import type { Commands, ExperimentalCapabilities, FileCapabilities, InitializationOptions, Requests } from './protocol';

const SETTINGS_SECTIONS = ['xylem', 'xml', 'http'];
const EXPERIMENTAL: ExperimentalCapabilities & FileCapabilities = { xylemFormatRefused: true, xylemFiles: true };

export type CreateClient = (options: LanguageClientOptions) => BaseLanguageClient;

export class Server {
  private readonly log = window.createOutputChannel('Xylem', { log: true });
  private readonly trace = window.createOutputChannel('Xylem Trace', { log: true });
  private readonly stateChanged = new EventEmitter<void>();
  /** Settles when the latest start or stop has ended, however it ended. */
  private current: Promise<BaseLanguageClient | undefined> = Promise.resolve(undefined);

  readonly onDidChangeState = this.stateChanged.event;

  constructor(
    context: ExtensionContext,
    private readonly createClient: CreateClient,
    private readonly middleware: Middleware,
  ) {
    context.subscriptions.push(
      this.log,
      this.trace,
      this.stateChanged,
      workspace.onDidGrantWorkspaceTrust(() => this.restart()),
      workspace.onDidChangeConfiguration(async (event) => {
        if (SETTINGS_SECTIONS.some((section) => event.affectsConfiguration(section))) await this.settingsChanged();
      }),
    );
  }

  async restart(): Promise<void> {
    this.current = this.stopCurrent().then(() => this.launch());
    await this.current;
  }

  async stop(): Promise<void> {
    this.current = this.stopCurrent();
    await this.current;
  }

  async isStopped(): Promise<boolean> {
    return (await this.usableClient()) === undefined;
  }

  async request<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method][0],
    token?: CancellationToken,
  ): Promise<Requests[Method][1]> {
    const client = await this.client();
    // A token that is undefined would be sent as a second parameter.
    return token ? client.sendRequest(method, params, token) : client.sendRequest(method, params);
  }

  async execute<Command extends keyof Commands>(command: Command, ...args: Commands[Command]): Promise<void> {
    await (await this.client()).sendRequest(ExecuteCommandRequest.type, { command, arguments: args });
  }

  async onProgress(
    token: string,
    hear: (report: { message?: string; percentage?: number }) => void,
  ): Promise<{ dispose(): void }> {
    return (await this.client()).onProgress(WorkDoneProgress.type, token, hear);
  }

  /** For failures of work that the user did not ask for, which must not interrupt typing. */
  logFailure(what: string, error: unknown): void {
    this.log.warn(`${what} failed: ${String(error)}`);
  }

  private async usableClient(): Promise<BaseLanguageClient | undefined> {
    const client = await this.current;
    return client?.state === State.Running || client?.state === State.Starting ? client : undefined;
  }

  private async client(): Promise<BaseLanguageClient> {
    const client = await this.usableClient();
    if (!client) throw new Error('The Xylem server is not running. Run "Xylem: Restart Server".');
    return client;
  }

  /** The values are not sent along, since they differ by folder and the server asks for those that it needs. */
  private async settingsChanged(): Promise<void> {
    await (await this.usableClient())?.sendNotification(DidChangeConfigurationNotification.type, { settings: null });
  }

  private async stopCurrent(): Promise<undefined> {
    const client = await this.current;
    // The library kills a server that does not answer, and then throws.
    await client?.dispose().catch((error: unknown) => this.logFailure('Stopping the server', error));
    return undefined;
  }

  /** Each start gets a new client, because one that failed to start cannot start again. */
  private async launch(): Promise<BaseLanguageClient> {
    const client = this.createClient(this.clientOptions());
    client.registerFeature({
      fillClientCapabilities: (capabilities) => void Object.assign(capabilities, { experimental: EXPERIMENTAL }),
      initialize: () => undefined,
      getState: () => ({ kind: 'static' }),
      clear: () => undefined,
    });
    client.onDidChangeState(() => this.stateChanged.fire());
    hearOfRefusals(client);
    serveFiles(client);
    await client.start().catch((error: unknown) => this.logFailure('Starting the server', error));
    return client;
  }

  private clientOptions(): LanguageClientOptions {
    return {
      documentSelector: LANGUAGES.map((language) => ({ language })),
      initializationOptions: (): InitializationOptions => ({ workspaceTrusted: workspace.isTrusted }),
      outputChannel: this.log,
      traceOutputChannel: this.trace,
      diagnosticPullOptions: { onChange: true },
      middleware: this.middleware,
    };
  }
}

export function positionParams(document: TextDocument, { line, character }: Position): TextDocumentPositionParams {
  return { textDocument: { uri: document.uri.toString() }, position: { line, character } };
}
