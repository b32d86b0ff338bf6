// Writes declarations the way a DTD does, with parameter entities replaced.
import type { AttributeDefinition, ContentSpec, Declared, ExternalId, Particle } from '@xylem/parser/dtd/model';

function particleText(particle: Particle): string {
  if (particle.kind === 'name') return particle.name + particle.occurrence;
  return `(${particle.particles.map(particleText).join(particle.kind === 'choice' ? ' | ' : ', ')})${particle.occurrence}`;
}

export function contentText(content: ContentSpec): string {
  if (content.kind === 'children') return particleText(content.particle);
  if (content.kind !== 'mixed') return content.kind.toUpperCase();
  return content.names.length === 0 ? '(#PCDATA)' : `(#PCDATA | ${content.names.map(({ name }) => name).join(' | ')})*`;
}

export const literal = (text: string): string => (text.includes('"') ? `'${text}'` : `"${text}"`);

/** The type and the default. */
export function attributeText({ type, values, presence, defaultValue }: AttributeDefinition): string {
  const parts = [
    type !== 'enumeration' && type,
    values.length > 0 && `(${values.join(' | ')})`,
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
