import { type Fix, type Problem, replacing } from '@xylem/parser/diagnostics/problem';
import type { SyntaxTree } from '@xylem/parser/syntax/tree';
import { referenceAround } from '../names/entity';

/** Gives the remedy for an `undeclared-entity` that HTML knows. The table is large, so it loads on first use. */
export async function htmlEntityRemedies(tree: SyntaxTree): Promise<(found: Problem) => Fix[]> {
  const { characterEntities } = await import('character-entities');
  return (found) => {
    const reference = referenceAround(tree, found.start);
    const name = reference?.name;
    if (reference === undefined || name === undefined || !Object.hasOwn(characterEntities, name)) return [];
    // The problem may be about an entity inside this one.
    if (tree.doctype.dtd?.entities.has(name)) return [];
    const text = [...characterEntities[name]].map((character) => `&#${character.codePointAt(0) ?? 0};`).join('');
    return [replacing(`Replace &${name}; with ${text}`, reference, text)];
  };
}
