import { excerpt, span, type Span } from '@xylem/parser/diagnostics';
import {
  opensElement,
  resolveReferences,
  type Task,
  TokenFlag,
  TokenKind,
  TOKENS_PER_STEP,
  TreeWalker,
} from '@xylem/parser/syntax';
import type { XmlDocument } from '../semantics/document';
import { attributeRank, childRank, OWN_NAME, OWN_NAME_IN_CHILD } from '../semantics/names/keys';
import { attributesOf, valueSpanOf } from '../semantics/search/sieve';
import type { FlatSymbol } from '../semantics/symbols';

const LONGEST_NAME = 200;

/** The ids and names in one document that hold the letters of `query` in order, whatever their case. */
export function* workspaceSymbols({ tree, settings }: XmlDocument, query: string): Task<FlatSymbol[]> {
  const matches = matcherFor(query);
  const symbols: FlatSymbol[] = [];
  const offer = (raw: string, at: Span, kind: FlatSymbol['kind'], container: string | undefined): void => {
    const name = raw.length > LONGEST_NAME ? '' : resolveReferences(raw).trim();
    if (name === '' || !matches(name)) return;
    symbols.push({ ...at, name: excerpt(name, LONGEST_NAME), kind, containerName: container && excerpt(container) });
  };
  const walker = new TreeWalker(tree);
  const open: string[] = [];
  let isInNamingChild = false;
  for (let steps = 1; symbols.length < settings.limits.maxSymbols && walker.next(); steps++) {
    if (steps % (TOKENS_PER_STEP / 4) === 0) yield;
    const { kind, scanner } = walker;
    if (kind === TokenKind.Text && isInNamingChild && (scanner.flags & TokenFlag.Blank) === 0) {
      offer(walker.text, span(walker.start, walker.end), 'element', open.at(-2));
    }
    isInNamingChild = kind === TokenKind.StartTag && childRank(walker.name) <= OWN_NAME_IN_CHILD;
    if (kind === TokenKind.EndTag) open.pop();
    if (!opensElement(kind)) continue;
    for (const attribute of attributesOf(scanner, walker.base)) {
      const rank = (attribute.flags & TokenFlag.Declares) === 0 ? attributeRank(attribute.name) : Infinity;
      if (rank > OWN_NAME) continue;
      offer(attribute.rawValue, valueSpanOf(attribute), rank === attributeRank('id') ? 'id' : 'element', walker.name);
    }
    if (kind === TokenKind.StartTag) open.push(walker.name);
  }
  return symbols.slice(0, settings.limits.maxSymbols);
}

export function matcherFor(query: string): (name: string) => boolean {
  const letters = [...query.toLowerCase().replace(/\s/g, '')];
  return (name) => {
    const lower = name.toLowerCase();
    let at = 0;
    return letters.every((letter) => (at = lower.indexOf(letter, at) + 1) > 0);
  };
}
