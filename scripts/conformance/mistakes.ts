// Makes one mistake at a time in a valid document. The schema is asked only so that each edit really is a mistake.
import { attributeNamed, type Governed, governing } from '../../server/src/semantics/schema/guide';
import { span, type Span, type TextChange } from '../../shared-parser/src/diagnostics/problem';
import type { Element } from '../../shared-parser/src/syntax/element';
import type { SyntaxTree } from '../../shared-parser/src/syntax/tree';
import type { Binding } from '../../shared-schema/src/binding/bound';
import type { ValueInfo } from '../../shared-schema/src/schema';

export interface Mistake extends TextChange {
  readonly kind: string;
  /** Where the error belongs, in the changed text. */
  readonly within: Span;
}

type Maker = (element: Element, governed: Governed, binding: Binding) => Mistake | undefined;

/** For each document and kind of mistake, spread evenly. */
const SAMPLES = 15;
const WRONG = 'w r o n g';

const replacing = (kind: string, { start, end }: Span, text: string): Mistake => {
  return { kind, start, end, text, within: span(start, start + text.length) };
};

const isStrict = (value: ValueInfo | undefined): boolean =>
  value !== undefined && /boolean|decimal|nteger|date|Amount|Numeric|Quantity|NMTOKEN$|^ID/.test(value.typeName ?? '');

const isEnumerated = (value: ValueInfo | undefined): boolean => (value?.choices.length ?? 0) > 2 && !value?.isOpen;

const MAKERS: Maker[] = [
  (element, _, binding) => {
    const { tree, parent, name, startTag, endTag } = element;
    // A wildcard takes any name.
    if (parent && governing(binding, parent)?.info.hasWildcard) return undefined;
    const misspelt = `${name}x`;
    const rest = endTag
      ? `${tree.slice(startTag.nameEnd, endTag.nameStart)}${misspelt}>`
      : tree.slice(startTag.nameEnd, element.end);
    const within = span(startTag.nameStart, startTag.nameEnd + 1);
    return { ...replacing('misspelt element', element, `<${misspelt}${rest}`), within };
  },
  ({ parent, start, end, name, localName }, _, binding) => {
    const required =
      parent &&
      governing(binding, parent)?.info.requiredChildren.some((child) =>
        [name, localName].includes(child.name.localName),
      );
    if (!parent || !required || [...parent.childElements()].filter((child) => child.name === name).length > 1)
      return undefined;
    return {
      ...replacing('missing child', span(start, end), ''),
      within: span(parent.start, parent.end - (end - start)),
    };
  },
  (element, governed) => {
    const attribute = element.attributes.find(({ name }) => {
      const value = attributeNamed(governed, element, name)?.value;
      return isStrict(value) || isEnumerated(value);
    });
    if (attribute) return replacing('wrong value', attribute.valueSpan, WRONG);
    const { value } = governed.info;
    const isTyped = element.endTag && (isStrict(value) || isEnumerated(value));
    return isTyped ? replacing('wrong value', span(element.contentStart, element.contentEnd), WRONG) : undefined;
  },
  ({ startTag }, { info }) =>
    info.typeName === 'xs:anyType'
      ? undefined
      : replacing('unknown attribute', span(startTag.nameEnd, startTag.nameEnd), ' unknown="1"'),
];

export function mistakesIn(tree: SyntaxTree, binding: Binding): Mistake[] {
  const elements = tree.root ? [tree.root] : [];
  for (const element of elements) elements.push(...element.childElements());
  const known = elements.flatMap((element) => {
    const governed = governing(binding, element);
    return governed ? [{ element, governed }] : [];
  });
  return MAKERS.flatMap((make) => {
    const all = known.flatMap(({ element, governed }) => make(element, governed, binding) ?? []);
    return all.filter((_, i) => i % Math.ceil(all.length / SAMPLES) === 0);
  });
}
