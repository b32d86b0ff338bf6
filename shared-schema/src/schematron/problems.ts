// Findings as problems of the document.
import { excerpt, problem, type Problem, span, type Span } from '@xylem/parser/diagnostics';
import type { SyntaxTree } from '@xylem/parser/syntax';
import { Kind, type XNode } from '@xylem/xpath/engine';
import { fileNameOf } from '../sources/address';
import { rootOf } from './compile';
import { nameSpanOf, uriOf } from './files';
import type { Finding } from './run';

function spanOf(node: XNode, tree: SyntaxTree | undefined): Span {
  if (node.isDocument) return nameSpanOf(rootOf(node) ?? node, tree);
  if (node.kind !== Kind.Text || tree === undefined) return nameSpanOf(node, tree);
  // The layout before a text would put it on the line above.
  const start = node.start + Math.max(0, tree.slice(node.start, Math.min(node.end, node.start + 1000)).search(/\S/));
  return span(start, node.end);
}

/** A node of another document is told on the root of this one, with a link. */
export function problemOf({ code, node, message, severity, place }: Finding, root: XNode, tree: SyntaxTree): Problem {
  const related = [{ ...place, message: 'The rule is here.' }];
  if (node.tree === root.tree) return { ...problem(code, spanOf(node, tree), message), severity, related };
  const uri = uriOf(node);
  if (uri !== '') related.unshift({ uri, ...spanOf(node, undefined), message: 'It fails here.' });
  const where = uri === '' ? '' : `In ${excerpt(fileNameOf(uri))}: `;
  return { ...problem(code, spanOf(root, tree), where + message), severity, related };
}
