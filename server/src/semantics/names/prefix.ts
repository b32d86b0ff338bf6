import { excerpt, span, type Span } from '@xylem/parser/diagnostics';
import {
  type Binding,
  doctypeToken,
  type Element,
  isNCName,
  isTag,
  type Scanner,
  type SyntaxTree,
  type Task,
  TokenFlag,
  TokenKind,
} from '@xylem/parser/syntax';
import { type Place, Refusal } from '../document';
import { isCertain } from '../doubt';
import { attributesOf, nameOf, Sieve, STOP, textOf } from '../search/sieve';
import { touches } from '../words';
import { entitiesMayUse } from './entity';
import { done, type Named, type Occurrence } from './named';
import { qualifiedNameAt } from './qualified-name';
import { namesPackage, prefixesInText, prefixesInValue } from './value-prefixes';

/** The declared prefix that the cursor is on. */
export function prefixAt(tree: SyntaxTree, offset: number): Named | undefined {
  const name = qualifiedNameAt(tree, offset);
  if (name === undefined || name.prefix === '') return undefined;
  const onPrefix = touches(span(name.start, name.prefixSpan.end), offset);
  const binding = onPrefix ? name.scope.lookup(name.prefix) : undefined;
  return binding && new Prefix(tree, name.prefixSpan, binding);
}

export interface PrefixSearch {
  readonly uses: Occurrence[];
  /** The outermost elements inside that declare the prefix anew. Their uses are left out. */
  readonly redeclaring: Element[];
}

/** Finds the uses of `prefix` in `within` that mean whatever it means on `owner`. */
export function* searchPrefix(owner: Element, prefix: string, within: Span, limit = Infinity): Task<PrefixSearch> {
  const { tree } = owner;
  const search: PrefixSearch = { uses: [], redeclaring: [] };
  const uri = owner.scope.uriOf(prefix) ?? '';
  const declaration = `xmlns:${prefix}`;
  const range = span(pastRedeclarations(owner, prefix, within.start), Math.min(within.end, extentOf(owner)));
  yield* Sieve.containing(prefix).visit(tree, range, (scanner, base) => {
    const redeclares =
      (scanner.flags & TokenFlag.Declares) !== 0 &&
      base + scanner.start !== owner.start &&
      attributesOf(scanner, base).some(({ name }) => name === declaration);
    const inner = redeclares ? tree.elementAt(base + scanner.start) : undefined;
    if (inner) search.redeclaring.push(inner);
    else addUses(scanner, base, prefix, uri, search.uses);
    return search.uses.length >= limit ? STOP : inner?.end;
  });
  return search;
}

/** A root whose end is in doubt is taken to hold the rest of the document. */
const extentOf = (element: Element): number =>
  element.parent || isCertain(element) ? element.end : element.tree.length;

/** The first offset from `offset` on that is in `owner`, and in no inner declaration that began before it. */
function pastRedeclarations(owner: Element, prefix: string, offset: number): number {
  let from = Math.max(offset, owner.start);
  for (let inner = owner.tree.elementAt(from); inner && inner.start > owner.start; inner = inner.parent) {
    if (inner.attribute(`xmlns:${prefix}`)) from = inner.end;
  }
  return from;
}

function addUses(scanner: Scanner, base: number, prefix: string, uri: string, uses: Occurrence[]): void {
  const add = (start: number, isDeclaration = false): void => {
    uses.push({ start, end: start + prefix.length, isDeclaration });
  };
  const qualifier = `${prefix}:`;
  if (isTag(scanner.kind)) {
    if (nameOf(scanner).startsWith(qualifier)) add(base + scanner.nameStart);
    for (const { name, start, rawValue, valueStart, flags } of attributesOf(scanner, base)) {
      if (name === `xmlns:${prefix}`) add(start + 'xmlns:'.length, true);
      else if (name.startsWith(qualifier)) add(start);
      if ((flags & TokenFlag.Declares) !== 0 || !rawValue.includes(prefix) || namesPackage(uri, name)) continue;
      for (const use of prefixesInValue(name, rawValue, valueStart)) if (use.prefix === prefix) add(use.start);
    }
  } else if (scanner.kind === TokenKind.Text || scanner.kind === TokenKind.CData) {
    if ((scanner.flags & TokenFlag.Blank) !== 0 || namesPackage(uri, '')) return;
    const isText = scanner.kind === TokenKind.Text;
    const text = isText ? textOf(scanner) : scanner.text.slice(scanner.contentStart, scanner.contentEnd);
    if (!text.includes(qualifier)) return;
    for (const use of prefixesInText(text, base + (isText ? scanner.start : scanner.contentStart)))
      if (use.prefix === prefix) add(use.start);
  }
}

