// Turns the paths of a command line into files.
import { type Dirent, existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import ignore, { type Ignore } from 'ignore';
import picomatch from 'picomatch/posix';
import { describeIoError, realPath, statOf } from './io-error';
import { isXmlFile } from './xml-files';

const SKIPPED_FOLDERS = new Set(['.git', '.hg', '.svn', 'node_modules']);

export interface Found {
  /** As the user would write them. */
  readonly files: string[];
  readonly failures: string[];
  /** What was passed over. */
  readonly notes: string[];
}

/** What a search comes upon besides files. */
interface Search {
  readonly failures: string[];
  /** The links that lead out of the folder in which they were found. */
  readonly exits: Set<string>;
}

/** The patterns of one .gitignore, and the absolute folder that it is in. */
interface Rules {
  readonly folder: string;
  readonly patterns: Ignore;
}

/** With `staysInside`, a link that leads out of the folder that is searched counts only if it is named itself. */
export function findFiles(paths: readonly string[], staysInside = false): Found {
  const files = new Map<string, string>();
  const failures: string[] = [];
  const passedOver = new Set<string>();
  for (const path of paths) {
    try {
      const exits = new Set<string>();
      for (const file of expand(path, { failures, exits })) {
        if (staysInside && exits.has(file)) passedOver.add(file);
        else if (!files.has(resolve(file))) files.set(resolve(file), file);
      }
    } catch (error) {
      failures.push(`${path}: ${describeIoError(error)}`);
    }
  }
  const notes = [...passedOver]
    .filter((link) => !files.has(resolve(link)))
    .map((link) => `${link}: Passed over, as this link leads out of what is searched. Name it to format its target.`);
  return { files: [...files.values()], failures, notes };
}

function expand(path: string, search: Search): string[] {
  const { isGlob, base, glob } = picomatch.scan(path.replaceAll(sep, '/'));
  if (path === '-') return [path];
  if (existsSync(path) || !isGlob) {
    return statSync(path).isDirectory() ? walk(path, Infinity, search).filter(isXmlFile) : [path];
  }
  const matches = picomatch(glob, { dot: true });
  const depth = glob.includes('**') ? Infinity : glob.split('/').length;
  const found = existsSync(base || '.') ? walk(base || '.', depth, search) : [];
  const matching = found.filter((file) => matches(relative(base, file).replaceAll(sep, '/')));
  if (matching.length === 0) search.failures.push(`${path}: No file matches this pattern.`);
  return matching;
}

function rulesIn(folder: string): Rules[] {
  const file = join(folder, '.gitignore');
  if (!statOf(file)?.isFile()) return [];
  return [{ folder, patterns: ignore({ ignorecase: false }).add(readFileSync(file, 'utf8')) }];
}

/** The .gitignore files above a folder, up to the top of its repository. Outside one, up to the working folder. */
function rulesAbove(start: string): Rules[] {
  const above: string[] = [];
  let folder = start;
  for (; !existsSync(join(folder, '.git')) && dirname(folder) !== folder; above.unshift((folder = dirname(folder))));
  const inRepository = existsSync(join(folder, '.git'));
  const rules = above.filter((found) => inRepository || !relative('.', found).startsWith('..')).flatMap(rulesIn);
  // A folder that the user names is wanted, even if it is ignored.
  return rules.filter((found) => !isIgnored([found], start, true));
}

function isIgnored(rules: readonly Rules[], path: string, isFolder: boolean): boolean {
  for (const { folder, patterns } of rules.toReversed()) {
    const { ignored, unignored } = patterns.test(relative(folder, path).replaceAll(sep, '/') + (isFolder ? '/' : ''));
    if (ignored || unignored) return ignored;
  }
  return false;
}

function leadsOut(link: string, folder: string): boolean {
  const way = relative(realPath(folder), realPath(link));
  return isAbsolute(way) || way.split(sep).some((step) => step === '..' || SKIPPED_FOLDERS.has(step));
}

/** Links to folders are not followed, so a walk cannot loop. */
function walk(start: string, depth: number, { failures, exits }: Search): string[] {
  const files: string[] = [];
  const visit = (folder: string, outer: readonly Rules[], levels: number): void => {
    let entries: Dirent[];
    let rules: readonly Rules[];
    try {
      entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
      rules = [...outer, ...rulesIn(resolve(folder))];
    } catch (error) {
      failures.push(`${folder}: ${describeIoError(error)}`);
      return;
    }
    for (const entry of entries) {
      const path = join(folder, entry.name);
      if (isIgnored(rules, resolve(path), entry.isDirectory())) continue;
      if (entry.isSymbolicLink() && leadsOut(path, start)) exits.add(path);
      if (entry.isFile() || (entry.isSymbolicLink() && statOf(path)?.isFile())) files.push(path);
      else if (entry.isDirectory() && levels > 1 && !SKIPPED_FOLDERS.has(entry.name)) visit(path, rules, levels - 1);
    }
  };
  visit(start, rulesAbove(resolve(start)), depth);
  return files;
}
