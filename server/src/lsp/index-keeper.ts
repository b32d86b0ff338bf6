// Builds the index in the background, and keeps it current.
import type { Task } from '@xylem/parser/syntax';
import { canonicalUri, fileNameOf } from '@xylem/schema/core';
import { DidChangeWatchedFilesNotification, FileChangeType, type FileEvent } from 'vscode-languageserver';
import { SKIPPED_FOLDERS } from '../project/files/walk';
import { mayBeXmlFile } from '../project/files/xml-files';
import { isSchemaFile } from '../project/index/keys';
import { ProjectIndex } from '../project/index/project-index';
import type { Settings } from '../settings/settings';
import { Priority } from './scheduler';
import type { Session } from './session';
import { WorkspaceCheck } from './workspace-check';
import { ClosedSymbols } from './closed-symbols';

/** A build or a checkout changes many files in a row. */
const PAUSE_MS = 100;
/** The pause grows with the time that the last update took, so that a long build does not keep the index busy. */
const LONGEST_PAUSE_MS = 5000;

export class Keeper {
  readonly index: ProjectIndex;
  readonly check: WorkspaceCheck;
  readonly symbols: ClosedSymbols;
  private changed: Set<string> | 'all' = new Set();
  private relists = false;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private isUpdating = false;
  private pause = PAUSE_MS;
  private toldShortfall: string | undefined;

  constructor(
    private readonly session: Session,
    settings: () => (uri: string) => Promise<Settings>,
  ) {
    const { host, editorSettings, schemas, scheduler, client, connection } = session;
    this.index = new ProjectIndex({
      host,
      folders: () => editorSettings.folders,
      settings,
      run: <Result>(task: Task<Result>) => scheduler.run(task, Priority.Background, () => false),
      onChanged: (keys, uris) => {
        session.onSchemasChanged(schemas.indexChanged(keys));
        this.check.noteChanged(uris, keys);
      },
    });
    this.check = new WorkspaceCheck(session, this, settings);
    this.symbols = new ClosedSymbols(session, this.index);
    // A folder that is moved or deleted is one event, under a name that tells nothing.
    if (client.workspace?.didChangeWatchedFiles?.dynamicRegistration) {
      const watchers = [{ globPattern: '**/*' }];
      connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).catch(() => undefined);
    }
    this.follow(this.index.ready('all'));
  }

  /** With all changes that the editor has told of. With `relists`, also with those that it has not. */
  async current(relists = false): Promise<void> {
    this.relists ||= relists;
    this.flush();
    await this.index.ready('all');
  }

  reconfigure(): void {
    [this.changed, this.relists] = ['all', true];
    this.plan();
  }

  noteEvents(events: readonly FileEvent[]): void {
    const { editorSettings, host } = this.session;
    // A file that is not indexed may still be the schema of one that is.
    const others: string[] = [];
    for (const { uri: spelt, type } of events) {
      const uri = canonicalUri(spelt);
      const isKnown = this.index.get(uri) !== undefined;
      if (!isKnown) others.push(uri);
      const name = fileNameOf(uri);
      if (!isKnown && (!editorSettings.holds(uri) || this.isSkipped(uri))) continue;
      const isCandidate = mayBeXmlFile(uri) || isSchemaFile(uri);
      const mayBeFolder = (): boolean =>
        type === FileChangeType.Deleted
          ? this.index.reachesInto(uri)
          : type === FileChangeType.Created && host.files.isFile(uri) !== true;
      if (!isCandidate && !mayBeFolder() && name !== '.gitignore') continue;
      if (this.changed !== 'all') this.changed.add(uri);
      this.relists ||= type !== FileChangeType.Changed || name === '.gitignore';
      this.plan();
    }
    if (others.length > 0) this.check.noteChanged(others, []);
  }

  /** Not every editor watches files. */
  noteSaved(uri: string): void {
    const isKnown = this.index.get(canonicalUri(uri)) !== undefined;
    this.noteEvents([{ uri, type: isKnown ? FileChangeType.Changed : FileChangeType.Created }]);
  }

  private isSkipped(uri: string): boolean {
    const folder = this.index.folders.find((each) => uri.startsWith(each)) ?? '';
    return uri
      .slice(folder.length)
      .split('/')
      .some((step) => SKIPPED_FOLDERS.has(step));
  }

  /** One update at a time, so that a stream of events cannot pile them up. */
  private plan(): void {
    if (!this.isUpdating) this.timer ??= setTimeout(() => this.flush(), this.pause);
  }

  private get isDue(): boolean {
    return this.relists || this.changed === 'all' || this.changed.size > 0;
  }

  private flush(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (!this.isDue) return;
    const start = performance.now();
    const adapt = (): void =>
      void (this.pause = Math.min(LONGEST_PAUSE_MS, PAUSE_MS + 2 * (performance.now() - start)));
    this.follow(this.index.update(this.changed, this.relists).then(adapt));
    [this.changed, this.relists] = [new Set(), false];
  }

  private follow(work: Promise<void>): void {
    this.isUpdating = true;
    void work
      .catch((error: unknown) => this.session.logFailure('Indexing', error))
      .then(() => {
        this.isUpdating = false;
        if (this.isDue) this.plan();
        const { shortfall } = this.index;
        if (shortfall !== undefined && shortfall !== this.toldShortfall) this.session.warn(shortfall);
        this.toldShortfall = shortfall;
      });
  }
}
