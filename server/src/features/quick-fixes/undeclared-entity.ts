import { type Problem, replacing, sure } from '@xylem/parser/diagnostics';
import type { SyntaxTree } from '@xylem/parser/syntax';
import { referenceAround } from '../../semantics/names/entity';
import type { Remedy } from './remedy';

/** Gives the remedies for an `undeclared-entity`, first what HTML means by it. That table loads on first use. */
export async function undeclaredEntityRemedies(tree: SyntaxTree): Promise<(found: Problem) => Remedy[]> {
  const { characterEntities } = await import('character-entities');
  return (found) => {
    const own = [...(found.fixes ?? [])];
    const reference = referenceAround(tree, found.start);
    const name = reference?.name;
    if (reference === undefined || name === undefined || !Object.hasOwn(characterEntities, name)) return own;
    // The problem may be about an entity inside this one.
    if (tree.doctype.dtd?.entities.has(name)) return own;
    const text = [...characterEntities[name]].map((character) => `&#${character.codePointAt(0) ?? 0};`).join('');
    return [sure(replacing(`Replace &${name}; with ${text}`, reference, text)), ...own];
  };
}
