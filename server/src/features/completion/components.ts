// The names of types, elements, groups and attributes as values: in a schema document, and in `xsi:type`.
import { type Element, XML_NAMESPACE, XSD_NAMESPACE } from '@xylem/parser/syntax';
import { apparentVersion, type Binding, type ValueChoice, type ValueInfo } from '@xylem/schema/core';
import { builtInTypes, type XsdVersion } from '@xylem/xpath/datatypes';
import type { XmlDocument } from '../../semantics/document';
import {
  type ComponentKind,
  declarationsOf,
  documentationOf,
  type Mention,
  reachableFiles,
  referredKind,
  schemaFile,
} from '../../semantics/schema/components';
import { governing, isXsiType } from '../../semantics/schema/guide';

const XML_ATTRIBUTES = ['lang', 'space', 'base', 'id'];

/** Undefined when the attribute names no component. */
export function componentChoices(
  document: XmlDocument,
  binding: Binding,
  element: Element,
  attributeName: string,
): ValueInfo | undefined {
  if (isXsiType(element, attributeName)) return { choices: typeChoices(binding, element, attributeName) };
  const kind = binding.isSchemaDocument ? referredKind(element, attributeName) : undefined;
  if (kind === undefined) return undefined;
  const own = schemaFile(document);
  const imports = [...(document.tree.root?.childElements() ?? [])].filter(({ localName }) => localName === 'import');
  // A schema document may refer only to the namespaces that it imports itself.
  const visible = new Set([own.namespace, ...imports.map((each) => each.attribute('namespace')?.value.trim() ?? '')]);
  const variety = kind === 'type' ? varietyWanted(element, attributeName) : undefined;
  const declared = reachableFiles(own, binding.sources)
    .filter(({ namespace }) => visible.has(namespace))
    .flatMap((file) => declarationsOf(file, kind))
    .filter((found) => fits(found, variety) && !isAround(found, element, attributeName));
  const version = apparentVersion(document.tree, binding.subject.settings.validation.xsdVersion);
  return { choices: [...declared.map(choiceOf), ...builtIns(kind, variety, visible, version)] };
}

/** A half-typed name leaves the element without a type, so the question is put without the attribute. */
function typeChoices(binding: Binding, element: Element, attributeName: string): readonly ValueChoice[] {
  const attribute = element.attribute(attributeName);
  const bare = attribute ? element.tree.edit(attribute.start, attribute.end, '').elementAt(element.start) : element;
  return (bare && governing(binding, bare)?.info.typeChoices) ?? [];
}

type Variety = 'simpleType' | 'complexType' | undefined;

function varietyWanted({ localName, parent }: Element, attributeName: string): Variety {
  if (attributeName === 'type') return localName === 'attribute' ? 'simpleType' : undefined;
  if (attributeName !== 'base' || parent?.localName === 'simpleType') return 'simpleType';
  return parent?.localName === 'complexContent' || localName === 'restriction' ? 'complexType' : undefined;
}

const fits = ({ element: { localName } }: Mention, variety: Variety): boolean =>
  localName !== 'keyref' && (variety === undefined || localName === variety);

/** A type cannot be derived from itself, unless it is being redefined. An element may well contain itself. */
function isAround({ element: declaration, kind }: Mention, user: Element, attributeName: string): boolean {
  const mayRecur = attributeName === 'type' || (attributeName === 'ref' && kind === 'element');
  if (mayRecur || kind === 'identity' || declaration.tree !== user.tree || declaration.parent?.parent !== undefined)
    return false;
  return declaration.start <= user.start && user.start < declaration.end;
}

function choiceOf({ name, element, file, start, end }: Mention): ValueChoice {
  return {
    value: name.localName,
    namespace: name.namespace,
    place: { uri: file.uri, start, end },
    get documentation() {
      return documentationOf(element);
    },
  };
}

function builtIns(
  kind: ComponentKind,
  variety: Variety,
  visible: ReadonlySet<string>,
  version: XsdVersion,
): ValueChoice[] {
  if (kind === 'attribute' && visible.has(XML_NAMESPACE))
    return XML_ATTRIBUTES.map((value) => ({ value, namespace: XML_NAMESPACE }));
  if (kind !== 'type') return [];
  const names = [
    ...(variety === 'complexType' ? [] : builtInTypes(version).keys()),
    ...(variety === 'simpleType' ? [] : ['anyType']),
  ];
  return names.map((value) => ({ value, namespace: XSD_NAMESPACE }));
}
