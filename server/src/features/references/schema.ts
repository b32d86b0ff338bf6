import type { Task } from '@xylem/parser/syntax';
import type { Binding } from '@xylem/schema/core';
import type { Neighbours } from '../../semantics/assemblies';
import type { Place, XmlDocument } from '../../semantics/document';
import { mentionAt, placeOf } from '../../semantics/schema/mentions';
import { usesOf } from '../../semantics/schema/uses';

/** In this schema document, in those that it reaches, and in those that reach it. Undefined off a component's name. */
export function* schemaReferences(
  document: XmlDocument,
  offset: number,
  binding: Binding,
  includeDeclaration: boolean,
  neighbours: Neighbours,
): Task<Place[] | undefined> {
  const mention = mentionAt(document, offset, binding);
  if (mention === undefined || mention.name.localName === '') return undefined;
  const { mentions, byName } = yield* usesOf(mention, binding.sources, neighbours);
  return [...mentions, ...byName]
    .filter(({ isDeclaration }) => includeDeclaration || !isDeclaration)
    .map((each) => placeOf(each, document));
}
