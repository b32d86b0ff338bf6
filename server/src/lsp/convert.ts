// Offsets and plain data to the protocol's positions and shapes.
import type { Span, TextChange } from '@xylem/parser/diagnostics';
import type { SyntaxTree } from '@xylem/parser/syntax';
import type { Range, TextEdit, WorkspaceEdit } from 'vscode-languageserver';
import type { XmlDocument } from '../semantics/document';

export const toRange = (tree: SyntaxTree, { start, end }: Span): Range => ({
  start: tree.positionAt(start),
  end: tree.positionAt(end),
});

export function toSpan(tree: SyntaxTree, range: Range): Span {
  const [a, b] = [tree.offsetAt(range.start), tree.offsetAt(range.end)];
  return { start: Math.min(a, b), end: Math.max(a, b) };
}

export const toEdits = (tree: SyntaxTree, changes: readonly TextChange[]): TextEdit[] =>
  changes.map((change) => ({ range: toRange(tree, change), newText: change.text }));

export const toWorkspaceEdit = ({ uri, tree }: XmlDocument, changes: readonly TextChange[]): WorkspaceEdit => ({
  changes: { [uri]: toEdits(tree, changes) },
});
