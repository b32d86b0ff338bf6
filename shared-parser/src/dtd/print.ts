// The parts of declarations as text, without white space.
import type { AttributeDefinition, ContentSpec, Particle } from './model';

function printParticle(particle: Particle): string {
  if (particle.kind === 'name') return particle.name + particle.occurrence;
  return `(${particle.particles.map(printParticle).join(particle.kind === 'choice' ? '|' : ',')})${particle.occurrence}`;
}

export function printContent(content: ContentSpec): string {
  if (content.kind === 'children') return printParticle(content.particle);
  if (content.kind !== 'mixed') return content.kind.toUpperCase();
  return content.names.length === 0 ? '(#PCDATA)' : `(#PCDATA|${content.names.map(({ name }) => name).join('|')})*`;
}

export function printType({ type, values }: AttributeDefinition): string {
  const choices = `(${values.join('|')})`;
  return type === 'enumeration' ? choices : type === 'NOTATION' ? `NOTATION ${choices}` : type;
}
