import type { SyntaxTree, Task } from '@xylem/parser/syntax';
import { entityAt } from './entity';
import { idAt } from './id';
import type { Named } from './named';
import { prefixAt } from './prefix';

/** Finds the id at the cursor by what a schema says. */
export type IdFinder = (tree: SyntaxTree, offset: number) => Task<Named | undefined>;

/** The entity, prefix or id at the cursor. */
export function* namedAt(tree: SyntaxTree, offset: number, findId?: IdFinder): Task<Named | undefined> {
  return (
    entityAt(tree, offset) ?? prefixAt(tree, offset) ?? (findId && (yield* findId(tree, offset))) ?? idAt(tree, offset)
  );
}
