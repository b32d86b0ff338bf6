import { capitalized, describeCharacter, excerpt } from '@xylem/parser/diagnostics';
import type { EntityDeclaration } from '@xylem/parser/dtd';
import { isChar, type SyntaxTree } from '@xylem/parser/syntax';
import type { XmlDocument } from '../../semantics/document';
import { placeOf, referenceAround } from '../../semantics/names/entity';
import { entityPreview } from '../../semantics/names/entity-preview';
import type { Paragraph } from '../../semantics/paragraphs';
import type { Hover } from '../types';

const LONGEST_TEXT = 1000;

/** Shows what the character or entity reference at the cursor stands for. */
export function referenceHover({ tree }: XmlDocument, offset: number): Hover | undefined {
  const reference = referenceAround(tree, offset);
  if (reference === undefined) return undefined;
  const { start, end, name = '', character } = reference;
  const entity = tree.doctype.entities.dtd.entities.get(name);
  if (character !== undefined) return { start, end, paragraphs: describeReferenced(tree, character) };
  return entity && { start, end, paragraphs: describeEntity(tree, entity) };
}

function describeReferenced(tree: SyntaxTree, character: string): Paragraph[] {
  const codePoint = character.codePointAt(0) ?? 0;
  const number = `U+${codePoint.toString(16).toUpperCase().padStart(4, '0')}`;
  const described = { 0x09: 'the tab', 0x0a: 'the line feed', 0x0d: 'the carriage return', 0x20: 'the space' }[
    codePoint
  ];
  const words = described === undefined ? describeCharacter(codePoint) : `${described} (${number})`;
  const headline = words.startsWith('the ') ? [capitalized(words)] : [{ code: character }, ` (${number})`];
  const paragraphs: Paragraph[] = [[...headline, `, decimal ${codePoint}`]];
  return isChar(codePoint, tree.version) ? paragraphs : [...paragraphs, [`XML ${tree.version} does not allow it.`]];
}

function describeEntity(tree: SyntaxTree, entity: EntityDeclaration): Paragraph[] {
  const place = placeOf(tree, entity);
  const where =
    place.uri === undefined ? `line ${tree.lineAt(place.start) + 1}` : excerpt(place.uri.replace(/^.*\//, ''));
  const declared = [
    { code: `&${excerpt(entity.name)};` },
    ` is declared ${place.uri === undefined ? 'on' : 'in'} `,
    { text: where, link: place },
    '.',
  ];
  const comment = entity.comment?.trim() ? [[excerpt(entity.comment.trim(), 300)]] : [];
  return [contentOf(tree, entity), declared, ...comment];
}

function contentOf(tree: SyntaxTree, entity: EntityDeclaration): Paragraph {
  const { value, systemId = '', notationName } = entity;
  if (value === undefined) {
    const kind = notationName === undefined ? 'External entity' : `Unparsed entity (${excerpt(notationName)})`;
    return [`${kind} in `, { code: excerpt(systemId, 300) }];
  }
  const text = entityPreview(tree.doctype.entities.dtd, entity, LONGEST_TEXT);
  if (text === '') return ['Its text is empty.'];
  return [...text].length === 1 ? describeReferenced(tree, text)[0] : { codeBlock: text };
}
