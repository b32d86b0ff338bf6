import { parseUri, pathWithin, withLowerDrive } from '@xylem/schema/core';
import picomatch from 'picomatch/posix';
import { URI, Utils } from 'vscode-uri';
import type { Layer, Values } from './layer';
import { DEFAULT_SETTINGS, type SchemaAssociation, type Settings } from './settings';

/** The settings for one document, from layers given weakest first. */
export function resolveSettings(layers: readonly Layer[], documentUri: string): Settings {
  const settings: Record<string, unknown> = { ...DEFAULT_SETTINGS };
  for (const { values, overrides, base } of layers) {
    const matches = (globs: string | readonly string[]): boolean => matchesGlobs(documentUri, globs, base);
    const applying: Values[] = [
      values,
      ...overrides.filter(({ files }) => matches(files)).map((override) => override.values),
    ];
    for (const [name, value] of applying.flatMap((found) => [...found])) {
      const [group, key] = name.split('.') as [string, string | undefined];
      const current = settings as unknown as Settings;
      if (key !== undefined) {
        const outdone = name === 'format.indent' ? { partialIndent: undefined } : {};
        if (value !== null) settings[group] = { ...(settings[group] as object), ...outdone, [key]: value };
      } else if (name === 'severity') settings.severity = { ...current.severity, ...(value as object) };
      else if (name === 'catalogs')
        settings.catalogs = [...(value as string[]).map((path) => locate(path, base)), ...current.catalogs];
      else if (name === 'schemas') {
        const fitting = (value as SchemaAssociation[]).filter(({ files }) => files === undefined || matches(files));
        settings.schemas = [
          ...fitting.map((found) => ({ ...found, schema: locate(found.schema, base) })),
          ...current.schemas,
        ];
      } else settings[name] = value;
    }
  }
  return settings as unknown as Settings;
}

/** Turns a path or URL from the settings into an absolute URI. */
function locate(location: string, base: string | undefined): string {
  const path = location.replace(/^\$\{workspaceFolder\}[\\/]/, '');
  if (/^[a-z][\w+.-]+:/i.test(path)) return path;
  if (/^([\\/]|[a-z]:)/i.test(path) || base === undefined) return URI.file(path).toString();
  return Utils.resolvePath(parseUri(base), path.replaceAll('\\', '/')).toString();
}

const matchers = new Map<string, (path: string) => boolean>();

function matchesGlobs(documentUri: string, globs: string | readonly string[], base: string | undefined): boolean {
  const document = parseUri(documentUri);
  const { path } = document;
  const within = base === undefined ? undefined : pathWithin(document, parseUri(base));
  const matches = (written: string): boolean => {
    // One that starts with a drive is absolute, and may be written as Windows writes paths.
    const glob = /^\/?[a-z]:[\\/]/i.test(written)
      ? withLowerDrive(written).replaceAll('\\', '/').replace(/^\/?/, '/')
      : written;
    const pattern = glob.replace(/^\.?\//, '');
    if (glob.includes('/') && within !== undefined && matcherFor(pattern)(within)) return true;
    // An absolute glob, a bare name, or no folder to start from.
    const floats = !glob.includes('/') || (base === undefined && !glob.startsWith('/'));
    return (
      (floats || /^(\/|\*\*)/.test(glob)) && matcherFor(floats ? `**/${pattern}` : pattern)(path.replace(/^\//, ''))
    );
  };
  const list = typeof globs === 'string' ? [globs] : globs;
  const last = list.findLast((glob) => matches(glob.replace(/^!/, '')));
  return last !== undefined && !last.startsWith('!');
}

function matcherFor(glob: string): (path: string) => boolean {
  let matcher = matchers.get(glob);
  if (matcher === undefined)
    matchers.set(glob, (matcher = glob === '' ? (): boolean => false : picomatch(glob, { dot: true })));
  return matcher;
}
