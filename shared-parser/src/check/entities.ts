import type { Problem } from '../diagnostics/problem';
import type { SyntaxTree } from '../syntax/tree';

export function checkEntities(_tree: SyntaxTree): Iterable<Problem> {
  return [];
}
