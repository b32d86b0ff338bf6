import type { IsMixed } from '@xylem/parser/format';
import { localNameOf } from '@xylem/parser/syntax';
import type { Binding } from '@xylem/schema/core';

/** Tells the formatter which elements may hold text between their children, and which hold only elements. */
export function mixedContentOf({ xsd, dtd, validators, guess }: Binding): IsMixed | undefined {
  // What may be changed must not depend on a guess.
  if (guess !== undefined) return undefined;
  const schemas = [...new Set([...(xsd ? [xsd] : []), ...validators])];
  if (schemas.length === 0) return undefined;
  // A DTD knows no namespaces, so every prefix counts.
  const inDtd = new Map<string, boolean>();
  for (const { name, content } of dtd?.dtd.elements.values() ?? []) {
    const localName = localNameOf(name);
    if (content?.kind === 'mixed') inDtd.set(localName, true);
    else if (content?.kind === 'children' && !inDtd.has(localName)) inDtd.set(localName, false);
  }
  return (namespace, localName) => {
    let verdict = inDtd.get(localName);
    for (const schema of schemas) if (verdict !== true) verdict = schema.isMixed?.({ namespace, localName }) ?? verdict;
    return verdict;
  };
}
