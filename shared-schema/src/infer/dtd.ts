// Writes what the examples show as a DTD.
import { escapeXml } from '@xylem/parser/format';
import { markOf, type Particle, sequenceOf } from './content-model';
import type { AttributeUse, ElementUsage, Examples } from './examples';
import { laidOut } from './writing';

function particleText(particle: Particle<ElementUsage>): string {
  if (particle.kind === 'child') return particle.child.name.localName + markOf(particle);
  return laidOut(
    '(',
    particle.items.map(particleText),
    particle.kind === 'choice' ? ' |' : ',',
    `)${markOf(particle)}`,
  );
}

function contentText({ content, hasMarkup, order }: ElementUsage): string {
  // EMPTY forbids even a comment.
  if (content === 'empty' && !hasMarkup) return 'EMPTY';
  if (content === 'empty' || content === 'text') return '(#PCDATA)';
  if (content === 'mixed')
    return laidOut('(', ['#PCDATA', ...order.children.map(({ name }) => name.localName)], ' |', ')*');
  const items = sequenceOf(order);
  const isGroup = items.length === 1 && items[0].kind !== 'child';
  return particleText(isGroup ? items[0] : { kind: 'sequence', items, isOptional: false, repeats: false });
}

function attributeText({ name, values, count, constant }: AttributeUse, on: ElementUsage, examples: Examples): string {
  const written = name.qualifiedName;
  const isRequired = count === on.count;
  if (/^xmlns(:|$)/.test(written)) {
    const isFixed = isRequired && constant !== undefined;
    return `${written} CDATA ${isFixed ? `#FIXED "${escapeXml(constant, { attribute: true })}"` : '#IMPLIED'}`;
  }
  let type = values.typeFor(written) === 'boolean' ? '(true | false)' : 'CDATA';
  // XML and xml:id prescribe these two.
  if (written === 'xml:space' && examples.hasSoundSpaces) type = '(default | preserve)';
  if (written === 'xml:id' && examples.hasSoundIds) type = 'ID';
  return `${written} ${type} ${isRequired ? '#REQUIRED' : '#IMPLIED'}`;
}

export function writeDtd(examples: Examples): string {
  const declarations = [...examples.elements.values()].map((element) => {
    const name = element.name.localName;
    const attributes = [...element.attributes.values()].map((use) => attributeText(use, element, examples));
    const gap = attributes.length > 1 ? '\n  ' : ' ';
    const list = attributes.length > 0 ? `<!ATTLIST ${name}${gap}${attributes.join(gap)}>\n` : '';
    return `<!ELEMENT ${name} ${contentText(element)}>\n${list}`;
  });
  return declarations.join('\n');
}
