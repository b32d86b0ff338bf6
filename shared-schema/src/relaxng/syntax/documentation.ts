// What the annotations of DTD Compatibility say.
import { XML_NAMESPACE } from '@xylem/parser/syntax';
import type { Documentation, Documented, Markup, SchemaPlace } from '@xylem/xpath/datatypes';
import { DEEPEST_MARKUP, documentationFrom, LONGEST_DOCUMENTATION } from '../../notes';
import { spell } from '../../wording';
import {
  ANNOTATIONS_NAMESPACE,
  type ForeignAttribute,
  type ForeignElement,
  type GrammarNode,
  RELAX_NG_NAMESPACE,
} from './model';

/** A comment on one of these speaks of its only child too. */
const WRAPPERS = new Set(['define', 'start', 'optional', 'zeroOrMore', 'oneOrMore', 'group']);

/** With its prefix, or else with the declaration that it must have had. */
function markupOf(
  { name, scope, attributes, children }: ForeignElement,
  depth: number,
  room: { left: number },
): Markup {
  const spelt = spell(name, scope) ?? name.localName;
  const isDeclared =
    spelt === name.localName && name.namespace !== '' && name.namespace !== RELAX_NG_NAMESPACE && depth === 1;
  const content: (Markup | string)[] = [];
  for (const part of depth < DEEPEST_MARKUP ? children : []) {
    if (room.left-- <= 0) break;
    const last = content.at(-1);
    if (typeof part !== 'string') content.push(markupOf(part, depth + 1, room));
    else {
      const text = part.slice(0, room.left);
      room.left -= text.length;
      if (typeof last === 'string') content[content.length - 1] = last + text;
      else content.push(text);
    }
  }
  const written = attributes.map((each) => [spell(each.name, scope, true) ?? each.name.localName, each.value] as const);
  return { name: spelt, attributes: isDeclared ? [['xmlns', name.namespace], ...written] : written, children: content };
}

const languageIn = (attributes: readonly ForeignAttribute[]): string | undefined =>
  attributes.find(({ name }) => name.localName === 'lang' && name.namespace === XML_NAMESPACE)?.value.trim();

function ownDocumentation({ annotations }: GrammarNode): Documentation | undefined {
  const room = { left: LONGEST_DOCUMENTATION };
  return documentationFrom(
    annotations
      .filter(({ name }) => name.localName === 'documentation' && name.namespace === ANNOTATIONS_NAMESPACE)
      .map((note) => ({ language: languageIn(note.attributes), content: markupOf(note, 0, room).children })),
  );
}

export function documentationOf(node: GrammarNode): Documentation | undefined {
  const first = node.children.at(0);
  const isInside = node.kind === 'define' ? node.children.length === 1 : first?.kind === 'name';
  let found = ownDocumentation(node) ?? (first && isInside ? ownDocumentation(first) : undefined);
  for (let outer = node.parent; outer?.children.length === 1 && WRAPPERS.has(outer.kind); outer = outer.parent)
    found ??= ownDocumentation(outer);
  return found;
}

export const defaultValueOf = ({ foreignAttributes }: GrammarNode): string | undefined =>
  foreignAttributes.find(({ name }) => name.localName === 'defaultValue' && name.namespace === ANNOTATIONS_NAMESPACE)
    ?.value;

/** Describes something by the first of its nodes that has something to say. */
export class Described implements Documented {
  constructor(private readonly nodes: readonly (GrammarNode | undefined)[]) {}

  get place(): SchemaPlace | undefined {
    return this.nodes.find(Boolean)?.place;
  }

  get documentation(): Documentation | undefined {
    for (const node of this.nodes) {
      const found = node && documentationOf(node);
      if (found !== undefined) return found;
    }
    return undefined;
  }
}
