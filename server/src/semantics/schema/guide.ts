// Which schema speaks for an element, and what it says.
import { type Element, localNameOf, prefixOf, sameName, XSI_NAMESPACE } from '@xylem/parser/syntax';
import {
  apparentVersion,
  type AttributeInfo,
  type Binding,
  type ElementInfo,
  type Schema,
  stateIn,
} from '@xylem/schema/core';
import { schemaForSchemas } from '@xylem/schema/xsd';

export interface Governed {
  readonly schema: Schema;
  readonly info: ElementInfo;
}

export const guidesOf = ({ isSchemaDocument, subject, validators }: Binding): readonly Schema[] =>
  isSchemaDocument
    ? [schemaForSchemas(apparentVersion(subject.tree, subject.settings.validation.xsdVersion))]
    : validators;

export function governing(binding: Binding, element: Element): Governed | undefined {
  for (const schema of guidesOf(binding)) {
    const info = stateIn(schema, element).element;
    if (info !== undefined) return { schema, info };
  }
  return undefined;
}

export function attributeNamed(
  { schema, info }: Governed,
  element: Element,
  qualifiedName: string,
): AttributeInfo | undefined {
  const prefix = schema.usesNamespaces ? prefixOf(qualifiedName) : '';
  const namespace = prefix === '' ? '' : element.scope.uriOf(prefix);
  if (namespace === undefined) return undefined;
  const name = { namespace, localName: prefix === '' ? qualifiedName : localNameOf(qualifiedName) };
  const isMeant = (attribute: AttributeInfo): boolean => sameName(attribute.name, name);
  return info.attributes.find(isMeant) ?? info.admittedAttributes?.find(isMeant);
}

export const isXsiType = (element: Element, attributeName: string): boolean =>
  localNameOf(attributeName) === 'type' &&
  prefixOf(attributeName) !== '' &&
  element.scope.uriOf(prefixOf(attributeName)) === XSI_NAMESPACE;
