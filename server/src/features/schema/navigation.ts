// Hover, definition and references: by the schema in a document, and among the components in a schema.
import { excerpt } from '@xylem/parser/diagnostics/wording';
import type { Binding } from '../../schema/binding/binding';
import { isSchemaDocument } from '../../schema/binding/references';
import { sameName } from '../../schema/schema';
import { touches } from '../support/words';
import type { Hover, Place, XmlDocument } from '../types';
import {
  composedFile,
  declarationsOf,
  documentationOf,
  elementsHolding,
  type Mention,
  mentionsIn,
  reachableFiles,
  type SchemaFile,
  schemaFile,
} from './components';
import { declaredIn, documentationParagraphs } from './documentation';
import { targetAt } from './target';

export function schemaHover(document: XmlDocument, offset: number, binding: Binding): Hover | undefined {
  const mention = mentionAt(document, offset, binding);
  if (mention !== undefined) {
    const declaration = mention.isDeclaration ? undefined : declarationsFor(mention, binding).at(0);
    if (declaration === undefined) return undefined;
    const { element, name } = declaration;
    const paragraphs = [
      [{ code: `${element.localName} ${excerpt(name.localName)}` }],
      ...documentationParagraphs(documentationOf(element)),
      ...declaredIn({ place: placeOf(declaration, document) }),
    ];
    return { start: mention.start, end: mention.end, paragraphs };
  }
  const target = targetAt(document.tree, offset, binding);
  if (target === undefined || target.paragraphs.length + Number(target.declared.place !== undefined) === 0)
    return undefined;
  return { ...target.at, paragraphs: [...target.paragraphs, ...declaredIn(target.declared)] };
}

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

function mentionAt(
  document: XmlDocument,
  offset: number,
  { isSchemaDocument: isSchema }: Binding,
): Mention | undefined {
  const element = isSchema ? document.tree.elementAt(offset) : undefined;
  return element && mentionsIn(element, schemaFile(document)).find((mention) => touches(mention, offset));
}

/** The sets of files that `own` is a part of: its own, and that of each open schema that reaches it. */
function* assembliesOf(own: SchemaFile, { sources }: Binding): Generator<SchemaFile[]> {
  yield reachableFiles(own, sources);
  for (const open of sources.openDocuments()) {
    const files = open.uri !== own.uri && isSchemaDocument(open.tree) ? reachableFiles(schemaFile(open), sources) : [];
    if (files.some(({ uri }) => uri === own.uri)) yield files;
  }
}

function declarationsFor(mention: Mention, binding: Binding): Mention[] {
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

const placeOf = ({ file, start, end }: Mention, { tree }: XmlDocument): Place =>
  file.tree === tree ? { start, end } : { uri: file.uri, start, end };
