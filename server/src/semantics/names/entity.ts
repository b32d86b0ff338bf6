import { excerpt, span, type Span } from '@xylem/parser/diagnostics';
import type { EntityDeclaration } from '@xylem/parser/dtd';
import {
  doctypeToken,
  isName,
  isNCName,
  opensElement,
  predefinedEntity,
  type Reference,
  referencesIn,
  type Scanner,
  type SyntaxTree,
  type Task,
  type Token,
  TokenFlag,
  TokenKind,
} from '@xylem/parser/syntax';
import { type Place, Refusal } from '../document';
import { attributesOf, nameOf, Sieve, STOP, textOf, whole } from '../search/sieve';
import type { DocumentSymbol } from '../symbols';
import { around, firstOf, touches, wordsIn } from '../words';
import { done, type Named, type Occurrence } from './named';

/** The character or entity reference that holds the character at `offset`. */
export function referenceAround(tree: SyntaxTree, offset: number): Reference | undefined {
  const token = tree.tokenAt(offset);
  if (token === undefined) return undefined;
  const within = referenceHolders(token).find((holder) => touches(holder, offset));
  const nearby = within && around(within, offset);
  const references = nearby ? referencesIn(tree.textOf(nearby), nearby.start) : [];
  return firstOf(references, ({ start, end }) => start <= offset && offset < end);
}

/** The parts of a token in which references are recognised. */
function referenceHolders(token: Token): Span[] {
  if (token.kind === TokenKind.Text) return [token];
  if (opensElement(token.kind)) return token.attributes.map(({ valueSpan }) => valueSpan);
  const pieces = token.start === doctypeToken(token.tree)?.start ? (token.tree.doctype.dtd?.pieces ?? []) : [];
  return pieces
    .filter(({ kind }) => kind === 'entity' || kind === 'attlist')
    .map(({ start, end }) => span(token.start + start, token.start + end));
}

/** Where a declaration names its entity. */
export function placeOf(tree: SyntaxTree, { uri, nameSpan }: EntityDeclaration): Place {
  const base = uri === undefined ? (doctypeToken(tree)?.start ?? 0) : 0;
  return { ...span(base + nameSpan.start, base + nameSpan.end), ...(uri !== undefined && { uri }) };
}

/** The declarations of general entities that are spelt out in the internal subset. */
function ownDeclarations(tree: SyntaxTree): EntityDeclaration[] {
  const text = doctypeToken(tree)?.text ?? '';
  return (tree.doctype.dtd?.declarations ?? []).filter((found): found is EntityDeclaration => {
    const { uri, name, nameSpan } = found;
    const isSpelt = uri === undefined && text.slice(nameSpan.start, nameSpan.end) === name;
    return isSpelt && found.kind === 'entity' && !found.isParameter;
  });
}

export function entitySymbols(doctype: Token): DocumentSymbol[] {
  const { tree, start } = doctype;
  return (start === doctypeToken(tree)?.start ? ownDeclarations(tree) : []).map((entity) => ({
    ...span(start + entity.start, start + entity.end),
    name: excerpt(entity.name),
    detail: excerpt(entity.value ?? entity.systemId ?? ''),
    kind: 'entity',
    selection: span(start + entity.nameSpan.start, start + entity.nameSpan.end),
    children: [],
  }));
}

/** Whether the document draws on a parsed entity in another file, which may use any of its names. */
export function usesExternalEntities(tree: SyntaxTree): boolean {
  for (const { name, systemId, notationName, uri } of tree.doctype.dtd?.entities.values() ?? []) {
    const mayBeUsed = uri === undefined || tree.rope.uses.entitiesInText.has(name);
    if (systemId !== undefined && notationName === undefined && mayBeUsed) return true;
  }
  return false;
}

/** Whether the text of some entity passes `mentions`, or cannot be seen from here. */
export function entitiesMayUse(tree: SyntaxTree, mentions: (text: string) => boolean): boolean {
  for (const { value } of tree.doctype.dtd?.entities.values() ?? []) if (value && mentions(value)) return true;
  return usesExternalEntities(tree);
}

/** The general entity whose reference or declaration the cursor is on. */
export function entityAt(tree: SyntaxTree, offset: number): Named | undefined {
  const reference = referenceAround(tree, offset) ?? referenceAround(tree, offset - 1);
  if (reference?.name !== undefined) return new Entity(tree, reference.start + 1, reference.name);
  const token = tree.tokenAt(offset);
  if (token?.kind === TokenKind.Doctype) {
    const found = ownDeclarations(tree).find(({ nameSpan }) => touches(nameSpan, offset - token.start));
    return found && new Entity(tree, placeOf(tree, found).start, found.name);
  }
  const attribute = token?.attributeAt(offset);
  if (!token || !attribute || !holdsEntityNames(tree, token.name, attribute.name)) return undefined;
  const word = firstOf(wordsIn(attribute.rawValue, attribute.valueStart), (found) => touches(found, offset));
  return word && new Entity(tree, word.start, word.text);
}

const holdsEntityNames = (tree: SyntaxTree, element: string, attribute: string): boolean =>
  tree.doctype.dtd?.attributes.get(element)?.get(attribute)?.type.startsWith('ENTIT') ?? false;

