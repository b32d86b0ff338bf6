// Names, node tests and types, resolved against the static context.
import { excerpt } from '@xylem/parser/diagnostics';
import { XMLNS_NAMESPACE } from '@xylem/parser/syntax';
import type { StaticContext } from '../model/context';
import { fail } from '../model/errors';
import { Kind, type XNode } from '../model/node';
import { ANYTHING, type ItemType, type NodeType, type SequenceType } from '../model/sequence-type';
import { ANY_ATOMIC, ATOMIC_TYPES, type AtomicType, LIST_TYPES } from '../model/types';
import { nameKey, PREDECLARED, QName, XS } from '../names';
import { principalKind } from '../nodes/axes';
import {
  type Axis,
  type ItemTypeSyntax,
  type KindTest,
  type Name,
  nameText,
  type NodeTest,
  type TypeSyntax,
} from '../syntax/ast';

const KINDS = {
  node: undefined,
  text: Kind.Text,
  comment: Kind.Comment,
  'namespace-node': Kind.Namespace,
  'processing-instruction': Kind.Instruction,
  'document-node': Kind.Document,
  element: Kind.Element,
  attribute: Kind.Attribute,
  'schema-element': Kind.Element,
  'schema-attribute': Kind.Attribute,
};
const OTHER_TYPES = ['anyType', 'untyped', 'anySimpleType', ...LIST_TYPES.keys()];

export const namespaceIn = (statics: StaticContext, prefix: string): string | undefined =>
  statics.namespaceOf?.(prefix) ?? PREDECLARED.get(prefix);

function named(nodeKind: Kind | undefined, key?: string): NodeType {
  const test =
    nodeKind === undefined
      ? () => true
      : key === undefined
        ? (node: XNode) => node.kind === nodeKind
        : (node: XNode) => node.name.key === key && node.kind === nodeKind;
  return { kind: 'node', nodeKind, key, test };
}

export class Resolver {
  constructor(
    readonly source: string,
    readonly statics: StaticContext,
  ) {}

  /** `unprefixed` is the namespace of a name without a prefix. */
  name(name: Name, unprefixed = ''): QName {
    return new QName(this.uri(name, unprefixed), name.local, name.prefix);
  }

  typeName(name: Name): QName {
    return this.name(name, this.statics.namespaceOf?.(''));
  }

  atomicType(name: Name): AtomicType {
    const { uri, local } = this.typeName(name);
    return (
      (uri === XS ? ATOMIC_TYPES.get(local) : undefined) ??
      fail('XPST0051', `${excerpt(nameText(name))} is not an atomic type.`, name)
    );
  }

  sequenceType({ item, occurrence, start, end }: TypeSyntax): SequenceType {
    return { item: item && this.itemType(item), occurrence, text: this.source.slice(start, end) };
  }

  nodeTest(test: NodeTest, axis: Axis): NodeType {
    if (test.kind === 'kind-test') return this.kindTest(test);
    const nodeKind = principalKind(axis);
    const { prefix, local, uri: braced } = test.name;
    if (prefix === '*')
      return { ...named(nodeKind), test: (node) => node.kind === nodeKind && node.name.local === local };
    if (local === '*' && prefix === '' && braced === undefined) return named(nodeKind);
    const name = nodeKind === Kind.Element ? this.typeName(test.name) : this.name(test.name);
    if (local !== '*') return named(nodeKind, name.key);
    return { ...named(nodeKind), test: (node) => node.kind === nodeKind && node.name.uri === name.uri };
  }

  private uri(name: Name, unprefixed: string): string {
    if (name.uri === XMLNS_NAMESPACE) fail('XQST0070', `No name can be in the namespace ${name.uri}.`, name);
    if (name.uri !== undefined || name.prefix === '') return name.uri ?? unprefixed;
    return (
      namespaceIn(this.statics, name.prefix) ||
      fail('XPST0081', `The prefix ${excerpt(name.prefix)} is not declared.`, name)
    );
  }

  private itemType(type: ItemTypeSyntax): ItemType {
    const optional = (syntax: TypeSyntax | undefined): SequenceType => (syntax ? this.sequenceType(syntax) : ANYTHING);
    switch (type.kind) {
      case 'item':
        return { kind: 'item' };
      case 'kind-test':
        return this.kindTest(type);
      case 'atomic':
        return { kind: 'atomic', type: this.atomicType(type.name) };
      case 'array':
        return { kind: 'array', member: optional(type.member) };
      case 'map':
        return { kind: 'map', key: type.key ? this.atomicType(type.key) : ANY_ATOMIC, value: optional(type.value) };
      case 'function':
        return { kind: 'function', parameters: type.parameters?.map(optional), result: optional(type.result) };
    }
  }

  private kindTest({ test, name, type, element }: KindTest): NodeType {
    const nodeKind = KINDS[test];
    const plain = named(nodeKind, name && (nodeKind === Kind.Element ? this.typeName(name) : this.name(name)).key);
    if (test.startsWith('schema-'))
      fail('XPST0008', `${test}() needs an imported schema, and none can be imported.`, name);
    if (element !== undefined) {
      const inner = this.kindTest(element);
      const isContent = ({ kind }: XNode): boolean => kind === Kind.Element || kind === Kind.Text;
      const holdsOne = (content: XNode[]): boolean => content.length === 1 && inner.test(content[0]);
      return {
        ...plain,
        key: inner.key,
        test: (node) => node.kind === Kind.Document && holdsOne(node.children().filter(isContent)),
      };
    }
    if (type === undefined) return plain;
    const { uri, local } = this.typeName(type);
    if (uri !== XS || !(ATOMIC_TYPES.has(local) || OTHER_TYPES.includes(local)))
      fail('XPST0008', `There is no type ${excerpt(nameKey(uri, local))}.`, type);
    const annotations =
      nodeKind === Kind.Element
        ? ['anyType', 'untyped']
        : ['anyType', 'anySimpleType', 'anyAtomicType', 'untypedAtomic'];
    const takesUntyped = annotations.includes(local);
    const hasType = (node: XNode): boolean => node.tree.hasType?.(node, local) ?? takesUntyped;
    return { kind: 'node', nodeKind, key: undefined, test: (node) => plain.test(node) && hasType(node) };
  }
}
