import type { IsMixed } from '@xylem/parser/format/element-types';
import { localNameOf } from '@xylem/parser/namespaces/names';
import type { Binding } from '../../schema/binding/binding';

/** Tells the formatter which elements may hold text between their children. It reads the document's own DTD itself. */
export function mixedContentOf({ xsd, dtd }: Binding): IsMixed | undefined {
  if (xsd === undefined && dtd === undefined) return undefined;
  // A DTD knows no namespaces, so every prefix counts.
  const inDtd = new Set(
    [...(dtd?.dtd.elements.values() ?? [])]
      .filter(({ content }) => content?.kind === 'mixed')
      .map(({ name }) => localNameOf(name)),
  );
  return (namespace, localName) => inDtd.has(localName) || (xsd?.isMixed({ namespace, localName }) ?? false);
}
