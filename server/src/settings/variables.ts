// The variables in the paths and globs of settings.
import { excerpt } from '@xylem/parser/diagnostics';
import { parseUri } from '@xylem/schema/core';
import { type URI, Utils } from 'vscode-uri';

/** What variables stand for, besides the document and the folder of the settings. */
export interface Surroundings {
  /** The workspace's folders. */
  readonly folders?: readonly { readonly name: string; readonly uri: string }[];
  readonly environment?: {
    readonly variables: Readonly<Record<string, string | undefined>>;
    readonly home: string;
  };
}

export interface Scope extends Surroundings {
  readonly document: URI;
  /** The folder that globs and paths start from. */
  readonly base: URI | undefined;
}

/** `~` counts only as the first step of a path. */
export const VARIABLE = /\$\{([^${}]*)\}|(?<=^!?)~(?=[\\/])/g;

const PUBLIC = /^(?:workspaceFolder(?::.+)?|fileDirname|fileBasenameNoExtension)$/;
/** A project could put these into an address, and so send them to a host. */
const PRIVATE = /^(?:userHome|env:.+)$/;

/** What is wrong with the variables in a path or glob, as the rest of a sentence that names the setting. */
export function variableMistake(text: string, isUsersOwn: boolean): string | undefined {
  for (const [written, name = 'userHome'] of text.matchAll(VARIABLE)) {
    if (PUBLIC.test(name) || (isUsersOwn && PRIVATE.test(name))) continue;
    return PRIVATE.test(name)
      ? `has ${excerpt(written)}, which counts only in your own editor settings.`
      : `has ${excerpt(written)}, which is not a variable. Use \${workspaceFolder}, \${workspaceFolder:NAME}, \${fileDirname} or \${fileBasenameNoExtension}.`;
  }
  return undefined;
}

/** Where the editor has none of that name, as on the command line, it is sought from the settings' folder upwards. */
function folderNamed(name: string, { folders, base }: Scope): URI | undefined {
  const listed = folders?.find((folder) => folder.name === name);
  if (listed !== undefined) return parseUri(listed.uri);
  const steps = base?.path.split('/') ?? [];
  const at = steps.lastIndexOf(name);
  return at < 0 ? undefined : base?.with({ path: steps.slice(0, at + 1).join('/') });
}

/** A folder or a text. Undefined for one without a value, which then stays as written and so shows in messages. */
export function valueOf(name: string | undefined, scope: Scope): URI | string | undefined {
  const { document, base, environment } = scope;
  if (name === undefined || name === 'userHome') return environment?.home;
  if (name === 'workspaceFolder') return base;
  if (name === 'fileDirname') return Utils.dirname(document);
  if (name === 'fileBasenameNoExtension') return Utils.basename(document).replace(/(?<=.)\.[^.]*$/, '');
  const argument = name.slice(name.indexOf(':') + 1);
  if (name.startsWith('workspaceFolder:')) return folderNamed(argument, scope);
  const value = name.startsWith('env:') ? environment?.variables[argument] : undefined;
  return typeof value === 'string' ? value : undefined;
}

/** `escape` keeps a value from meaning more than its letters. */
export function expanded(text: string, scope: Scope, escape = (value: string): string => value): string {
  return text.replace(VARIABLE, (written, name?: string) => {
    const value = valueOf(name, scope);
    if (value === undefined) return written;
    return escape(typeof value === 'string' ? value.replaceAll('\\', '/') : value.path.replace(/\/$/, ''));
  });
}
