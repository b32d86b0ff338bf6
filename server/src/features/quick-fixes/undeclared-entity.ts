import type { Problem, TextChange } from '@xylem/parser/diagnostics';
import { referencesTo, type SyntaxTree } from '@xylem/parser/syntax';
import { referenceAround } from '../../semantics/names/entity';
import type { Remedy } from './remedy';

/** The most references that one fix replaces. */
const MOST_REPLACED = 10_000;

/** Gives the remedies for an `undeclared-entity`, first what HTML means by it. That table loads on first use. */
export async function undeclaredEntityRemedies(
  tree: SyntaxTree,
  problems: readonly Problem[],
): Promise<(found: Problem) => Remedy[]> {
  const { characterEntities } = await import('character-entities');
  // A name that HTML lacks shows that the declarations are elsewhere, as for a chapter of a book.
  const isSure = problems.every(
    ({ code, start }) =>
      code !== 'undeclared-entity' || Object.hasOwn(characterEntities, referenceAround(tree, start)?.name ?? ''),
  );
  return (found) => {
    const reference = referenceAround(tree, found.start);
    const name = reference?.name;
    // The problem may be about an entity inside this one.
    if (reference === undefined || name === undefined || tree.doctype.dtd?.entities.has(name))
      return [...(found.fixes ?? [])];
    // The problem stands for every reference of the name, so what replaces one replaces all.
    const everywhere = (text: string): TextChange[] => {
      const changes: TextChange[] = [];
      for (const { start, end } of referencesTo(tree, name))
        if (changes.push({ start, end, text }) === MOST_REPLACED) break;
      return changes.length > 0 ? changes : [{ start: reference.start, end: reference.end, text }];
    };
    const own = (found.fixes ?? []).map((fix) => {
      const [{ start, end, text }] = fix.changes;
      return start === reference.start && end === reference.end ? { ...fix, changes: everywhere(text) } : fix;
    });
    if (!Object.hasOwn(characterEntities, name)) return own;
    const text = [...characterEntities[name]].map((character) => `&#${character.codePointAt(0) ?? 0};`).join('');
    return [{ title: `Replace &${name}; with ${text}`, changes: everywhere(text), isSure }, ...own];
  };
}
