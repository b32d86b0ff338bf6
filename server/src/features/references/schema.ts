import { sameName } from '@xylem/parser/syntax';
import type { Binding } from '@xylem/schema/core';
import type { Place, XmlDocument } from '../../semantics/document';
import { elementsHolding, mentionsIn } from '../../semantics/schema/components';
import { assembliesOf, mentionAt, placeOf } from '../../semantics/schema/mentions';

/** In this schema document, in those that it reaches, and in the open ones that reach it. */
export function schemaReferences(
  document: XmlDocument,
  offset: number,
  binding: Binding,
  includeDeclaration: boolean,
): Place[] {
  const mention = mentionAt(document, offset, binding);
  if (mention === undefined || mention.name.localName === '') return [];
  const places = new Map<string, Place>();
  for (const files of assembliesOf(mention.file, binding)) {
    // Each assembly may give a chameleon another namespace.
    const own = files.find(({ uri }) => uri === mention.file.uri) ?? mention.file;
    const { name } = mentionsIn(mention.element, own).find(({ start }) => start === mention.start) ?? mention;
    for (const file of files) {
      for (const found of [...elementsHolding(file.tree, name.localName)].flatMap((element) =>
        mentionsIn(element, file),
      )) {
        const isWanted =
          found.kind === mention.kind && sameName(found.name, name) && (includeDeclaration || !found.isDeclaration);
        if (isWanted) places.set(`${found.start} ${file.uri}`, placeOf(found, document));
      }
    }
  }
  return [...places.values()];
}
