// Where the schema declares a name, a value or a component.
import type { Binding } from '@xylem/schema/core';
import type { Place, XmlDocument } from '../../semantics/document';
import { composedFile, schemaFile } from '../../semantics/schema/components';
import { declarationsFor, mentionAt, placeOf } from '../../semantics/schema/mentions';
import { targetAt } from '../../semantics/schema/target';
import { touches } from '../../semantics/words';

export function schemaDefinition(document: XmlDocument, offset: number, binding: Binding): Place[] {
  const { tree } = document;
  if (!binding.isSchemaDocument) {
    const place = targetAt(tree, offset, binding)?.declared.place;
    return place ? [place] : [];
  }
  const mention = mentionAt(document, offset, binding);
  if (mention !== undefined) return declarationsFor(mention, binding).map((found) => placeOf(found, document));
  const element = tree.elementAt(offset);
  const location = element?.attribute('schemaLocation');
  const file =
    element && location && touches(location, offset)
      ? composedFile(element, schemaFile(document), binding.sources)
      : undefined;
  return file?.tree.root ? [{ uri: file.uri, ...file.tree.root.startTag.nameSpan }] : [];
}
