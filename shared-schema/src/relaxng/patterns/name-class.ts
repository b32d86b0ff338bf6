import { type ExpandedName, keyOf } from '@xylem/parser/syntax';
import { describeNamespace } from '../../wording';

export interface KeyedName extends ExpandedName {
  readonly key: string;
}

/** `anyName`, or with a namespace `nsName`. */
export interface Wildcard {
  readonly namespace: string | undefined;
  readonly except: NameClass | undefined;
}

/** A choice of names and wildcards. */
export interface NameClass {
  readonly names: readonly KeyedName[];
  readonly wildcards: readonly Wildcard[];
}

export const NO_NAMES: NameClass = { names: [], wildcards: [] };

export const keyed = (namespace: string, localName: string): KeyedName => ({
  namespace,
  localName,
  key: keyOf(namespace, localName),
});

export function contains({ names, wildcards }: NameClass, name: KeyedName): boolean {
  for (let i = 0; i < names.length; i++) if (names[i].key === name.key) return true;
  for (let i = 0; i < wildcards.length; i++) {
    const { namespace, except } = wildcards[i];
    if ((namespace === undefined || namespace === name.namespace) && !(except && contains(except, name))) return true;
  }
  return false;
}

const BITS = 30;

/** Two classes that share a name share a bit. */
export function bitsOf({ names, wildcards }: NameClass): number {
  if (wildcards.length > 0) return (1 << BITS) - 1;
  return names.reduce((bits, { localName }) => {
    const hash = localName.charCodeAt(0) * 31 + localName.charCodeAt(localName.length - 1) * 7 + localName.length;
    return bits | (1 << (hash % BITS));
  }, 0);
}

/** No real name or namespace is this. */
const UNUSED = '\0';

/** Two classes that share a name share one of these. */
function representatives({ names, wildcards }: NameClass): KeyedName[] {
  const others = wildcards.flatMap(({ namespace, except }) => [
    keyed(namespace ?? UNUSED, UNUSED),
    ...(except ? representatives(except) : []),
  ]);
  return [...names, ...others];
}

export const sizeOf = ({ names, wildcards }: NameClass): number =>
  wildcards.reduce((sum, { except }) => sum + 1 + (except ? sizeOf(except) : 0), names.length);

export const overlap = (a: NameClass, b: NameClass): boolean =>
  [...representatives(a), ...representatives(b)].some((name) => contains(a, name) && contains(b, name));

export function describeWildcard({ namespace, except }: Wildcard, noun: 'element' | 'attribute'): string {
  if (namespace !== undefined) return `an ${noun} in ${describeNamespace(namespace)}`;
  return except === undefined
    ? `any ${noun}`
    : except.wildcards.length > 0
      ? `an ${noun} of another namespace`
      : `some other ${noun}`;
}
