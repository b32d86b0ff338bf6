// Reads the settings of one source, keeping what is right and naming what is wrong.
import { DIAGNOSTIC_CODES } from './codes';
import { DEFINITIONS } from './definitions';
import { fromRedHat, RED_HAT_REFERENCES, type RedHatReferences, type ReferenceEntry } from './references';
import { isRecord, mistakeIn, type Shape, unknownName } from './shapes';
import { variableMistake } from './variables';

/** Checked values by dotted name. */
export type Values = ReadonlyMap<string, unknown>;

export interface Layer {
  readonly values: Values;
  readonly overrides: readonly { readonly files: string | readonly string[]; readonly values: Values }[];
  /** The URI of the folder that its globs and paths start from. */
  readonly base: string | undefined;
  readonly mistakes: readonly string[];
}

const NAMES = Object.keys(DEFINITIONS);
const GROUPS = new Set(NAMES.filter((name) => name.includes('.')).map((name) => name.split('.')[0]));
/** These stand beside the settings, and are for the editor or the protocol. */
const NOT_SETTINGS = new Set(['$schema', 'trace', 'trace.server', 'workspaceTrusted', 'fromWorkspace']);

/** The editor merges a workspace's settings with the user's, and names in this list those that the workspace gave. */
const FROM_WORKSPACE = 'fromWorkspace';

const isFromWorkspace = (section: unknown, name: string): boolean =>
  isRecord(section) && Array.isArray(section[FROM_WORKSPACE]) && section[FROM_WORKSPACE].includes(name);

/** Takes nested objects and dotted names alike, with or without `xylem` in front. */
export function readLayer(source: unknown, base: string | undefined, isUsersOwn: boolean): Layer {
  const mistakes: string[] = [];
  const read = (object: unknown, where: string, allowsUserOnly: boolean): Map<string, unknown> => {
    const values = new Map<string, unknown>();
    for (const [name, value] of flatten(object, '')) {
      const isPrivate =
        isUsersOwn &&
        !isFromWorkspace(isRecord(source) ? (source.xylem ?? source) : source, where ? 'overrides' : name);
      const mistake =
        check(name, value, where, allowsUserOnly) ?? mistakeInPaths(where + name, pathsIn(name, value), isPrivate);
      if (mistake === undefined) values.set(name, value);
      else mistakes.push(mistake);
    }
    for (const code of Object.keys(values.get('severity') ?? {})) {
      if (!DIAGNOSTIC_CODES.has(code))
        mistakes.push(unknownName(`${where}severity.${code}`, code, DIAGNOSTIC_CODES, 'a diagnostic code'));
    }
    return values;
  };
  if (!isRecord(source) && source !== undefined && source !== null) mistakes.push('The settings must be an object.');
  const values = read(source, '', isUsersOwn);
  const listed = (values.get('overrides') ?? []) as { files: string | string[] }[];
  values.delete('overrides');
  const overrides = listed.map(({ files, ...rest }, i) => ({ files, values: read(rest, `overrides[${i}].`, false) }));
  return { values, overrides, base, mistakes };
}

function* flatten(object: unknown, prefix: string): Generator<[name: string, value: unknown]> {
  if (!isRecord(object)) return;
  for (const [key, value] of Object.entries(object)) {
    const name = (prefix + key).replace(/^xylem\./, '');
    // Lua and Lisp cannot tell an empty object from an empty list, or from nothing.
    const isVoid =
      (value === null && name !== 'format.indent') ||
      (typeof value === 'object' && value !== null && Object.keys(value).length === 0);
    if (NOT_SETTINGS.has(name) || isVoid) continue;
    if ((name === 'xylem' || GROUPS.has(name)) && isRecord(value)) yield* flatten(value, `${name}.`);
    else yield [name, value];
  }
}

function check(name: string, value: unknown, where: string, allowsUserOnly: boolean): string | undefined {
  const path = where + name;
  if (GROUPS.has(name)) return mistakeIn(value, { type: 'object' }, path);
  if (!Object.hasOwn(DEFINITIONS, name) || (name === 'overrides' && where !== '')) {
    const misplaced = NAMES.find((known) => known.endsWith(`.${name}`));
    return misplaced
      ? `${path} is not a setting. Did you mean ${misplaced}?`
      : unknownName(path, name, [...NAMES, ...GROUPS], 'a setting');
  }
  const { shape, userOnly } = DEFINITIONS[name];
  if (userOnly && !allowsUserOnly) return `${path} counts only in your own editor settings.`;
  return mistakeIn(value, shape, path);
}

/** The paths and globs in a value that has the right shape. */
function pathsIn(name: string, value: unknown): string[] {
  if (name === 'catalogs' || name === 'exclude') return value as string[];
  if (name === 'references')
    return (value as ReferenceEntry[]).flatMap(({ files = [], toFiles = [] }) => [files, toFiles].flat());
  if (name !== 'schemas' && name !== 'overrides') return [];
  const entries = value as { files?: string | string[]; schema?: string }[];
  return entries.flatMap(({ files = [], schema }) => [files, name === 'schemas' ? (schema ?? []) : []].flat());
}

function mistakeInPaths(name: string, paths: readonly string[], isUsersOwn: boolean): string | undefined {
  const mistake = paths.map((path) => variableMistake(path, isUsersOwn)).find(Boolean);
  return mistake && `${name} ${mistake}`;
}

const TEXT: Shape = { type: 'string', minLength: 1 };
const RED_HAT_ASSOCIATION: Shape = {
  type: 'object',
  properties: { pattern: TEXT, systemId: TEXT },
  required: ['pattern', 'systemId'],
};

/** Red Hat's patterns match in any folder. */
const asGlob = (pattern: string): string =>
  /^(\*\*|[.~]{0,2}[\\/]|\w:|\$\{(?!fileBasename))/.test(pattern) ? pattern : `**/${pattern}`;

/** Red Hat's `xml.catalogs`, `xml.fileAssociations` and `xml.references`. Whatever else is there is not ours to judge. */
export function readRedHatLayer(section: unknown, base: string | undefined): Layer {
  const mistakes: string[] = [];
  /** A wrong entry is named and left out, and the others count. */
  const entriesOf = <Entry>(name: string, shape: Shape, pathsOf: (entry: Entry) => string[]): Entry[] => {
    const list = isRecord(section) && Array.isArray(section[name]) ? (section[name] as unknown[]) : [];
    return list.filter((entry, i): entry is Entry => {
      const path = `xml.${name}[${i}]`;
      const mistake =
        mistakeIn(entry, shape, path) ?? mistakeInPaths(path, pathsOf(entry as Entry), !isFromWorkspace(section, name));
      if (mistake !== undefined) mistakes.push(mistake);
      return mistake === undefined;
    });
  };
  const schemas = entriesOf<{ pattern: string; systemId: string }>(
    'fileAssociations',
    RED_HAT_ASSOCIATION,
    ({ pattern, systemId }) => [pattern, systemId],
  ).map(({ pattern, systemId }) => ({ files: asGlob(pattern), schema: systemId }));
  const references = entriesOf<RedHatReferences>('references', RED_HAT_REFERENCES, ({ pattern = '' }) => [
    pattern,
  ]).flatMap((entry) => fromRedHat(entry, entry.pattern && asGlob(entry.pattern)));
  const layer = readLayer({ schemas, catalogs: entriesOf<string>('catalogs', TEXT, (path) => [path]) }, base, true);
  // These may choose documents in ways that our own setting has not.
  const values = references.length > 0 ? new Map(layer.values).set('references', references) : layer.values;
  return { ...layer, values, mistakes };
}
