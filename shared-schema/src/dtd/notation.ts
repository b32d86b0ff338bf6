// Writes declarations the way a DTD does, with parameter entities replaced.
import {
  type AttributeDefinition,
  type ContentSpec,
  type Declared,
  type ExternalId,
  printContent,
  printType,
} from '@xylem/parser/dtd';

const spaced = (text: string): string => text.replaceAll('|', ' | ').replaceAll(',', ', ');

export const contentText = (content: ContentSpec): string => spaced(printContent(content));

export const literal = (text: string): string => (text.includes('"') ? `'${text}'` : `"${text}"`);

/** The type and the default. */
export function attributeText(attribute: AttributeDefinition): string {
  const { presence, defaultValue } = attribute;
  const parts = [
    spaced(printType(attribute)),
    presence !== 'default' && `#${presence.toUpperCase()}`,
    defaultValue !== undefined && literal(defaultValue),
  ];
  return parts.filter(Boolean).join(' ');
}

export function externalIdText({ publicId, systemId }: ExternalId): string {
  const literals = [publicId, systemId].flatMap((id) => (id === undefined ? [] : literal(id)));
  return [publicId === undefined ? 'SYSTEM' : 'PUBLIC', ...literals].join(' ');
}

/** The comment before a declaration, without the rules and stars that DTDs draw around it. */
export function documentationOf({ comment }: Declared): string | undefined {
  return comment?.replace(/([=*.#~_-])\1{3,}/g, ' ').trim() || undefined;
}
