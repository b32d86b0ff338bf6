// What the writers of inferred schemas share: names that they make up, and the layout of lists.
import { XML_NAMESPACE } from '@xylem/parser/syntax';
import type { Examples } from './examples';

/** Hands out each name once, with a number where it is taken. */
export class UniqueNames {
  private readonly taken: Set<string>;

  constructor(reserved: Iterable<string> = []) {
    this.taken = new Set(reserved);
  }

  take(wanted: string): string {
    let name = wanted;
    for (let count = 2; this.taken.has(name); count++) name = `${wanted}${count}`;
    this.taken.add(name);
    return name;
  }
}

/** A prefix for every namespace: that of the examples where they have one. `fixed` are the schema language's own. */
export function prefixesFor({ prefixes }: Examples, fixed: Readonly<Record<string, string>>): Map<string, string> {
  const chosen = new Map([[XML_NAMESPACE, 'xml'], ...Object.entries(fixed)]);
  const names = new UniqueNames(chosen.values());
  for (const [uri, prefix] of prefixes) if (prefix !== '' && !chosen.has(uri)) chosen.set(uri, names.take(prefix));
  for (const uri of prefixes.keys()) if (!chosen.has(uri)) chosen.set(uri, names.take('ns'));
  return chosen;
}

const LONGEST_LIST = 80;

/** `items` between `open` and `close`: on one line if that is short, or else each on its own. */
export function laidOut(open: string, items: readonly string[], separator: string, close: string): string {
  const line = `${open}${items.join(`${separator} `)}${close}`;
  if (line.length <= LONGEST_LIST && !line.includes('\n')) return line;
  return `${open.trimEnd()}\n  ${items.join(`${separator}\n`).replaceAll('\n', '\n  ')}\n${close.trimStart()}`;
}
