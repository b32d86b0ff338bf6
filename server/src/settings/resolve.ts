import { parseUri } from '@xylem/schema/core';
import type { Layer, Values } from './layer';
import { excludingGlob, locate, matchesGlobs } from './paths';
import { type ReferenceEntry, rulesOf } from './references';
import { DEFAULT_SETTINGS, isExcluded, type SchemaAssociation, type Settings } from './settings';
import type { Surroundings } from './variables';

/** The settings for one document, from layers given weakest first. */
export function resolveSettings(
  layers: readonly Layer[],
  documentUri: string,
  surroundings: Surroundings = {},
): Settings {
  const document = parseUri(documentUri);
  const settings: Record<string, unknown> = { ...DEFAULT_SETTINGS };
  for (const { values, overrides, base } of layers) {
    const scope = { ...surroundings, document, base: base === undefined ? undefined : parseUri(base) };
    const matches = (globs: string | readonly string[]): boolean => matchesGlobs(globs, scope);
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
      else if (name === 'exclude')
        settings.exclude = current.exclude.concat(excludingGlob(value as string[], scope) ?? []);
      else if (name === 'references')
        settings.references = [...rulesOf(value as ReferenceEntry[], base, matches), ...current.references];
      else if (name === 'catalogs')
        settings.catalogs = [...(value as string[]).map((path) => locate(path, scope)), ...current.catalogs];
      else if (name === 'schemas') {
        const fitting = (value as SchemaAssociation[]).filter(({ files }) => files === undefined || matches(files));
        settings.schemas = [
          ...fitting.map((found) => ({ ...found, schema: locate(found.schema, scope) })),
          ...current.schemas,
        ];
      } else settings[name] = value;
    }
  }
  const resolved = settings as unknown as Settings;
  return isExcluded(resolved) ? { ...resolved, format: { ...resolved.format, enable: false } } : resolved;
}
