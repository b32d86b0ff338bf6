// What the schema says of a name or value, and of a component that a schema document mentions.
import { excerpt } from '@xylem/parser/diagnostics';
import type { Binding } from '@xylem/schema/core';
import type { XmlDocument } from '../../semantics/document';
import { documentationOf } from '../../semantics/schema/components';
import { declaredIn, documentationParagraphs } from '../../semantics/schema/documentation';
import { declarationsFor, mentionAt, placeOf } from '../../semantics/schema/mentions';
import { targetAt } from '../../semantics/schema/target';
import type { Hover } from '../types';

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
  // That a built-in grammar takes any name here is nothing to tell.
  if (binding.guess?.kind === 'built-in' && !target.declared.documentation && target.paragraphs.length < 2)
    return undefined;
  return { ...target.at, paragraphs: [...target.paragraphs, ...declaredIn(target.declared)] };
}
