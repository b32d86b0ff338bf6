// A document uses few names many times, so each is made once and then recognised in place, without a new string.
import type { SkimmedName } from '@xylem/parser/skim';
import { keyOf, type Scope, standsAt } from '@xylem/parser/syntax';
import type { Name } from '../schema';

const SLOTS = 1024;
const MOST_NAMES_KEPT = 20_000;

/** A property name is a copy that shares nothing with the document's text, and equal ones compare by address. */
function interned(text: string): string {
  const holder = Object.create(null) as Record<string, boolean>;
  holder[text] = true;
  return Object.keys(holder)[0];
}

interface Spelling {
  readonly table: NameTable;
  readonly text: string;
  /** The code units of `text`, which are quicker to compare. */
  readonly codes: readonly number[];
  readonly prefix: string;
  scope: Scope | undefined;
  name: Name | undefined;
}

export class NameTable {
  private readonly recent = new Array<Spelling | undefined>(SLOTS).fill(undefined);
  private readonly all = new Map<string, Spelling>();

  constructor(
    private readonly usesNamespaces: boolean,
    private readonly forAttributes: boolean,
  ) {}

  /** The name from `start` to `end` of `text`, or undefined when its prefix is not bound. */
  at(text: string, start: number, end: number, scope: Scope): Name | undefined {
    const length = end - start;
    const mixed =
      text.charCodeAt(start) * 961 + text.charCodeAt(start + (length >> 1)) * 67 + text.charCodeAt(end - 1) * 7;
    const slot = (mixed + length * 131) & (SLOTS - 1);
    let spelling = this.recent[slot];
    if (spelling === undefined || spelling.codes.length !== length || !standsAt(spelling.codes, text, start)) {
      spelling = this.recent[slot] = this.spelling(text.slice(start, end));
    }
    return spelling.scope === scope ? spelling.name : this.resolve(spelling, scope);
  }

  of(qualifiedName: string, scope: Scope): Name | undefined {
    return this.at(qualifiedName, 0, qualifiedName.length, scope);
  }

  /** The skimmer has recognised it already. */
  ofSkimmed(name: SkimmedName, scope: Scope): Name | undefined {
    let spelling = name.attachment as Spelling | undefined;
    if (spelling?.table !== this) spelling = name.attachment = this.spelling(name.qualified);
    return spelling.scope === scope ? spelling.name : this.resolve(spelling, scope);
  }

  private spelling(text: string): Spelling {
    let spelling = this.all.get(text);
    if (spelling !== undefined) return spelling;
    if (this.all.size >= MOST_NAMES_KEPT) this.all.clear();
    const prefix = this.usesNamespaces ? text.slice(0, Math.max(0, text.indexOf(':'))) : '';
    const codes: number[] = [];
    for (let i = 0; i < text.length; i++) codes.push(text.charCodeAt(i));
    spelling = { table: this, text: interned(text), codes, prefix, scope: undefined, name: undefined };
    this.all.set(spelling.text, spelling);
    return spelling;
  }

  private resolve(spelling: Spelling, scope: Scope): Name | undefined {
    const { text, prefix } = spelling;
    const namespace = !this.usesNamespaces || (this.forAttributes && prefix === '') ? '' : scope.uriOf(prefix);
    spelling.scope = scope;
    if (namespace === undefined) return (spelling.name = undefined);
    if (spelling.name?.namespace === namespace) return spelling.name;
    const localName = prefix === '' ? text : interned(text.slice(prefix.length + 1));
    const key = interned(keyOf(namespace, localName));
    return (spelling.name = { namespace: interned(namespace), localName, qualifiedName: text, key });
  }
}
