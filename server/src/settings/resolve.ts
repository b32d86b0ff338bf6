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
        if (value !== null) settings[group] = { ...(settings[group] as object), [key]: value };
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
  return Utils.resolvePath(URI.parse(base), path.replaceAll('\\', '/')).toString();
}

const matchers = new Map<string, (path: string) => boolean>();

function matchesGlobs(documentUri: string, globs: string | readonly string[], base: string | undefined): boolean {
  const { path } = URI.parse(documentUri);
  const folder = base === undefined ? undefined : URI.parse(base).path.replace(/\/?$/, '/');
  const matches = (glob: string): boolean => {
    const anchored = glob.includes('/') && folder !== undefined && path.startsWith(folder);
    const pattern = glob.replace(/^\.?\//, '');
    if (anchored && matcherFor(pattern)(path.slice(folder.length))) return true;
    // An absolute glob, a bare name, or no folder to start from.
    const floats = !glob.includes('/') || (folder === undefined && !glob.startsWith('/'));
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
