import type { SyntaxTree, Task } from '@xylem/parser/syntax';
import { type Binding, canonicalUri } from '@xylem/schema/core';
import {
  type CancellationToken,
  type ClientCapabilities,
  type Connection,
  ErrorCodes,
  type InitializeParams,
  type Location,
  LSPErrorCodes,
  type MarkupContent,
  type MarkupKind,
  MessageType,
  ResponseError,
  ShowMessageNotification,
  type TextDocumentIdentifier,
  type TextDocumentPositionParams,
} from 'vscode-languageserver';
import type { OtherIds } from '../features/completion/ids';
import type { Files, Host } from '../host/host';
import type { ProjectSettings } from '../project/project-settings';
import { SchemaService } from '../project/schema-service';
import { type Place, Refusal, type XmlDocument } from '../semantics/document';
import type { Paragraph } from '../semantics/paragraphs';
import { resolveSettings } from '../settings/resolve';
import type { Settings } from '../settings/settings';
import { toRange } from './convert';
import type { OpenDocument } from './documents';
import { EditorFiles } from './editor-files';
import { EditorSettings } from './editor-settings';
import type { FileCapabilities } from './file-protocol';
import { toMarkup } from './markup';
import type { InitializationOptions } from './protocol';
import { Cancelled, Priority, Scheduler } from './scheduler';
import type * as schemaFeatures from './schema-help';
import { WorkspaceFiles } from './workspace-files';

/** What a handler gets for one request about one version of a document. */
export interface Request {
  readonly open: OpenDocument;
  readonly document: XmlDocument;
  /** The cursor, for a request that has one. */
  readonly offset: number;
  /** Runs a task, and gives it up when the request is cancelled or the document changes. */
  readonly run: <Result>(task: Task<Result>, priority?: Priority) => Promise<Result>;
}

/** `editorFiles` are there if the client offers them. */
export type CreateHost = (editorFiles: Files | undefined) => Host;

export type SchemaHelp = typeof schemaFeatures & { readonly binding: Binding; readonly otherIds?: OtherIds };
type About = { textDocument: TextDocumentIdentifier } & Partial<TextDocumentPositionParams>;
type Handler<Params, Result> = (params: Params, token: CancellationToken) => Promise<Result>;

/** The state that all handlers share, from `initialize` on. */
export class Session {
  readonly documents = new Map<string, OpenDocument>();
  readonly host: Host;
  readonly scheduler: Scheduler;
  readonly client: ClientCapabilities;
  readonly editorSettings: EditorSettings;
  readonly schemas: SchemaService;
  readonly workspace = new WorkspaceFiles(this);
  readonly isTrusted: boolean;
  /** A wrong setting is named once, and not for every document that it applies to. */
  readonly namedMistakes = new Set<string>();
  private readonly locale: string | undefined;
  /** Called with the documents whose schemas or DTD have changed. */
  onSchemasChanged: (documentUris: readonly string[]) => void = () => undefined;

  constructor(
    readonly connection: Connection,
    params: InitializeParams,
    createHost: CreateHost,
  ) {
    this.client = params.capabilities ?? {};
    this.locale = typeof params.locale === 'string' ? params.locale : undefined;
    this.editorSettings = new EditorSettings(connection, { ...params, capabilities: this.client });
    const offersFiles = (this.client.experimental as FileCapabilities | undefined)?.xylemFiles === true;
    const inUse = (): string[] => [...this.editorSettings.folders, ...this.documents.keys()];
    this.host = createHost(offersFiles ? new EditorFiles(connection, inUse) : undefined);
    this.scheduler = new Scheduler(this.host.engine);
    this.isTrusted = (params.initializationOptions as InitializationOptions | undefined)?.workspaceTrusted !== false;
    this.schemas = new SchemaService(this.host, {
      openDocuments: () => [...this.documents.values()].map(({ current }) => current),
      folders: () => this.editorSettings.folders,
      trusted: () => this.isTrusted,
      project: { indexFor: (uri) => this.workspace.indexFor(uri), isEager: true },
      proxy: () => this.editorSettings.proxy,
      onChanged: (documentUris) => this.onSchemasChanged(documentUris),
    });
  }

  /** Names each wrong setting once. */
  async readSettings(uri: string, project: ProjectSettings): Promise<Settings> {
    const layers = [...(await this.editorSettings.layersFor(uri)), ...(await project.layersFor(uri))];
    for (const mistake of layers.flatMap(({ mistakes }) => mistakes)) {
      if (this.namedMistakes.has(mistake)) continue;
      this.namedMistakes.add(mistake);
      this.warn(mistake);
    }
    return resolveSettings(layers, uri, {
      folders: this.editorSettings.namedFolders,
      environment: this.host.environment,
    });
  }

  warn(message: string): void {
    void this.connection.sendNotification(ShowMessageNotification.type, {
      type: MessageType.Warning,
      message: `Xylem: ${message}`,
    });
  }

