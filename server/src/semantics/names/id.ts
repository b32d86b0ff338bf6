import { excerpt, type Span } from '@xylem/parser/diagnostics';
import { isNCName, isNmtoken, type Scanner, type SyntaxTree, type Task, TokenKind } from '@xylem/parser/syntax';
import { type Place, Refusal } from '../document';
import { attributesOf, nameOf, Sieve, STOP, textOf, whole } from '../search/sieve';
import { firstOf, touches } from '../words';
import { entitiesMayUse } from './entity';
import { type IdOccurrence, idsInAttribute, idsInText } from './id-attributes';
import type { Named, Occurrence } from './named';

/** More definitions than this are a list of records, and no help to anyone. */
const MOST_DEFINITIONS = 100;
const LONGEST_STYLE_SHEET = 1 << 18;

/** The id that is given or used at the cursor. */
export function idAt(tree: SyntaxTree, offset: number): Named | undefined {
  const found = firstOf(idsNear(tree, offset), (id) => touches({ start: id.start - 1, end: id.end }, offset));
  return found && new Id(tree, found.start, found.id);
}

function idsNear(tree: SyntaxTree, offset: number): Iterable<IdOccurrence> {
  const token = tree.tokenAt(offset - 1);
  const attribute = token?.attributeAt(offset);
  if (token && attribute)
    return offset < attribute.valueStart ? [] : idsInAttribute(tree.doctype.dtd, token.name, attribute);
  const text = [token, tree.tokenAt(offset)].find(
    (found) => found?.kind === TokenKind.Text || found?.kind === TokenKind.CData,
  );
  if (text === undefined || text.end - text.start > LONGEST_STYLE_SHEET) return [];
  return idsInText(tree.parentOf(text)?.name ?? '', tree.textOf(text.content), text.content.start);
}

function* idsInToken(tree: SyntaxTree, scanner: Scanner, base: number): Generator<IdOccurrence> {
  for (const attribute of attributesOf(scanner, base))
    yield* idsInAttribute(tree.doctype.dtd, nameOf(scanner), attribute);
  const isText = scanner.kind === TokenKind.Text || scanner.kind === TokenKind.CData;
  const token = isText ? tree.tokenAt(base + scanner.start) : undefined;
  if (token) yield* idsInText(tree.parentOf(token)?.name ?? '', tree.textOf(token.content), token.content.start);
}

function* search(
  tree: SyntaxTree,
  id: string,
  within: Span,
  limit: number,
  wanted: (found: Occurrence) => boolean = () => true,
): Task<Occurrence[]> {
  const occurrences: Occurrence[] = [];
  yield* Sieve.containing(id).visit(tree, within, (scanner, base) => {
    if (scanner.end - scanner.start < id.length || !textOf(scanner).includes(id)) return undefined;
    for (const { id: found, ...occurrence } of idsInToken(tree, scanner, base))
      if (found === id && wanted(occurrence)) occurrences.push(occurrence);
    return occurrences.length >= limit ? STOP : undefined;
  });
  return occurrences;
}

/** An id by the DTD of the document, or by convention. */
export class Id implements Named {
  readonly end: number;

  constructor(
    private readonly tree: SyntaxTree,
    readonly start: number,
    readonly name: string,
  ) {
    this.end = start + name.length;
  }

  *definitions(): Task<Place[]> {
    const found = yield* search(this.tree, this.name, whole(this.tree), MOST_DEFINITIONS, (at) => at.isDeclaration);
    return found.map(({ start, end }) => ({ start, end }));
  }

  occurrences(within: Span, limit: number): Task<Occurrence[]> {
    return search(this.tree, this.name, within, limit);
  }

  *checkRenamable(): Task<void> {
    const { tree, name } = this;
    const lines = (yield* this.definitions()).map(({ start }) => tree.lineAt(start) + 1);
    const shown = `"${excerpt(name)}"`;
    if (lines.length === 0) throw new Refusal(`No element in this document has the id ${shown}.`);
    if (lines.length > 1)
      throw new Refusal(
        `The id ${shown} is given more than once (lines ${lines[0]} and ${lines[1]}), so its uses are in doubt.`,
      );
    if (entitiesMayUse(tree, (text) => text.includes('<') && text.includes(name)))
      throw new Refusal(`An entity may use the id ${shown} too, so it has to be renamed by hand.`);
  }

  *checkNewName(newName: string): Task<void> {
    const { tree } = this;
    const shown = `"${excerpt(newName)}"`;
    // A vocabulary that numbers its ids may go on doing so.
    if (!(isNCName(this.name) ? isNCName : isNmtoken)(newName))
      throw new Refusal(`${shown} is not a valid id. Start with a letter or _, and use no spaces or colons.`);
    const taken = (yield* new Id(tree, 0, newName).definitions()).at(0);
    if (taken)
      throw new Refusal(`The id ${shown} is already given on line ${tree.lineAt(taken.start) + 1}. Choose another.`);
  }
}
