// Every built-in function, by the key of its name. An editor lists them from here.
import { nameKey, PREDECLARED } from '../names';
import { DATES } from './dates';
import type { Definition } from './define';
import { DOCUMENTS } from './documents';
import { FORMAT_DATE } from './format-date';
import { FORMAT_INTEGER } from './format-integer';
import { FORMAT_NUMBER } from './format-number';
import { HIGHER_ORDER } from './higher-order';
import { JSON_FUNCTIONS } from './json';
import { ARRAYS, MAPS } from './maps-and-arrays';
import { NODES } from './nodes';
import { NUMBERS } from './numbers';
import { REGULAR_EXPRESSIONS } from './regular-expressions';
import { SEQUENCES } from './sequences';
import { STRINGS } from './strings';

function keyOf({ name }: Definition): string {
  const [prefix, local] = name.includes(':') ? name.split(':') : ['fn', name];
  return nameKey(PREDECLARED.get(prefix) ?? '', local);
}

export const LIBRARY: ReadonlyMap<string, Definition> = new Map(
  [
    STRINGS,
    REGULAR_EXPRESSIONS,
    NUMBERS,
    SEQUENCES,
    NODES,
    DATES,
    HIGHER_ORDER,
    MAPS,
    ARRAYS,
    DOCUMENTS,
    JSON_FUNCTIONS,
    FORMAT_INTEGER,
    FORMAT_NUMBER,
    FORMAT_DATE,
  ]
    .flat()
    .map((definition) => [keyOf(definition), definition]),
);