  /** The open document at a URI, however that is spelt. */
  openAt(uri: string): OpenDocument | undefined {
    const exact = this.documents.get(uri);
    if (exact !== undefined) return exact;
    const canonical = canonicalUri(uri);
    return [...this.documents.values()].find((open) => open.canonicalUri === canonical);
  }

  /** The address and text of the file that a place is in. */
  fileOf(document: XmlDocument, { uri }: Place): { uri: string; tree: SyntaxTree } | undefined {
    if (uri === undefined || uri === document.uri) return document;
    const file = this.schemas.locate(uri);
    // Given another spelling than its own, an editor may open the file a second time.
    return file && { ...file, uri: this.openAt(file.uri)?.uri ?? file.uri };
  }

  locationOf(document: XmlDocument, place: Place): Location | undefined {
    const file = this.fileOf(document, place);
    return file && { uri: file.uri, range: toRange(file.tree, place) };
  }

  /** `formats` are those that the client takes, best first. */
  markup(
    document: XmlDocument,
    paragraphs: readonly Paragraph[],
    formats: readonly MarkupKind[] | undefined,
  ): MarkupContent {
    const address = (place: Place): string | undefined => {
      const found = this.locationOf(document, place);
      return found && `${found.uri}#L${found.range.start.line + 1},${found.range.start.character + 1}`;
    };
    return toMarkup(paragraphs, formats?.[0] === 'markdown' ? 'markdown' : 'plaintext', address, this.locale);
  }

  /** As `ownSchemaHelp`, with what the whole adds for a document that includes or is included. */
  async schemaHelp(request: Request): Promise<SchemaHelp | undefined> {
    const { document, run } = request;
    const isShared = this.schemas.includes.concern(document);
    const help = isShared ? await run((await import('./whole-help.js')).wholeHelp(this.schemas, document)) : undefined;
    return help ?? this.ownSchemaHelp(request);
  }

  /** The schemas of a document with the features that use them, if it has any. Both are loaded on first use. */
  async ownSchemaHelp({ document }: Request): Promise<SchemaHelp | undefined> {
    if (document.language !== 'xml' || !this.schemas.hasSchema(document)) return undefined;
    return { ...(await import('./schema-help.js')), binding: this.schemas.bind(document) };
  }

  logFailure(what: string, error: unknown): void {
    this.connection.console.error(
      `${what} failed: ${error instanceof Error ? (error.stack ?? error.message) : String(error)}`,
    );
  }

  /** For work that no message is waiting on, where a failure would otherwise end the process. */
  attempt(what: string, work: () => unknown): void {
    try {
      work();
    } catch (error) {
      this.logFailure(what, error);
    }
  }

  /** Answers with an error, and logs it, where the handler throws. */
  guarded<Params, Result>(
    handler: (params: Params, token: CancellationToken) => Result | Promise<Result>,
  ): Handler<Params, Result> {
    return async (params, token) => {
      try {
        return await handler(params, token);
      } catch (error) {
        if (error instanceof ResponseError) throw error;
        if (error instanceof Refusal) throw new ResponseError(LSPErrorCodes.RequestFailed, error.message);
        if (error instanceof Cancelled) {
          const code = token.isCancellationRequested ? LSPErrorCodes.RequestCancelled : LSPErrorCodes.ContentModified;
          throw new ResponseError(
            code,
            token.isCancellationRequested ? 'The request was cancelled.' : 'The document has changed.',
          );
        }
        this.logFailure('A request', error);
        throw new ResponseError(
          ErrorCodes.InternalError,
          `Xylem failed: ${error instanceof Error ? error.message : String(error)}`,
        );
      }
    };
  }

  /** A handler for a request about a document. One that is not open gets null. */
  about<Params extends About, Result>(
    handler: (request: Request, params: Params) => Result | Promise<Result>,
  ): Handler<Params, Result | null> {
    return this.guarded(async (params: Params, token) => {
      if (typeof (params as Partial<About> | undefined)?.textDocument?.uri !== 'string') {
        throw new ResponseError(ErrorCodes.InvalidParams, 'The request names no document.');
      }
      const open = this.openAt(params.textDocument.uri);
      if (open === undefined) return null;
      const { version } = open;
      const isOver = (): boolean => token.isCancellationRequested || open.version !== version || open.isClosed;
      if (!open.isConfigured) await open.configured;
      if (isOver()) throw new Cancelled();
      const document = open.current;
      const offset = params.position ? document.tree.offsetAt(params.position) : 0;
      const run = <Value>(task: Task<Value>, priority = Priority.Command): Promise<Value> =>
        this.scheduler.run(task, priority, isOver);
      return handler({ open, document, offset, run }, params);
    });
  }

  /** The same for a feature that means nothing in a DTD. */
  aboutXml<Params extends About, Result>(
    handler: (request: Request, params: Params) => Result | Promise<Result>,
  ): Handler<Params, Result | null> {
    return this.about((request, params: Params) =>
      request.document.language === 'xml' ? handler(request, params) : null,
    );
  }
}
