// What the paths and globs of settings mean for one document.
import { pathWithin, withLowerDrive } from '@xylem/schema/core';
import { URI, Utils } from 'vscode-uri';
import type * as Globs from './globs';
import { expanded, type Scope, valueOf } from './variables';

// eslint-disable-next-line @typescript-eslint/no-require-imports -- most settings hold no glob
const library = (): typeof Globs => require('./globs') as typeof Globs;

const SCHEME = /^[a-z][\w+.-]+:/i;

/** Turns a path or URL into an absolute URI. */
export function locate(location: string, scope: Scope): string {
  if (SCHEME.test(location))
    return expanded(location, scope, (value) => encodeURI(value).replace(/[?#]/g, encodeURIComponent));
  const [start, name] = /^\$\{([^}]*)\}[\\/]/.exec(location) ?? [''];
  const value = start === '' ? undefined : valueOf(name, scope);
  // A folder brings its own scheme and host.
  const isFolder = typeof value === 'object';
  const folder = isFolder ? value : scope.base;
  const path = expanded(isFolder ? location.slice(start.length) : location, scope);
  if (SCHEME.test(path)) return path;
  if (/^([\\/]|[a-z]:)/i.test(path) || folder === undefined) return URI.file(path.replaceAll('\\', '/')).toString();
  return Utils.resolvePath(folder, path.replaceAll('\\', '/')).toString();
}

const literally = (text: string): string => text.replace(/[*?[\]{}()!+@|]/g, '\\$&');

/** With slashes, without variables, and absolute where it starts outside the folder of the settings. */
function normalized(written: string, scope: Scope): string {
  // Before a bracket, a backslash is an escape.
  const slashed = written.replace(/\\(?![[\]{}()])/g, '/');
  const [upwards] = /^(?:\.\.\/)*/.exec(slashed) ?? [''];
  const outer =
    upwards && scope.base ? literally(Utils.resolvePath(scope.base, upwards).path).replace(/\/?$/, '/') : '';
  const glob = outer + expanded(outer ? slashed.slice(upwards.length) : slashed, scope, literally);
  return /^\/?[a-z]:\//i.test(glob) ? withLowerDrive(glob).replace(/^\/?/, '/') : glob;
}

function matchesGlob(glob: string, { document, base }: Scope): boolean {
  const within = base && pathWithin(document, base);
  const pattern = glob.replace(/^\.?\//, '');
  if (glob.includes('/') && within !== undefined && matcherFor(pattern)(within)) return true;
  // An absolute glob, a bare name, or no folder to start from.
  const floats = !glob.includes('/') || (base === undefined && !glob.startsWith('/'));
  const path = document.path.replace(/^\//, '');
  return (floats || /^(\/|\*\*)/.test(glob)) && matcherFor(floats ? `**/${pattern}` : pattern)(path);
}

/** The last glob that matches decides, and one that starts with `!` decides against. */
function deciding(globs: readonly string[], scope: Scope, matches: (glob: string) => boolean): string | undefined {
  const last = globs.findLast((glob) => matches(normalized(glob.replace(/^!/, ''), scope)));
  return last?.startsWith('!') ? undefined : last;
}

export const matchesGlobs = (globs: string | readonly string[], scope: Scope): boolean =>
  deciding(typeof globs === 'string' ? [globs] : globs, scope, (glob) => matchesGlob(glob, scope)) !== undefined;

/** A folder stands for all that is in it. The folders above that of the settings match no name, and no wildcard. */
export function excludingGlob(globs: readonly string[], scope: Scope): string | undefined {
  const within = scope.base && pathWithin(scope.document, scope.base);
  return deciding(globs, scope, (written) => {
    const glob = written.replace(/\/$/, '');
    const pattern = glob.includes('/') ? glob : `**/${glob}`;
    const matches = (each: string): boolean =>
      within === undefined || each.startsWith('/')
        ? matchesGlob(each, scope)
        : matcherFor(each.replace(/^\.\//, ''))(within);
    return glob !== '' && (matches(pattern) || matches(`${pattern}/**`));
  });
}

/** A glob with a variable of the document is another for each, so they must not gather. */
const MOST_MATCHERS = 2000;
const matchers = new Map<string, (path: string) => boolean>();

function matcherFor(glob: string): (path: string) => boolean {
  let matcher = matchers.get(glob);
  if (matcher === undefined) {
    if (matchers.size >= MOST_MATCHERS) matchers.clear();
    matchers.set(glob, (matcher = glob === '' ? (): boolean => false : library().compileGlob(glob)));
  }
  return matcher;
}
