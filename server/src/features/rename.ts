import { span, type Span, type TextChange } from '@xylem/parser/diagnostics';
import type { SyntaxTree, Task, Token } from '@xylem/parser/syntax';
import { type Place, Refusal, type XmlDocument } from '../semantics/document';
import { type IdFinder, namedAt } from '../semantics/names/named-at';
import { renamableElement, renamingElement } from '../semantics/names/tag';
import { whole } from '../semantics/search/sieve';
import { touches } from '../semantics/words';

/** A larger edit would exhaust the memory of the editor before that of the server. */
const MOST_CHANGES = 500_000;

/** The name that a rename at the cursor would change. Throws a `Refusal` that says why when there is none. */
export function* prepareRename({ tree }: XmlDocument, offset: number, findId?: IdFinder): Task<Span> {
  const named = yield* namedAt(tree, offset, findId);
  if (named === undefined) {
    const tag = tagNamedAt(tree, offset);
    renamableElement(tag);
    return tag.nameSpan;
  }
  yield* named.checkRenamable();
  return span(named.start, named.end);
}

/** Renames the prefix, entity, id or pair of tags at the cursor: all of it or, with a `Refusal`, nothing. */
export function* rename(
  { tree }: XmlDocument,
  offset: number,
  newName: string,
  findId?: IdFinder,
): Task<(TextChange & Place)[]> {
  const named = yield* namedAt(tree, offset, findId);
  if (named === undefined) return renamingElement(renamableElement(tagNamedAt(tree, offset)), newName);
  yield* named.checkRenamable();
  if (newName === named.name) return [];
  const occurrences = yield* named.occurrences(whole(tree), MOST_CHANGES + 1);
  if (occurrences.length > MOST_CHANGES)
    throw new Refusal(`This name is used more than ${MOST_CHANGES} times, which is too many for one edit.`);
  yield* named.checkNewName(newName, occurrences);
  const elsewhere = named.elsewhere ? yield* named.elsewhere() : [];
  return [
    ...occurrences.map(({ start, end }) => ({ start, end, text: newName })),
    ...elsewhere.map(({ uri, start, end }) => ({ uri, start, end, text: newName })),
  ];
}

function tagNamedAt(tree: SyntaxTree, offset: number): Token {
  const tag = tree.tagAt(offset);
  if (tag && touches(tag.nameSpan, offset)) return tag;
  throw new Refusal(
    'There is nothing to rename here. Put the cursor on a tag name, a declared prefix, an entity or an id.',
  );
}
