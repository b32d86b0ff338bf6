// An external entity is no document: it may start with a text declaration, and uses the prefixes around it.
import type { Problem } from '@xylem/parser/diagnostics';
import { type OuterContext, readTextDeclaration } from '@xylem/parser/dtd';
import { type SyntaxTree, TokenKind } from '@xylem/parser/syntax';

/** `problems` are those of its check. */
export function asEntity(tree: SyntaxTree, { prefixes }: OuterContext, problems: readonly Problem[]): Problem[] {
  const first = tree.tokenAt(tree.charCodeAt(0) === 0xfeff ? 1 : 0);
  const end = first?.kind === TokenKind.Declaration ? first.end : 0;
  const declared = end === 0 ? undefined : readTextDeclaration(tree.slice(0, end), tree.version).problem;
  const own = problems.flatMap((found): Problem | [] => {
    if (found.start < end || (found.code === 'unbound-prefix' && prefixes.has(tree.textOf(found)))) return [];
    // A DOCTYPE would break the document that draws it in.
    const fixes = found.fixes?.filter(({ changes }) => !changes.some(({ text }) => text.includes('<!DOCTYPE')));
    return { ...found, fixes };
  });
  return declared ? [declared, ...own] : own;
}
