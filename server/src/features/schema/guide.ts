// Which schema speaks for an element, and what it says.
import { localNameOf, prefixOf } from '@xylem/parser/namespaces/names';
import type { Element } from '@xylem/parser/syntax/element';
import type { Binding } from '../../schema/binding/binding';
import { type AttributeInfo, type ElementInfo, sameName, type Schema } from '../../schema/schema';
import { stateIn } from '../../schema/state-at';
import { schemaForSchemas } from '../../schema/xsd/meta';

export interface Governed {
  readonly schema: Schema;
  readonly info: ElementInfo;
}

export const guidesOf = ({ isSchemaDocument, validators }: Binding): readonly Schema[] =>
  isSchemaDocument ? [schemaForSchemas()] : validators;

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
  return info.attributes.find((attribute) => sameName(attribute.name, name));
}
