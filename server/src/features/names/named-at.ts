import type { SyntaxTree } from '@xylem/parser/syntax/tree';
import { entityAt } from './entity';
import { idAt } from './id';
import type { Named } from './named';
import { prefixAt } from './prefix';

/** The entity, prefix or id at the cursor. */
export const namedAt = (tree: SyntaxTree, offset: number): Named | undefined =>
  entityAt(tree, offset) ?? prefixAt(tree, offset) ?? idAt(tree, offset);
