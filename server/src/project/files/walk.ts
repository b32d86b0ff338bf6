// The files below a folder, chosen as git chooses them: those that are tracked, and those that nothing ignores.
import { canonicalUri, fileNameOf } from '@xylem/schema/core';
import { folderOf } from '../../host/host';
import { IgnoreRules } from './ignore-rules';
import { childOf, type SearchHost, textOf } from './places';
import { openRepository } from './repository';

export const SKIPPED_FOLDERS: ReadonlySet<string> = new Set(['.git', '.hg', '.svn', 'node_modules']);

export interface FoundFile {
  readonly uri: string;
  /** From the folder that is searched, with slashes. */
  readonly path: string;
  readonly isLink: boolean;
}

export interface WalkOptions {
  /** How many levels are searched; 1 is the folder itself. */
  readonly depth?: number;
  /** Outside a repository, the highest folder whose `.gitignore` counts. By default, the one that is searched. */
  readonly top?: string;
  /** Tracked files that a pattern matches are then left out. */
  readonly onDamagedIndex?: (uri: string) => void;
}

const asFolder = (uri: string): string => canonicalUri(uri).replace(/\/$/, '');

/**
 * In order of their paths, a folder at a time, so a caller can stop or pause at any file. A repository within is
 * searched by its own rules. Links to folders are not followed, so a walk cannot loop.
 */
export async function* filesBelow(
  host: SearchHost,
  folderUri: string,
  { depth = Infinity, top = folderUri, onDamagedIndex = (): void => undefined }: WalkOptions = {},
): AsyncGenerator<FoundFile> {
  const rulesIn = async (folder: string, outer: IgnoreRules, isTop: boolean, hasFile = true): Promise<IgnoreRules> => {
    const rules = isTop ? IgnoreRules.of(await openRepository(host, folder, onDamagedIndex)) : outer;
    return hasFile ? rules.with(await textOf(host, `${folder}/.gitignore`)) : rules;
  };

  async function* visit(folder: string, way: string, outer: IgnoreRules, levels: number): AsyncGenerator<FoundFile> {
    const entries = (await host.files.list(`${folder}/`)).sort((a, b) => (a.name < b.name ? -1 : 1));
    const isTop = entries.some(({ name }) => name === '.git');
    const hasFile = entries.some(({ name, isLink }) => name === '.gitignore' && !isLink);
    const rules = await rulesIn(folder, outer, isTop, hasFile);
    for (const { name, kind, isLink } of entries) {
      const isFolder = kind === 'folder';
      if (isFolder ? isLink || levels <= 1 || SKIPPED_FOLDERS.has(name) : name === '.git') continue;
      if (rules.ignores(isFolder ? `${name}/` : name) && !(await rules.tracks(name))) continue;
      const uri = childOf(folder, name);
      if (isFolder) yield* visit(uri, `${way}${name}/`, rules.inside(name), levels - 1);
      else yield { uri, path: way + name, isLink };
    }
  }

  const start = asFolder(folderUri);
  const { folders, isRepository } = await wayDownTo(host, start, asFolder(top));
  let rules = IgnoreRules.NONE;
  // A folder that is asked for is wanted, even if it is ignored.
  for (const [i, folder] of folders.slice(0, -1).entries())
    rules = (await rulesIn(folder, rules, isRepository && i === 0)).inside(fileNameOf(folders[i + 1]), true);
  yield* visit(start, '', rules, depth);
}

/** The folders from the top of the repository, or else from `top`, down to `start`. */
async function wayDownTo(
  { files }: SearchHost,
  start: string,
  top: string,
): Promise<{ folders: string[]; isRepository: boolean }> {
  const folders: string[] = [];
  for (let folder: string | undefined = start; folder !== undefined; folder = folderOf(folder)) {
    folders.unshift(folder);
    if ((await files.isFile(`${folder}/.git/HEAD`)) || (await files.isFile(`${folder}/.git`)))
      return { folders, isRepository: true };
  }
  return { folders: folders.slice(folders.indexOf(top)), isRepository: false };
}
