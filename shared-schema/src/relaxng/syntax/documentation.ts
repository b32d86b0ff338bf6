// What the annotations of DTD Compatibility say.
import { collapse, type Documented, type SchemaPlace } from '@xylem/xpath/datatypes';
import { LONGEST_DOCUMENTATION } from '../limits';
import { ANNOTATIONS_NAMESPACE, type ForeignElement, type GrammarNode } from './model';

/** A comment on one of these speaks of its only child too. */
const WRAPPERS = new Set(['define', 'start', 'optional', 'zeroOrMore', 'oneOrMore', 'group']);

const textOf = (part: ForeignElement | string): string =>
  typeof part === 'string' ? part : part.children.map(textOf).join('');

/** Plain text, with an empty line between paragraphs. */
function ownDocumentation({ annotations }: GrammarNode): string | undefined {
  const text = annotations
    .filter(({ name }) => name.localName === 'documentation' && name.namespace === ANNOTATIONS_NAMESPACE)
    .map(textOf)
    .join('\n\n');
  const paragraphs = text.slice(0, LONGEST_DOCUMENTATION).split(/\n[ \t]*\n/);
  return paragraphs.map(collapse).filter(Boolean).join('\n\n') || undefined;
}

export function documentationOf(node: GrammarNode): string | undefined {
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

  get documentation(): string | undefined {
    for (const node of this.nodes) {
      const found = node && documentationOf(node);
      if (found !== undefined) return found;
    }
    return undefined;
  }
}
