import { keyOfName } from '../components';
import type { DocumentSet } from '../documents/document-set';
import type { SchemaNode } from '../documents/node';
import { report } from '../documents/report';
import { globalNameOf, SPACE_NOUNS, Symbols } from '../documents/symbols';
import type { GlobalComponent, SymbolSpace, XsdSchema } from '../instance/xsd-schema';
import { XML_ATTRIBUTES } from '../known-attributes';
import { buildAttribute, buildAttributeGroup, defaultAttributesOf } from './attributes';
import { Builder } from './builder';
import { buildElement, formSubstitutionGroups } from './elements';
import { buildOpenContent } from './open-content';
import { buildGroupDefinition } from './particles';
import { checkRedefinition } from './redefinitions';
import { buildType } from './types';

const BUILD = new Map<string, (builder: Builder, node: SchemaNode) => unknown>([
  ['element', buildElement],
  ['attribute', buildAttribute],
  ['simpleType', buildType],
  ['complexType', buildType],
  ['group', buildGroupDefinition],
  ['attributeGroup', buildAttributeGroup],
  ['defaultOpenContent', buildOpenContent],
  ['notation', checkNotationDeclaration],
]);

function checkNotationDeclaration(_: Builder, node: SchemaNode): void {
  if (!node.has('public') && !node.has('system'))
    report(node, node, 'invalid-schema', '<notation> needs a public or a system identifier.');
}

/** Builds and checks every component, used or not. The problems go to the documents. */
export function buildSchema(set: DocumentSet): XsdSchema {
  const builder = new Builder(new Symbols(set), set.version);
  for (const node of builder.symbols.nodes.flatMap((child) => (child.kind === 'redefine' ? child.children : child))) {
    BUILD.get(node.kind)?.(builder, node);
  }
  for (const { root } of set.documents) if (root) defaultAttributesOf(builder, root);
  // The list grows as it is worked through.
  for (const work of builder.pending) work();
  publish(builder, set);
  formSubstitutionGroups(builder);
  for (const check of builder.checks) check();
  for (const [node, original] of builder.symbols.originals) checkRedefinition(builder, node, original);
  return builder.schema;
}

function publish(builder: Builder, { documents }: DocumentSet): void {
  const { schema, symbols } = builder;
  const enter = <T>(
    space: SymbolSpace,
    map: Map<string, T>,
    build: (builder: Builder, node: SchemaNode) => T,
  ): void => {
    for (const node of symbols.table(space).values()) map.set(keyOfName(globalNameOf(node)), build(builder, node));
  };
  for (const [key, attribute] of XML_ATTRIBUTES) schema.attributes.set(key, attribute);
  enter('element', schema.elements, buildElement);
  enter('attribute', schema.attributes, buildAttribute);
  enter('type', schema.types, buildType);
  for (const { root, targetNamespace } of documents) if (root) schema.targetNamespaces.add(targetNamespace);
  for (const space of Object.keys(SPACE_NOUNS) as SymbolSpace[]) {
    schema.declared.set(space, [...symbols.table(space).values()].map(globalComponent));
  }
}

const globalComponent = (node: SchemaNode): GlobalComponent => ({
  name: globalNameOf(node),
  place: node.place,
  get documentation() {
    return node.documentation;
  },
});
