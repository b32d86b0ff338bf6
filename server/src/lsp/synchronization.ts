// Follows the editor: documents that open, change and close, settings, folders and files on disk.
import { parse } from '@xylem/parser/syntax';
import { DidChangeConfigurationNotification, DidChangeWatchedFilesNotification } from 'vscode-languageserver';
import { tooLarge } from '../project/problems/syntax';
import { ProjectSettings, SETTINGS_FILE } from '../project/project-settings';
import type { Settings } from '../settings/settings';
import type { Analyses } from './analyses';
import { pullsDiagnostics } from './diagnostics';
import { OpenDocument } from './documents';
import type { Session } from './session';

const WATCHED = [`**/{${SETTINGS_FILE},.editorconfig}`, '**/*.{xsd,rng,rnc,dtd,ent,mod,xml,cat,xsl,xslt,sch}'];
const PAUSE_MS = 100;

export class Synchronization {
  private readonly stale = new Set<string>();
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly session: Session,
    private readonly analyses: Analyses,
  ) {
    const { connection, documents, schemas, editorSettings } = session;
    session.onSchemasChanged = (uris): void => this.revalidate(uris);

    connection.onDidOpenTextDocument(({ textDocument }) => {
      const open = new OpenDocument(textDocument);
      const earlier = documents.get(open.uri);
      if (earlier) earlier.isClosed = true;
      documents.set(open.uri, open);
      analyses.closedParts.release(open.uri);
      session.workspace.started?.check.noteOpened(open.uri);
      this.configure(open);
      this.noteChanged(open.uri);
    });
    connection.onDidChangeTextDocument(({ textDocument, contentChanges }) => {
      const open = session.openAt(textDocument.uri);
      if (open === undefined) return;
      session.scheduler.noteKeystroke();
      const changes = open.update(contentChanges, textDocument.version);
      if (open.isConfigured) analyses.renewAfter(open, changes);
      this.noteChanged(open.uri);
    });
    connection.onDidSaveTextDocument(({ textDocument: { uri } }) => {
      this.configureAll(uri.endsWith(`/${SETTINGS_FILE}`));
      session.workspace.started?.noteSaved(uri);
    });
    connection.onDidCloseTextDocument(({ textDocument }) => {
      const open = session.openAt(textDocument.uri);
      if (open === undefined) return;
      const { uri } = open;
      open.isClosed = true;
      documents.delete(uri);
      schemas.forget(uri);
      analyses.closedParts.release(uri);
      if (!pullsDiagnostics(session)) void connection.sendDiagnostics({ uri, diagnostics: [] });
      this.noteChanged(uri);
      session.workspace.started?.check.noteClosed(uri);
      session.host.engine.release(open.current.tree.length);
    });
    connection.onDidChangeConfiguration((params) => {
      editorSettings.didChange((params as { settings?: unknown } | undefined)?.settings);
      session.namedMistakes.clear();
      this.configureAll(true);
    });
    connection.onDidChangeWatchedFiles(({ changes }) => {
      const touches = (name: string): boolean => changes.some(({ uri }) => uri.endsWith(`/${name}`));
      if (touches(SETTINGS_FILE) || touches('.editorconfig')) this.configureAll(touches(SETTINGS_FILE));
      session.workspace.started?.noteEvents(changes);
      this.revalidate(changes.flatMap(({ uri }) => schemas.invalidate(uri)));
    });
    connection.onInitialized(() => {
      this.subscribe();
      this.configureAll(true);
      session.host.engine.tune();
    });
  }

  /** Reads a document's settings again. Not every editor watches files, so this is also done on saving and formatting. */
  configure(open: OpenDocument, project = new ProjectSettings(this.session.host.files)): void {
    const reading: Promise<void> = this.session
      .readSettings(open.uri, project)
      .then((settings) => {
        if (open.configured === reading && !open.isClosed) this.apply(open, settings);
        return open.configured === reading ? undefined : open.configured;
      })
      .catch((error) => this.session.logFailure(`Checking ${open.uri}`, error));
    open.configured = reading;
  }

  /** Waits for the schemas that the editor is still reading, since they tell which white space is data. */
  async awaitSchemas(open: OpenDocument): Promise<void> {
    const { schemas } = this.session;
    while (!open.isClosed && !tooLarge(open.current.tree.length, open.current.settings)) {
      // A DTD that has arrived is in the tree only after the pause.
      if (this.stale.delete(open.uri)) this.reload(open);
      if (open.current.language === 'xml' && schemas.hasSchema(open.current, 'format'))
        schemas.bind(open.current, 'format');
      const reads = schemas.pendingReads();
      if (reads === undefined) return;
      await reads;
    }
  }

  private configureAll(withClosedFiles: boolean): void {
    if (withClosedFiles)
      this.session.workspace.configure().catch((error: unknown) => this.session.logFailure('Reading settings', error));
    const project = new ProjectSettings(this.session.host.files);
    for (const open of this.session.documents.values()) this.configure(open, project);
  }

  private apply(open: OpenDocument, settings: Settings): void {
    if (open.isConfigured && JSON.stringify(settings) === JSON.stringify(open.current.settings)) return;
    const { connection, client } = this.session;
    const changesLenses =
      open.isConfigured && settings.codeLens.references !== open.current.settings.codeLens.references;
    const { namespaces } = settings;
    const { tree } = open.current;
    open.current = {
      ...open.current,
      settings,
      tree: tree.options.namespaces === namespaces ? tree : parse(tree.toString(), { namespaces }),
    };
    open.isConfigured = true;
    if (changesLenses && client.workspace?.codeLens?.refreshSupport)
      connection.sendRequest('workspace/codeLens/refresh').catch(() => undefined);
    this.reload(open);
  }

  private reload(open: OpenDocument): void {
    const { uri, tree, settings } = open.current;
    open.current = {
      ...open.current,
      tree: tree.withDoctypeOptions(this.session.schemas.doctypeOptions(uri, settings)),
    };
    this.analyses.renew(open);
  }

  private noteChanged(uri: string): void {
    const { schemas } = this.session;
    this.revalidate([...schemas.invalidate(uri), ...schemas.changedOnDisk()]);
  }

  /** Typing in a schema must not wait for all that use it, so they follow in a pause. */
  private revalidate(uris: readonly string[]): void {
    for (const uri of uris) this.stale.add(uri);
    if (uris.length === 0) return;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      for (const open of this.session.documents.values()) {
        if (this.stale.has(open.uri) && open.isConfigured)
          this.session.attempt(`Checking ${open.uri}`, () => this.reload(open));
      }
      this.stale.clear();
    }, PAUSE_MS);
  }

  private subscribe(): void {
    const { connection, client, editorSettings } = this.session;
    const ignore = (): void => undefined;
    if (client.workspace?.didChangeConfiguration?.dynamicRegistration) {
      connection.client.register(DidChangeConfigurationNotification.type).catch(ignore);
    }
    if (client.workspace?.didChangeWatchedFiles?.dynamicRegistration) {
      const watchers = WATCHED.map((globPattern) => ({ globPattern }));
      connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).catch(ignore);
    }
    if (client.workspace?.workspaceFolders) {
      connection.workspace.onDidChangeWorkspaceFolders((event) => {
        editorSettings.didChangeFolders(event);
        this.configureAll(true);
      });
    }
  }
}
