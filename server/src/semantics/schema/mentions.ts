// Follows a name in a schema document to its declaration, through the files that it is assembled from.
import { sameName } from '@xylem/parser/syntax';
import { type Binding, isSchemaDocument } from '@xylem/schema/core';
import type { Place, XmlDocument } from '../document';
import { touches } from '../words';
import { declarationsOf, type Mention, mentionsIn, reachableFiles, schemaFile, type SchemaFile } from './components';

export function mentionAt(
  document: XmlDocument,
  offset: number,
  { isSchemaDocument: isSchema }: Binding,
): Mention | undefined {
  const element = isSchema ? document.tree.elementAt(offset) : undefined;
  return element && mentionsIn(element, schemaFile(document)).find((mention) => touches(mention, offset));
}

/** The sets of files that `own` is a part of: its own, and that of each open schema that reaches it. */
export function* assembliesOf(own: SchemaFile, { sources }: Binding): Generator<SchemaFile[]> {
  yield reachableFiles(own, sources);
  for (const open of sources.openDocuments()) {
    const files = open.uri !== own.uri && isSchemaDocument(open.tree) ? reachableFiles(schemaFile(open), sources) : [];
    if (files.some(({ uri }) => uri === own.uri)) yield files;
  }
}

export function declarationsFor(mention: Mention, binding: Binding): Mention[] {
  if (mention.isDeclaration) return [mention];
  for (const files of assembliesOf(mention.file, binding)) {
    const found = files
      .flatMap((file) => declarationsOf(file, mention.kind))
      .filter(({ name }) => sameName(name, mention.name));
    // Within a redefinition, the name means the component that is being redefined.
    const others = found.filter(
      ({ element }) => element.tree !== mention.file.tree || !touches(element, mention.start),
    );
    if (found.length > 0) return (others.length > 0 ? others : found).slice(0, 1);
  }
  return [];
}

export const placeOf = ({ file, start, end }: Mention, { tree }: XmlDocument): Place =>
  file.tree === tree ? { start, end } : { uri: file.uri, start, end };
