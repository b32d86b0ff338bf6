// The part of JSON Schema that settings need. One description both checks values and is published.
import { closestName, excerpt } from '@xylem/parser/diagnostics';

export interface Shape {
  readonly type?: 'boolean' | 'integer' | 'string' | 'null' | 'array' | 'object';
  readonly enum?: readonly string[];
  readonly minimum?: number;
  readonly maximum?: number;
  readonly minLength?: number;
  readonly items?: Shape;
  readonly minItems?: number;
  readonly maxItems?: number;
  readonly properties?: Readonly<Record<string, Shape>>;
  readonly required?: readonly string[];
  readonly additionalProperties?: Shape | boolean;
  readonly anyOf?: readonly Shape[];
  readonly description?: string;
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function describe(shape: Shape): string {
  const choices = shape.anyOf?.map(describe) ?? shape.enum?.map((value) => `"${value}"`);
  if (choices) return new Intl.ListFormat('en', { type: 'disjunction' }).format(choices);
  if (shape.type === 'integer') {
    return shape.maximum === undefined
      ? `a whole number of at least ${shape.minimum}`
      : `a whole number from ${shape.minimum} to ${shape.maximum}`;
  }
  if (shape.minItems !== undefined && shape.minItems === shape.maxItems) return `a list of ${shape.minItems} entries`;
  return {
    boolean: 'true or false',
    string: 'a string that is not empty',
    null: 'null',
    array: 'a list',
    object: 'an object',
  }[shape.type ?? 'string'];
}

function hasType(
  value: unknown,
  {
    type,
    minimum = -Infinity,
    maximum = Infinity,
    minLength = 0,
    enum: choices,
    minItems = 0,
    maxItems = Infinity,
  }: Shape,
): boolean {
  if (Array.isArray(value)) return type === 'array' && value.length >= minItems && value.length <= maxItems;
  if (typeof value === 'string')
    return type === 'string' && value.length >= minLength && (choices?.includes(value) ?? true);
  if (typeof value === 'number')
    return type === 'integer' && Number.isInteger(value) && value >= minimum && value <= maximum;
  return type === (value === null ? 'null' : typeof value);
}

export function unknownName(path: string, name: string, known: Iterable<string>, what: string): string {
  const meant = closestName(name, known);
  return `${excerpt(path)} is not ${what}.${meant === undefined ? '' : ` Did you mean ${meant}?`}`;
}

/** The first thing wrong with `value`, as a sentence that names it by `path`. */
export function mistakeIn(value: unknown, shape: Shape, path: string): string | undefined {
  const fitting = (shape.anyOf ?? [shape]).find((choice) => hasType(value, choice));
  if (fitting === undefined)
    return `${path} must be ${describe(shape)}, not ${excerpt(JSON.stringify(value) ?? 'undefined')}.`;
  const { items, properties = {}, required = [], additionalProperties = true } = fitting;
  if (Array.isArray(value))
    return items && value.map((item, i) => mistakeIn(item, items, `${path}[${i}]`)).find(Boolean);
  if (!isRecord(value)) return undefined;
  for (const [name, item] of Object.entries(value)) {
    const inner = Object.hasOwn(properties, name) ? properties[name] : additionalProperties;
    if (inner === false) return unknownName(`${path}.${name}`, name, Object.keys(properties), 'a setting');
    const mistake = inner === true ? undefined : mistakeIn(item, inner, `${path}.${excerpt(name)}`);
    if (mistake !== undefined) return mistake;
  }
  const missing = required.find((name) => !(name in value));
  return missing && `${path} needs "${missing}".`;
}