/** Whether the DTD may use the prefix, where neither a search nor a rename would see it. */
export function dtdMayUse(tree: SyntaxTree, prefix: string): boolean {
  const mentions = (text: string): boolean => text.includes(`${prefix}:`) || text.includes(`xmlns:${prefix}`);
  const doctype = doctypeToken(tree)?.text ?? '';
  // The identifiers before the internal subset are URIs, and `http:` is no use of a prefix.
  const subset = doctype.includes('[') ? doctype.slice(doctype.indexOf('[')) : '';
  for (const attributes of tree.doctype.dtd?.attributes.values() ?? []) {
    for (const { name, defaultValue } of attributes.values())
      if (defaultValue !== undefined && mentions(name)) return true;
  }
  return mentions(subset) || entitiesMayUse(tree, mentions);
}

class Prefix implements Named {
  readonly start: number;
  readonly end: number;
  readonly name: string;
  /** The element that declares it; undefined when no attribute does. */
  private readonly owner: Element | undefined;

  constructor(
    private readonly tree: SyntaxTree,
    at: Span,
    private readonly binding: Binding,
  ) {
    [this.start, this.end, this.name] = [at.start, at.end, binding.prefix];
    this.owner = binding.declaration && tree.elementAt(binding.declaration.start);
  }

  definitions(): Task<Place[]> {
    const start = this.binding.declaration && this.binding.declaration.start + 'xmlns:'.length;
    return done(start === undefined ? [] : [span(start, start + this.name.length)]);
  }

  *occurrences(within: Span, limit: number): Task<Occurrence[]> {
    const owner = this.owner ?? this.tree.root;
    if (owner === undefined) return [];
    const { uses } = yield* searchPrefix(owner, this.name, within, limit);
    // A DOCTYPE names the root.
    const doctype = owner.prefix === this.name && owner.parent === undefined ? doctypeToken(this.tree) : undefined;
    if (doctype?.name !== owner.name || doctype.start > owner.start) return uses;
    return [{ start: doctype.nameStart, end: doctype.nameStart + this.name.length, isDeclaration: false }, ...uses];
  }

  checkRenamable(): Task<void> {
    const name = excerpt(this.name);
    if (name === 'xml') throw new Refusal('The prefix xml is fixed by XML itself, and cannot be renamed.');
    if (this.owner === undefined || dtdMayUse(this.tree, this.name))
      throw new Refusal(`The DTD or an entity may use the prefix ${name} too, so it has to be renamed by hand.`);
    if (this.owner.parent) this.checkExtent(this.owner);
    return done(undefined);
  }

  *checkNewName(newName: string, occurrences: readonly Occurrence[]): Task<void> {
    const { owner, tree } = this;
    const shown = excerpt(newName);
    if (!isNCName(newName))
      throw new Refusal(`"${shown}" is not a valid prefix. Start with a letter or _, and use no spaces or colons.`);
    if (newName === 'xml' || newName === 'xmlns')
      throw new Refusal(`The prefix ${newName} is reserved. Choose another.`);
    if (owner === undefined) return;
    const clash = (verb: string, at: Span | undefined): Refusal => {
      const where = at ? `on line ${tree.lineAt(at.start) + 1}` : 'in the DTD';
      return new Refusal(`The prefix ${shown} is already ${verb} ${where}. Choose another.`);
    };
    const taken = owner.scope.lookup(newName);
    if (taken || dtdMayUse(tree, newName)) throw clash('declared', taken?.declaration);
    const rest = span(0, tree.length);
    const { uses, redeclaring } = yield* searchPrefix(owner, newName, rest, 1);
    if (uses.length > 0) throw clash('used', uses[0]);
    let next = 0;
    for (const inner of redeclaring) {
      while (next < occurrences.length && occurrences[next].start < inner.start) next++;
      if (next < occurrences.length && occurrences[next].start < inner.end) throw clash('declared', inner);
    }
    for (const inner of (yield* searchPrefix(owner, this.name, rest)).redeclaring) this.checkExtent(inner);
  }

  private checkExtent(element: Element): void {
    if (isCertain(element)) return;
    const where = `<${excerpt(element.name)}> on line ${this.tree.lineAt(element.start) + 1}`;
    throw new Refusal(`It is not clear where ${where} ends, and its prefix with it. Mend its tags first.`);
  }
}
