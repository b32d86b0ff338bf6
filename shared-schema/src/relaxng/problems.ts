// The mistakes in grammars. They have the codes that the like mistakes in XML Schema have.
import { type Fix, problem, type Problem, type Span } from '@xylem/parser/diagnostics';
import type { GrammarNode } from './syntax/model';

export type GrammarCode =
  | 'circular-definition'
  | 'duplicate-declaration'
  | 'invalid-facet'
  | 'invalid-pattern'
  | 'invalid-schema'
  | 'invalid-value'
  | 'schema-not-loaded'
  | 'unknown-component';

export interface Extras {
  /** In place of the node's name or keyword. */
  readonly at?: Span;
  readonly related?: { readonly node: GrammarNode | undefined; readonly message: string };
  readonly fix?: Fix;
  readonly severity?: 'warning';
}

/** Keeps one problem for each place, since a pattern is checked once for each use. */
export class Findings {
  readonly byUri = new Map<string, Map<number, Problem>>();

  add(uri: string, found: Problem): void {
    const known = this.byUri.get(uri) ?? new Map<number, Problem>();
    if (!known.has(found.start)) this.byUri.set(uri, known.set(found.start, found));
  }

  report(node: GrammarNode, code: GrammarCode, message: string, { at, related, fix, severity }: Extras = {}): void {
    this.add(node.document.uri, {
      ...problem(code, at ?? node.place, message, ...(fix ? [fix] : [])),
      ...(related?.node && related.node !== node && { related: [{ ...related.node.place, message: related.message }] }),
      ...(severity && { severity }),
    });
  }
}
