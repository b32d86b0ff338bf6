import { excerpt } from '@xylem/parser/diagnostics';
import type { Subject } from '@xylem/schema/binding';
import { type OutlineEntry, outlineOf, ownGrammarSource } from '@xylem/schema/relaxng';
import type { DocumentSymbol, SymbolKind } from '../../semantics/symbols';

const KINDS: Record<OutlineEntry['kind'], SymbolKind> = {
  start: 'pattern',
  define: 'pattern',
  div: 'module',
  include: 'module',
  element: 'element',
  attribute: 'attribute',
};

/** The components of a RELAX NG grammar. Past `most`, the inner levels are left out first. */
export function grammarOutline(subject: Subject, most: number): DocumentSymbol[] {
  const top: DocumentSymbol[] = [];
  const levels: [readonly OutlineEntry[], DocumentSymbol[]][] = [[outlineOf(ownGrammarSource(subject)), top]];
  for (const [entries, symbols] of levels) {
    for (const { kind, name, extent, selection, children: inner } of entries) {
      if (most-- <= 0) return top;
      const children: DocumentSymbol[] = [];
      const detail = kind === 'define' || kind === name ? undefined : kind;
      symbols.push({ ...extent, name: excerpt(name.trim()) || kind, detail, kind: KINDS[kind], selection, children });
      levels.push([inner, children]);
    }
  }
  return top;
}
