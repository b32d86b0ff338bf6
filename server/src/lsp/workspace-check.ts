// Reports on the files that are not open: on all when the user asks, and by itself where `checkWorkspace` is set.
import { canonicalUri } from '@xylem/schema/core';
import {
  type CancellationToken,
  type Diagnostic,
  DiagnosticSeverity,
  type WorkDoneProgressReporter,
} from 'vscode-languageserver';
import type { ProjectIndex } from '../project/index/project-index';
import type { Settings } from '../settings/settings';
import { Cancelled } from './scheduler';
import type { Session } from './session';
import { FileChecker } from './file-checker';
import type { WorkspaceSummary } from './protocol';

/** The run that nobody asked for shows its progress from this many files on. */
const SHOWN_FROM = 50;
/** Compiling a schema cannot pause, so no file is begun while the user is typing. */
const LULL_MS = 1000;
/** Editors grow slow under more. */
const MOST_SHOWN = 50_000;

interface Report {
  readonly count: number;
  readonly dependencies: readonly string[];
  /** Whether the user asked for it, so that it stays where the setting is off. */
  readonly isAsked: boolean;
}

interface Indexing {
  readonly index: ProjectIndex;
  current(relists?: boolean): Promise<void>;
}

export class WorkspaceCheck {
  /** For each file that is followed: one that the setting covers, or one that has problems shown. */
  private readonly reports = new Map<string, Report>();
  private readonly due = new Set<string>();
  private shown = 0;
  /** One run at a time. */
  private queue: Promise<unknown> = Promise.resolve();
  private isPlanned = false;
  private checker: FileChecker | undefined;

  constructor(
    private readonly session: Session,
    private readonly indexing: Indexing,
    private readonly settings: () => (uri: string) => Promise<Settings>,
  ) {}

  /** Whether the problems of a closed file come from here. */
  reportsOn(uri: string): boolean {
    return (this.reports.get(uri)?.count ?? 0) > 0;
  }

  /** Checks every file, and answers when all is reported. */
  async all(token: CancellationToken, progress: WorkDoneProgressReporter | undefined): Promise<WorkspaceSummary> {
    const own = progress ? undefined : await this.session.connection.window.createWorkDoneProgress();
    const shown = progress ?? own;
    const isCancelled = (): boolean => token.isCancellationRequested || own?.token.isCancellationRequested === true;
    shown?.begin('Checking the workspace', 0, 'Finding the files', true);
    try {
      await this.indexing.current(true);
      const uris = [...this.indexing.index.all()].flatMap(({ uri, isXml }) => (isXml ? uri : [])).sort();
      return await this.enqueue(() => this.run(uris, true, isCancelled, shown));
    } finally {
      shown?.done();
    }
  }

  /** These files have changed on disk, and so have the answers of the index for these keys. */
  noteChanged(uris: readonly string[], keys: readonly string[]): void {
    const changed = new Set([...uris, ...keys]);
    this.checker?.noteChanged(changed);
    for (const uri of uris) if (this.reports.has(uri) || this.isCovered(uri)) this.due.add(uri);
    for (const [uri, { dependencies }] of this.reports)
      if (dependencies.some((each) => changed.has(each))) this.due.add(uri);
    this.plan();
  }

  /** Schemas have been refreshed, or a host has been allowed. */
  renew(): void {
    this.checker = undefined;
    for (const uri of this.reports.keys()) this.due.add(uri);
    this.plan();
  }

  /** An open document speaks for itself. */
  noteOpened(spelt: string): void {
    const uri = canonicalUri(spelt);
    const report = this.reports.get(uri);
    if (report) this.publish(uri, [], report);
  }

  noteClosed(spelt: string): void {
    const uri = canonicalUri(spelt);
    if (this.reports.has(uri) || this.isCovered(uri)) this.due.add(uri);
    this.plan();
  }

  private isCovered(uri: string): boolean {
    const file = this.indexing.index.get(uri);
    return file?.isXml === true && file.settings?.checkWorkspace === true;
  }

  private enqueue<Result>(work: () => Promise<Result>): Promise<Result> {
    const done = this.queue.then(work);
    this.queue = done.catch(() => undefined);
    return done;
  }

  private plan(): void {
    if (this.isPlanned || this.due.size === 0) return;
    this.isPlanned = true;
    this.enqueue(async () => {
      await this.indexing.index.ready('all').finally(() => (this.isPlanned = false));
      const uris = [...this.due].sort();
      this.due.clear();
      const progress =
        uris.length < SHOWN_FROM ? undefined : await this.session.connection.window.createWorkDoneProgress();
      progress?.begin('Checking the workspace', 0, undefined, true);
      await this.run(uris, false, () => progress?.token.isCancellationRequested === true, progress).finally(() =>
        progress?.done(),
      );
    }).catch((error: unknown) => this.session.logFailure('Checking the workspace', error));
  }

  private async run(
    uris: readonly string[],
    isAsked: boolean,
    isCancelled: () => boolean,
    progress: WorkDoneProgressReporter | undefined,
  ): Promise<WorkspaceSummary> {
    const { session, reports } = this;
    const { index } = this.indexing;
    const settingsOf = this.settings();
    const summary = { files: 0, errors: 0, warnings: 0, isCancelled: false };
    const percentAt = (count: number): number => Math.floor((100 * count) / uris.length);
    for (const [i, uri] of uris.entries()) {
      await session.scheduler.lull(LULL_MS);
      if ((summary.isCancelled = isCancelled())) break;
      if (percentAt(i) !== percentAt(i - 1)) progress?.report(percentAt(i), `${i} of ${uris.length} files`);
      const isKept = isAsked || reports.get(uri)?.isAsked === true;
      if (!index.get(uri)?.isXml || !(isKept || this.isCovered(uri))) {
        this.publish(uri, [], undefined);
        continue;
      }
      try {
        const checker = (this.checker ??= new FileChecker(session, index));
        const { diagnostics, dependencies } = await checker.check(uri, await settingsOf(uri), isCancelled);
        const isFollowed = diagnostics.length > 0 || this.isCovered(uri);
        this.publish(
          uri,
          session.openAt(uri) ? [] : diagnostics,
          isFollowed ? { dependencies, isAsked: isKept } : undefined,
        );
        summary.files++;
        summary.errors += diagnostics.filter(({ severity }) => severity === DiagnosticSeverity.Error).length;
        summary.warnings += diagnostics.filter(({ severity }) => severity === DiagnosticSeverity.Warning).length;
      } catch (error) {
        if (error instanceof Cancelled) summary.isCancelled = true;
        else session.logFailure(`Checking ${uri}`, error);
      }
    }
    // Its compiled schemas are worth their memory only while files are followed.
    if (reports.size === 0) this.checker = undefined;
    return summary;
  }

  private publish(uri: string, all: Diagnostic[], report: Omit<Report, 'count'> | undefined): void {
    const earlier = this.reports.get(uri)?.count ?? 0;
    // Past the limit, each file still shows its gravest problem.
    const gravest = (): Diagnostic[] => all.toSorted((a, b) => (a.severity ?? 1) - (b.severity ?? 1)).slice(0, 1);
    const diagnostics = this.shown - earlier + all.length > MOST_SHOWN ? gravest() : all;
    this.shown += diagnostics.length - earlier;
    if (report) this.reports.set(uri, { ...report, count: diagnostics.length });
    else this.reports.delete(uri);
    if (earlier + diagnostics.length > 0) void this.session.connection.sendDiagnostics({ uri, diagnostics });
  }
}
