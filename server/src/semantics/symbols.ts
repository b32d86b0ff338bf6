// What the outline and the search for symbols give, for XML documents, DTDs and grammars alike.
import type { Span } from '@xylem/parser/diagnostics';

export type SymbolKind =
  'element' | 'attribute' | 'entity' | 'notation' | 'doctype' | 'instruction' | 'id' | 'pattern' | 'module';

/** The span is the whole construct. */
export interface DocumentSymbol extends Span {
  /** Never blank. */
  readonly name: string;
  readonly detail?: string;
  readonly kind: SymbolKind;
  /** What to select on going there. It lies within the span. */
  readonly selection: Span;
  readonly children: readonly DocumentSymbol[];
}

export interface FlatSymbol extends Span {
  readonly name: string;
  readonly kind: SymbolKind;
  readonly containerName?: string;
}

/** For clients that take no hierarchy: every symbol in document order, with the name of its parent. */
export function flatten(symbols: readonly DocumentSymbol[]): FlatSymbol[] {
  const flat: FlatSymbol[] = [];
  const pending: [DocumentSymbol, string?][] = symbols.toReversed().map((symbol) => [symbol]);
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [{ name, kind, start, end, children }, containerName] = next;
    flat.push({ name, kind, start, end, containerName });
    for (const child of children.toReversed()) pending.push([child, name]);
  }
  return flat;
}
