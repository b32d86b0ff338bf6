// The attributes of an element as expressions see them: the written ones and the defaults, each with what governs it.
import { type ExpandedName, sameName, type Scope } from '@xylem/parser/syntax';
import type { SimpleType } from '@xylem/xpath/datatypes';
import type { AttributeEvent, ElementEvent } from '../../schema';
import { spell } from '../../wording';
import type { AttributeDeclaration, ComplexType } from '../components';
import { XSI_ATTRIBUTES } from '../known-attributes';

/** What is needed of the schema. */
export interface GlobalAttributes {
  readonly attributes: ReadonlyMap<string, AttributeDeclaration>;
}

export interface KeptAttribute {
  readonly name: ExpandedName & { readonly qualifiedName: string };
  readonly value: string;
  readonly scope: Scope;
  readonly type: SimpleType | undefined;
  readonly isInheritable: boolean;
}

export function keptAttributes(
  schema: GlobalAttributes,
  complex: ComplexType | undefined,
  { scope }: ElementEvent,
  attributes: readonly AttributeEvent[],
): KeptAttribute[] {
  const isAssessed = complex?.wildcard !== undefined && complex.wildcard.process !== 'skip';
  const kept = attributes.map(({ name, value }): KeptAttribute => {
    const use = complex?.attributes.get(name.key);
    const declaration =
      use?.declaration ??
      (complex && XSI_ATTRIBUTES.get(name.key)) ??
      (isAssessed ? schema.attributes.get(name.key) : undefined);
    return { name, value, scope, type: declaration?.type, isInheritable: (use ?? declaration)?.isInheritable === true };
  });
  for (const { declaration, constraint, isInheritable = false } of complex?.defaultedAttributes ?? []) {
    if (!constraint || attributes.some(({ name }) => sameName(name, declaration.name))) continue;
    const name = {
      ...declaration.name,
      qualifiedName:
        declaration.name.namespace === ''
          ? declaration.name.localName
          : (spell(declaration.name, scope) ?? declaration.name.localName),
    };
    kept.push({ name, value: constraint.value, scope: constraint.scope, type: declaration.type, isInheritable });
  }
  return kept;
}
