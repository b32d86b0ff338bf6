// Turns the paths of a command line into files.
import { existsSync, statSync } from 'node:fs';
import { isAbsolute, join, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { URI } from 'vscode-uri';
import { batchHost } from '../host/node';
import { describeIoError, realPath } from '../host/node/io-error';
import type * as Globs from '../settings/globs';

// eslint-disable-next-line @typescript-eslint/no-require-imports -- most paths are no globs
const globs = (): typeof Globs => require('../settings/globs') as typeof Globs;

export interface Found {
  /** As the user would write them. */
  readonly files: string[];
  readonly failures: string[];
  /** What was passed over. */
  readonly notes: string[];
}

/** What a search comes upon besides files. */
interface Search extends Omit<Found, 'files'> {
  /** The links that lead out of the folder in which they were found. */
  readonly exits: Set<string>;
}

const withSlashes = (path: string): string => path.replaceAll(sep, '/');
const uriOf = (path: string): string => URI.file(resolve(path)).toString();

/** `!(…)` is a glob's own syntax. */
const isNegation = (path: string): boolean => /^![^(]/.test(path) && !existsSync(path);

/** As in the setting `exclude`: without a slash it matches in any folder, and a folder stands for all that is in it. */
function matcherOf(negation: string): (file: string) => boolean {
  const glob = withSlashes(negation.slice(1)).replace(/(?<=.)\/$/, '');
  const pattern = glob.includes('/') ? glob.replace(/^\.\//, '') : `**/${glob}`;
  const matches = globs().compileGlob([pattern, `${pattern}/**`]);
  // A wildcard matches no `..`, so a bare name is sought in the rest.
  const start = glob.includes('/') ? /^/ : /^(?:\.\.\/)*/;
  return (file) => matches(withSlashes(isAbsolute(glob) ? resolve(file) : relative('.', file)).replace(start, ''));
}

/** With `staysInside`, a link that leads out of the folder that is searched counts only if it is named itself. */
export async function findFiles(paths: readonly string[], staysInside = false): Promise<Found> {
  const files = new Map<string, string>();
  const failures: string[] = [];
  const notes: string[] = [];
  const passedOver = new Set<string>();
  const negations = paths.filter(isNegation).map(matcherOf);
  const wanted = paths.filter((path) => !isNegation(path));
  for (const path of wanted.length > 0 ? wanted : ['.']) {
    try {
      const exits = new Set<string>();
      for (const file of await expand(path, { failures, notes, exits })) {
        if (file !== '-' && negations.some((matches) => matches(file))) continue;
        if (staysInside && exits.has(file)) passedOver.add(file);
        else if (wanted.length <= 1) files.set(file, file);
        else if (!files.has(resolve(file))) files.set(resolve(file), file);
      }
    } catch (error) {
      failures.push(`${path}: ${describeIoError(error)}`);
    }
  }
  for (const link of passedOver) {
    if (wanted.length <= 1 || !files.has(resolve(link)))
      notes.push(`${link}: Passed over, as this link leads out of what is searched. Name it to change its target.`);
  }
  return { files: [...files.values()], failures, notes };
}

async function expand(path: string, search: Search): Promise<string[]> {
  if (path === '-') return [path];
  const pattern = existsSync(path) ? undefined : globs().scanGlob(withSlashes(path));
  if (!pattern?.isGlob) return statSync(path).isDirectory() ? walk(path, Infinity, search) : [path];
  const { base, glob } = pattern;
  const depth = glob.includes('**') ? Infinity : glob.split('/').length;
  const found = existsSync(base || '.') ? await walk(base || '.', depth, search, globs().compileGlob(glob)) : [];
  if (found.length === 0) search.failures.push(`${path}: No file matches this pattern.`);
  return found;
}

/** Without `matches`, it is for XML files. */
async function walk(
  start: string,
  depth: number,
  { failures, notes, exits }: Search,
  matches?: (path: string) => boolean,
): Promise<string[]> {
  const { filesBelow, SKIPPED_FOLDERS } = await import('../project/files/walk.js');
  const { isXmlFile } = await import('../project/files/xml-files.js');
  const shown = (uri: string): string => join(start, relative(start, fileURLToPath(uri)));
  const onDamagedIndex = (uri: string): void =>
    void notes.push(`${shown(uri)}: This cannot be read, so ignored files are passed over even if git tracks them.`);
  const leadsOut = (link: string): boolean => {
    const way = relative(realPath(start), realPath(link));
    return isAbsolute(way) || way.split(sep).some((step) => step === '..' || SKIPPED_FOLDERS.has(step));
  };
  const host = batchHost((uri, error) => failures.push(`${shown(uri)}: ${describeIoError(error)}`));
  const found: string[] = [];
  const prefix = join(start, 'x').slice(0, -1);
  const options = { depth, top: uriOf('.'), onDamagedIndex };
  for await (const { uri, path, isLink } of filesBelow(host, uriOf(start), options)) {
    if (!(matches ? matches(path) : await isXmlFile(host.files, uri))) continue;
    const file = prefix + (sep === '/' ? path : path.replaceAll('/', sep));
    if (isLink && leadsOut(file)) exits.add(file);
    found.push(file);
  }
  return found;
}
