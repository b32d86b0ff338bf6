// The tree that an assertion sees (XML Schema 1.1, 3.13.4.1): its element alone, with typed attributes and descendants.
import { excerpt } from '@xylem/parser/diagnostics';
import type { Scope } from '@xylem/parser/syntax';
import { builtInTypes } from '@xylem/xpath/datatypes';
import { type AtomicValue, fail, Kind, TreeBuilder, type XNode } from '@xylem/xpath/engine';
import type { Name } from '../../schema';
import { ANY_TYPE, simpleTypeOf, type Type } from '../components';
import { derivesFrom } from '../derivation';
import type { KeptAttribute } from './attributes';
import { typedValue } from './typed-values';

export interface KeptElement {
  readonly name: Name;
  readonly scope: Scope;
  readonly attributes: readonly KeptAttribute[];
  /** Undefined when it is not validated. */
  readonly type: Type | undefined;
  readonly isNil: boolean;
}

/** A start tag, text, or null for an end tag. */
export type KeptEvent = KeptElement | string | null;

const keptOf = ({ source }: XNode): KeptElement | KeptAttribute | undefined =>
  source as KeptElement | KeptAttribute | undefined;

function typedValueOf(node: XNode): readonly AtomicValue[] | undefined {
  const kept = keptOf(node);
  if (kept?.type === undefined) return undefined;
  const { type, scope } = kept;
  if ('isNil' in kept && kept.isNil) return [];
  const simple = simpleTypeOf(type);
  if (simple !== undefined) return typedValue(simple, node.stringValue, scope);
  if (type.kind === 'simple' || type.content === 'mixed') return undefined;
  return type.content === 'empty'
    ? []
    : fail('FOTY0012', `<${excerpt(node.name.local)}> holds elements, and so has no value.`);
}

function hasType(node: XNode, localName: string): boolean | undefined {
  const type = keptOf(node)?.type;
  if (type === undefined) return node.kind === Kind.Element ? localName === 'anyType' : undefined;
  const ancestor = localName === 'anyType' ? ANY_TYPE : builtInTypes('1.1').get(localName);
  return ancestor !== undefined && derivesFrom(type, ancestor);
}

/** The first event is the start of the element. */
export function subtreeOf(events: readonly KeptEvent[], uri: string | undefined): XNode {
  const builder = new TreeBuilder(uri);
  for (const event of events) {
    if (event === null) builder.close();
    else if (typeof event === 'string') builder.text(event);
    else {
      const node = builder.openElement(builder.name(event.name.namespace, event.name.qualifiedName));
      node.scope = event.scope;
      // The element itself is not valid yet, so it has no type.
      if (node.parent !== undefined) node.source = event;
      for (const attribute of event.attributes) {
        const { namespace, qualifiedName } = attribute.name;
        builder.attribute(builder.name(namespace, qualifiedName), attribute.value).source = attribute;
      }
    }
  }
  builder.tree.typedValue = typedValueOf;
  builder.tree.hasType = hasType;
  builder.tree.attributeType = (node) => (hasType(node, 'ID') ? 'ID' : undefined);
  return builder.finish();
}
