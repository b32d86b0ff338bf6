// A state at a checkpoint, in a form that can be compared. It holds no offset, so it stays true when the text moves.
import type { Scope } from '@xylem/parser/syntax';
import type { Name } from '../schema';

/** A value that another run makes anew. Equal keys stand for equal values. */
export class Alike<Value> {
  constructor(
    readonly value: Value,
    readonly key: string,
  ) {}
}

export const savedName = (name: Name): Alike<Name> => new Alike(name, `${name.qualifiedName} ${name.key}`);

const NO_NAMES = new Alike<readonly Name[]>([], '');

export const savedNames = (names: readonly Name[]): Alike<readonly Name[]> =>
  names.length === 0 ? NO_NAMES : new Alike(names, JSON.stringify(names.map((name) => savedName(name).key)));

const scopes = new WeakMap<Scope, Alike<Scope>>();

export function savedScope(scope: Scope): Alike<Scope> {
  const saved = scopes.get(scope) ?? new Alike(scope, JSON.stringify(scope.bindings()));
  scopes.set(scope, saved);
  return saved;
}

export function isSame(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (a instanceof Alike) return b instanceof Alike && a.key === b.key;
  return Array.isArray(a) && Array.isArray(b) && a.length === b.length && a.every((item, i) => isSame(item, b[i]));
}

/** `saved` with those parts of `earlier` that are the same, so that neighbouring checkpoints cost little memory. */
export function sharing<Value>(saved: Value, earlier: unknown): Value {
  if (isSame(saved, earlier)) return earlier as Value;
  if (!Array.isArray(saved) || !Array.isArray(earlier)) return saved;
  return saved.map((item: unknown, i) => sharing(item, earlier[i])) as Value;
}
