// Git's configuration, as far as it decides which files are ignored.
import picomatch from 'picomatch/posix';
import { parseUri } from '@xylem/schema/core';
import { folderOf } from '../../host/host';
import { followed, type SearchHost, textOf } from './places';

/** Git's own limit. */
const DEEPEST_INCLUDE = 10;
const MOST_FILES = 100;

/** A section's header, a variable with its value up to any comment, or the rest of a line. */
const ITEM =
  /\s*(?:\[([\w.-]+)(?:[ \t]+"((?:[^"\\\n]|\\.)*)")?\]|([a-z][\w-]*)[ \t]*(?:=((?:[^"\\\n#;]|\\[^]|"(?:[^"\\\n]|\\[^])*")*))?|.*)/giy;
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', t: '\t', b: '\b', '\n': '' };

/** Names are `section.variable` in lower case. */
function* variablesIn(text: string): Generator<{ name: string; subsection: string; value: string }> {
  let [section, subsection] = ['', ''];
  for (const match of text.replaceAll('\r\n', '\n').matchAll(ITEM)) {
    const [, header, sub = '', name, written = 'true'] = match as (string | undefined)[];
    if (header !== undefined) [section, subsection] = [header, sub];
    if (name === undefined) continue;
    const value = written.trim().replace(/"|\\([^])/g, (_, next?: string) => (next ? (ESCAPES[next] ?? next) : ''));
    yield { name: `${section}.${name}`.toLowerCase(), subsection, value };
  }
}

export const isOn = (value = ''): boolean => /^(?:true|yes|on|0*[1-9]\d*)$/i.test(value);

/** The URI of one of git's files among the user's own, such as `ignore`. */
export function usersFile({ environment }: SearchHost, name: string, folder: string): string | undefined {
  if (environment === undefined) return undefined;
  return followed(`${environment.variables.XDG_CONFIG_HOME || '~/.config'}/git/${name}`, folder, environment.home);
}

/** The system's and the user's, weakest first. */
function outerFiles(host: SearchHost, folder: string): string[] {
  if (host.environment === undefined) return [];
  const { variables, home } = host.environment;
  const system = isOn(variables.GIT_CONFIG_NOSYSTEM) ? [] : [variables.GIT_CONFIG_SYSTEM ?? '/etc/gitconfig'];
  const chosen = variables.GIT_CONFIG_GLOBAL;
  return [
    ...system.map((path) => followed(path, folder, home)),
    ...(chosen === undefined ? [usersFile(host, 'config', folder) ?? []].flat() : []),
    followed(chosen ?? '~/.gitconfig', folder, home),
  ];
}

/** Of the conditions of `includeIf`, those on the repository's place. */
function holds(condition: string, gitFolder: string, folder: string, home: string | undefined): boolean {
  const [, ignoresCase, written] = /^gitdir(\/i)?:(.+)/.exec(condition) ?? [];
  if (!written) return false;
  const start = /^(?:[~.]?\/|\w:)/.test(written) ? parseUri(followed(written, folder, home)).path : `**/${written}`;
  const glob = written.endsWith('/') ? start.replace(/\/?$/, '/**') : start;
  return picomatch(glob, { dot: true, nocase: Boolean(ignoresCase) })(parseUri(gitFolder).path);
}

/** The last value of each variable that is in no subsection. `ownFiles` are the repository's. */
export async function readConfig(
  host: SearchHost,
  gitFolder: string,
  ownFiles: readonly string[],
): Promise<ReadonlyMap<string, string>> {
  const values = new Map<string, string>();
  const home = host.environment?.home;
  let count = 0;
  const read = async (file: string, depth: number): Promise<void> => {
    if (depth > DEEPEST_INCLUDE || ++count > MOST_FILES) return;
    const folder = folderOf(file) ?? file;
    for (const { name, subsection, value } of variablesIn(await textOf(host, file))) {
      if (name === 'include.path' || (name === 'includeif.path' && holds(subsection, gitFolder, folder, home)))
        await read(followed(value, folder, home), depth + 1);
      else if (subsection === '') values.set(name, value);
    }
  };
  for (const file of [...outerFiles(host, gitFolder), ...ownFiles]) await read(file, 0);
  return values;
}
