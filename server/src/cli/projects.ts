// The projects of the files of a run. Each gets an index once a file needs it.
import { existsSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { finish } from '@xylem/parser/syntax';
import { isFile, parseUri } from '@xylem/schema/core';
import { URI } from 'vscode-uri';
import { folderOf, type Host } from '../host/host';
import type { ProjectAccess } from '../project/index';
import type * as Index from '../project/index/project-index';
import type { Settings } from '../settings/settings';
import type { Job } from './job';

const uriOf = (path: string): string => URI.file(resolve(path)).toString().replace(/\/$/, '');

export class Projects implements ProjectAccess {
  private readonly indexes = new Map<string, Index.ProjectIndex>();
  private readonly tops = new Map<string, string | undefined>();
  private folders: string[] | undefined;
  private checked: Set<string> | undefined;

  constructor(
    private readonly host: Host,
    private readonly job: Job,
    private readonly settingsOf: (uri: string) => Promise<Settings>,
    private readonly onChanged: (keys: readonly string[]) => void,
  ) {}

  /** The limits that were reached. */
  get notes(): string[] {
    return [...this.indexes.values()].flatMap(({ shortfall }) => shortfall ?? []);
  }

  checksToo(uri: string): boolean {
    return (this.checked ??= new Set(this.job.files.map(uriOf))).has(uri);
  }

  indexFor(uri: string): Index.ProjectIndex | undefined {
    const root = isFile(uri) ? this.rootOf(uri) : undefined;
    if (root === undefined) return undefined;
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- a file that needs no index must not pay for it
    const { ProjectIndex } = require('../project/index/project-index') as typeof Index;
    const { host, settingsOf, onChanged } = this;
    const index =
      this.indexes.get(root) ??
      new ProjectIndex({ host, folders: () => [root], settings: () => settingsOf, run: finish, onChanged });
    this.indexes.set(root, index);
    return index;
  }

  /** The repository of the working folder, as for an editor that was opened there. Other files bring their own. */
  private rootOf(uri: string): string | undefined {
    const isFolder = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isDirectory() === true;
    this.folders ??= ['.', ...(this.job.paths ?? [])].filter((path) => existsSync(path) && isFolder(path)).map(uriOf);
    const folder = this.folders.find((each) => uri.startsWith(`${each}/`));
    return this.topOf(folder ?? folderOf(uri)) ?? folder;
  }

  private topOf(folder: string | undefined): string | undefined {
    if (folder === undefined) return undefined;
    if (!this.tops.has(folder)) {
      const isTop = existsSync(join(parseUri(`${folder}/`).fsPath, '.git'));
      this.tops.set(folder, isTop ? folder : this.topOf(folderOf(folder)));
    }
    return this.tops.get(folder);
  }
}