class Entity implements Named {
  readonly end: number;
  private readonly declaration: EntityDeclaration | undefined;

  constructor(
    private readonly tree: SyntaxTree,
    readonly start: number,
    readonly name: string,
  ) {
    this.end = start + name.length;
    this.declaration = tree.doctype.dtd?.entities.get(name);
  }

  definitions(): Task<Place[]> {
    return done(this.declaration ? [placeOf(this.tree, this.declaration)] : []);
  }

  *occurrences(within: Span, limit: number): Task<Occurrence[]> {
    const { tree, name } = this;
    const found: Occurrence[] = this.inDoctype();
    const isUnparsed = this.declaration?.notationName !== undefined;
    yield* Sieve.containing(isUnparsed ? name : `&${name};`).visit(tree, within, (scanner, base) => {
      if (isUnparsed) this.addNamesIn(scanner, base, found);
      if ((scanner.flags & TokenFlag.Reference) === 0) return undefined;
      if (scanner.kind === TokenKind.Text) this.addReferencesIn(textOf(scanner), base + scanner.start, found);
      for (const { rawValue, valueStart } of attributesOf(scanner, base))
        this.addReferencesIn(rawValue, valueStart, found);
      return found.length >= limit ? STOP : undefined;
    });
    return found.sort((a, b) => a.start - b.start);
  }

  checkRenamable(): Task<void> {
    const { tree, declaration } = this;
    const shown = `&${excerpt(this.name)};`;
    if (predefinedEntity(this.name) !== undefined) throw new Refusal(`${shown} is predefined, and cannot be renamed.`);
    if (declaration === undefined) throw new Refusal(`${shown} is not declared. Declare it before you rename it.`);
    if (!ownDeclarations(tree).includes(declaration))
      throw new Refusal(`${shown} is declared outside this document, so it cannot be renamed from here.`);
    if (doctypeToken(tree)?.has(TokenFlag.Damaged) || tree.doctype.dtd?.pieces.some(({ kind }) => kind === 'garbage'))
      throw new Refusal('The DOCTYPE has a mistake that could hide a use of the entity. Mend it first.');
    if (this.isUsedOutOfSight() || (declaration.value !== undefined && usesExternalEntities(tree)))
      throw new Refusal(`Another file or entity may use ${shown} too, so it has to be renamed by hand.`);
    return done(undefined);
  }

  *checkNewName(newName: string): Task<void> {
    const { tree } = this;
    const shown = excerpt(newName);
    if (!(tree.options.namespaces ? isNCName : isName)(newName))
      throw new Refusal(
        `"${shown}" is not a valid entity name. Start with a letter or _, and use no spaces, colons, & or ;.`,
      );
    if (predefinedEntity(newName) !== undefined || tree.doctype.dtd?.entities.has(newName))
      throw new Refusal(`There is already an entity &${shown};. Choose another name.`);
    const used = (yield* new Entity(tree, 0, newName).occurrences(whole(tree), 1)).at(0);
    if (used)
      throw new Refusal(`&${shown}; is already used on line ${tree.lineAt(used.start) + 1}. Choose another name.`);
  }

  private inDoctype(): Occurrence[] {
    const { tree, name } = this;
    const doctype = doctypeToken(tree);
    if (doctype === undefined) return [];
    const own = ownDeclarations(tree).filter((entity) => entity.name === name);
    const found: Occurrence[] = own.map((entity) => ({ ...placeOf(tree, entity), isDeclaration: true }));
    for (const holder of referenceHolders(doctype)) this.addReferencesIn(tree.textOf(holder), holder.start, found);
    return found;
  }

  /** Whether the DTD refers to it in a way that is not written `&name;` in this document. */
  private isUsedOutOfSight(): boolean {
    const { tree, name } = this;
    const text = doctypeToken(tree)?.text ?? '';
    const count = (within: string): number => within.split(`&${name};`).length - 1;
    const isHidden = tree.doctype.dtd?.declarations.some((found) => {
      if (found.kind === 'attlist')
        return found.attributes.some(
          ({ type, defaultValue }) => type.startsWith('ENTIT') && defaultValue?.includes(name),
        );
      if (found.kind !== 'entity') return false;
      if (found.external) return !found.isParameter && (found.name === name || count(found.value ?? '') > 0);
      return count(found.value ?? '') > count(text.slice(found.start, found.end));
    });
    return isHidden === true || [...(tree.doctype.dtd?.sources.values() ?? [])].some((source) => count(source) > 0);
  }

  private addReferencesIn(raw: string, base: number, found: Occurrence[]): void {
    for (const { name, start, end } of referencesIn(raw, base))
      if (name === this.name) found.push({ start: start + 1, end: end - 1, isDeclaration: false });
  }

  private addNamesIn(scanner: Scanner, base: number, found: Occurrence[]): void {
    for (const { name, rawValue, valueStart } of attributesOf(scanner, base)) {
      if (!holdsEntityNames(this.tree, nameOf(scanner), name)) continue;
      for (const { text, start, end } of wordsIn(rawValue, valueStart))
        if (text === this.name) found.push({ start, end, isDeclaration: false });
    }
  }
}
