// The settings as others read them: the JSON Schema of xylem.json, the extension's manifest and the manual's table.
import { DIAGNOSTIC_CODES } from './codes';
import { DEFINITIONS } from './definitions';
import { DEFAULT_SETTINGS } from './settings';
import { isRecord } from './shapes';

function defaultOf(name: string): unknown {
  if (name === 'overrides') return [];
  return name.split('.').reduce<unknown>((value, key) => (isRecord(value) ? value[key] : undefined), DEFAULT_SETTINGS);
}

function schemaOf(name: string): object {
  const { shape, description } = DEFINITIONS[name];
  const codes = name === 'severity' ? { propertyNames: { enum: [...DIAGNOSTIC_CODES].sort() } } : {};
  return { ...shape, ...codes, default: defaultOf(name), markdownDescription: description };
}

export function jsonSchema(): object {
  const definitions: Record<string, object> = {};
  const groups: Record<string, Record<string, object>> = {};
  for (const [name, { userOnly, description }] of Object.entries(DEFINITIONS)) {
    if (userOnly || name === 'overrides') continue;
    const [group, key] = name.split('.') as [string, string | undefined];
    const schema = { ...schemaOf(name), description };
    if (key !== undefined) (groups[group] ??= {})[key] = schema;
    definitions[group] =
      key === undefined ? schema : { type: 'object', properties: groups[group], additionalProperties: false };
  }
  const shared = Object.fromEntries(Object.keys(definitions).map((name) => [name, { $ref: `#/definitions/${name}` }]));
  const { shape, description } = DEFINITIONS.overrides;
  const items = { ...shape.items, properties: { ...shape.items?.properties, ...shared }, additionalProperties: false };
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'xylem.json',
    type: 'object',
    allowComments: true,
    allowTrailingCommas: true,
    properties: { $schema: { type: 'string' }, ...shared, overrides: { type: 'array', description, items } },
    additionalProperties: false,
    definitions,
  };
}

/** The properties of `contributes.configuration`. */
export function manifestProperties(): Record<string, object> {
  const entries = Object.entries(DEFINITIONS).map(([name, { userOnly }]): [string, object] => [
    `xylem.${name}`,
    { ...schemaOf(name), scope: userOnly ? 'machine' : 'resource' },
  ]);
  const trace = {
    type: 'string',
    enum: ['messages', 'verbose'],
    default: 'messages',
    markdownDescription: 'How much the Xylem Trace output channel shows while its log level is Trace.',
    scope: 'window',
  };
  return { ...Object.fromEntries(entries), 'xylem.trace.server': trace };
}

/** Name, values, default and meaning. */
export function manualRows(): string[][] {
  return Object.entries(DEFINITIONS).map(([name, { shape, description }]) => {
    const values = (shape.anyOf ?? [shape]).flatMap(
      (choice) => choice.enum?.map((value) => `\`"${value}"\``) ?? choice.type,
    );
    return [`\`${name}\``, values.join(', '), `\`${JSON.stringify(defaultOf(name))}\``, description];
  });
}
