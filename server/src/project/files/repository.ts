// What a git repository says about its files, read from its own folder. Git itself is never run.
import { isOn, readConfig, usersFile } from './git-config';
import { trackedPaths } from './git-index';
import { bytesOf, childOf, followed, type SearchHost, textOf } from './places';

const MAX_INDEX_BYTES = 500_000_000;

export interface Repository {
  readonly ignoresCase: boolean;
  /** The patterns of the user's excludes file, then those of `info/exclude`. */
  readonly excludes: readonly string[];
  /** Whether a path from the top is that of a tracked file, or of a folder with one. */
  tracks(path: string): Promise<boolean>;
}

/** For a folder that has a `.git`. In a submodule or a further work tree, that is a file that says where it is. */
export async function openRepository(
  host: SearchHost,
  top: string,
  onDamaged: (indexUri: string) => void,
): Promise<Repository> {
  const pointer = /^gitdir: (.+)/.exec(await textOf(host, `${top}/.git`))?.[1];
  const own = pointer === undefined ? `${top}/.git` : followed(pointer, top, undefined);
  const common = followed((await textOf(host, `${own}/commondir`)).trim() || '.', own, undefined);
  const config = await readConfig(host, own, [`${common}/config`, `${own}/config.worktree`]);
  const chosen = config.get('core.excludesfile');
  const users = chosen === undefined ? usersFile(host, 'ignore', top) : followed(chosen, top, host.environment?.home);
  const files = [...(users === undefined ? [] : [users]), `${common}/info/exclude`];
  const ignoresCase = isOn(config.get('core.ignorecase'));
  // macOS may list a name decomposed that git keeps composed.
  const keyOf = (path: string): string => (ignoresCase ? path.toLowerCase() : path).normalize();

  const readTracked = async (): Promise<Set<string>> => {
    const hashBytes = config.get('extensions.objectformat') === 'sha256' ? 32 : 20;
    const paths = await trackedPaths((name) => bytesOf(host, childOf(own, name), MAX_INDEX_BYTES), hashBytes);
    if (paths === undefined) onDamaged(`${own}/index`);
    const known = new Set<string>();
    for (const path of paths ?? []) {
      for (let key = keyOf(path); !known.has(key); key = key.slice(0, Math.max(0, key.lastIndexOf('/'))))
        known.add(key);
    }
    return known;
  };
  let tracked: Promise<Set<string>> | undefined;
  return {
    ignoresCase,
    excludes: await Promise.all(files.map((file) => textOf(host, file))),
    tracks: async (path) => (await (tracked ??= readTracked())).has(keyOf(path)),
  };
}
