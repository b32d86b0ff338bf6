// The attributes of the xml and xsi namespaces, which need no schema document.
import { keyOf, Scope, XML_NAMESPACE, XSI_NAMESPACE } from '@xylem/parser/syntax';
import { builtIn, listOfType, restricted, type SimpleType, unionOf } from '@xylem/xpath/datatypes';
import type { AttributeDeclaration, AttributeUse } from './components';

export function enumerated(...values: string[]): SimpleType {
  const scope = new Scope();
  return restricted(builtIn('token'), { enumeration: values.map((value) => ({ value, scope })) });
}

export const useOf = (declaration: AttributeDeclaration, required = false): AttributeUse => ({
  declaration,
  required,
  constraint: declaration.constraint,
  source: undefined,
  isInheritable: declaration.isInheritable,
});

function declare(namespace: string, rows: Record<string, [SimpleType, string]>): Map<string, AttributeDeclaration> {
  return new Map(
    Object.entries(rows).map(([localName, [type, documentation]]) => {
      const name = { namespace, localName };
      return [keyOf(namespace, localName), { name, type, constraint: undefined, source: { documentation } }];
    }),
  );
}

export const XML_ATTRIBUTES: ReadonlyMap<string, AttributeDeclaration> = declare(XML_NAMESPACE, {
  lang: [unionOf([builtIn('language'), enumerated('')]), 'The language of the content.'],
  space: [enumerated('default', 'preserve'), 'Whether the white space in the content must be kept.'],
  base: [builtIn('anyURI'), 'The address against which relative addresses in the content are resolved.'],
  id: [builtIn('ID'), 'A name for the element that is unique in the document.'],
});

export const XSI_ATTRIBUTES: ReadonlyMap<string, AttributeDeclaration> = declare(XSI_NAMESPACE, {
  type: [builtIn('QName'), 'The type of the element, which must be derived from the declared one.'],
  nil: [builtIn('boolean'), 'Whether the element stands for no value.'],
  schemaLocation: [listOfType(builtIn('anyURI')), 'Pairs of a namespace and the address of its schema.'],
  noNamespaceSchemaLocation: [builtIn('anyURI'), 'The address of the schema for elements in no namespace.'],
});
