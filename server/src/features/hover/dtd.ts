import type { AttributeDefinition, Declaration, Declared, Dtd } from '@xylem/parser/dtd';
import { attributeText, contentText, documentationOf, externalIdText, literal } from '@xylem/schema/dtd';
import type { XmlDocument } from '../../semantics/document';
import { DtdNames } from '../../semantics/names/dtd';
import { documentationParagraphs, shortened } from '../../semantics/schema/documentation';
import type { Hover } from '../types';

const LONGEST_DECLARATION = 1500;

/** Shows the declaration in force, with its parameter entities replaced, and the comment before it. */
export function dtdHover(document: XmlDocument, offset: number, dtd: Dtd | undefined): Hover | undefined {
  const names = DtdNames.around(document, offset, dtd);
  const name = names?.at(offset);
  if (names === undefined || name?.declared === undefined) return undefined;
  if (name.kind === 'general' && document.language === 'xml') return undefined;
  const { start, end, declared } = name;
  const codeBlock = shortened(declarationText(declared, names.dtd), LONGEST_DECLARATION);
  return { start, end, paragraphs: [{ codeBlock }, ...documentationParagraphs(documentationOf(declared))] };
}

function declarationText(declared: Declared, dtd: Dtd): string {
  const declaration = declared as Declaration | AttributeDefinition;
  const { name } = declaration;
  if (!('kind' in declaration)) return attributeList(declaration.elementName, [declaration]);
  switch (declaration.kind) {
    case 'element':
    case 'attlist': {
      const content = dtd.elements.get(name)?.content;
      const attributes = [...(dtd.attributes.get(name)?.values() ?? [])];
      const element = `<!ELEMENT ${name} ${content ? contentText(content) : '…'}>`;
      return attributes.length === 0 ? element : `${element}\n${attributeList(name, attributes)}`;
    }
    case 'entity': {
      const { isParameter, value, notationName } = declaration;
      const definition = value === undefined ? externalIdText(declaration) : literal(value.trim().replace(/\s+/g, ' '));
      return `<!ENTITY ${isParameter ? '% ' : ''}${name} ${definition}${notationName ? ` NDATA ${notationName}` : ''}>`;
    }
    case 'notation':
      return `<!NOTATION ${name} ${externalIdText(declaration)}>`;
  }
}

function attributeList(element: string, attributes: readonly AttributeDefinition[]): string {
  const separator = attributes.length > 1 ? '\n  ' : ' ';
  return `<!ATTLIST ${element}${attributes.map((each) => `${separator}${each.name} ${attributeText(each)}`).join('')}>`;
}
