import { type Fix, problem, type Problem, type Span } from '@xylem/parser/diagnostics';
import type { SchemaPlace } from '@xylem/xpath/datatypes';
import type { XsdCode } from '../problems';
import type { SchemaNode } from './node';

export interface Extras {
  readonly related?: { readonly place: SchemaPlace | undefined; readonly message: string };
  readonly fix?: Fix;
}

/** Records an error, unless a mistake in the structure around `node` may be its cause. `at` may name an attribute. */
export function report(
  node: SchemaNode,
  at: string | Span,
  code: XsdCode,
  message: string,
  { related, fix }: Extras = {},
): void {
  const found = problem(code, typeof at === 'string' ? node.spanOf(at) : at, message, ...(fix ? [fix] : []));
  record(node, related?.place ? { ...found, related: [{ ...related.place, message: related.message }] } : found);
}

export function record(node: SchemaNode, found: Problem): void {
  node.top.hasErrors = true;
  if (!node.top.isFaulty) node.document.problems.push(found);
}

/** For attributes and children that exclude each other. Gives whether the node has both. */
export function reportBoth(node: SchemaNode, first: string, second: string | SchemaNode | undefined): boolean {
  const at = typeof second === 'string' ? node.attribute(second)?.nameSpan : second;
  if (at === undefined || !node.has(first)) return false;
  const other = typeof second === 'string' ? second : `<${second?.kind}>`;
  report(node, at, 'invalid-schema', `<${node.kind}> cannot have both ${first} and ${other}. Remove one.`);
  return true;
}
