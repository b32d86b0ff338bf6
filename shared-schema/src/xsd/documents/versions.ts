// Telling XML Schema 1.1 from mistakes, and the vc: attributes with which one document serves both versions.
import type { Problem } from '@xylem/parser/diagnostics';
import {
  type ExpandedName,
  localNameOf,
  prefixOf,
  type Scope,
  VERSIONING_NAMESPACE,
  XSD_NAMESPACE,
} from '@xylem/parser/syntax';
import { collapse, itemsOf } from '@xylem/xpath/datatypes';
import type { AttributeEvent, ElementEvent } from '../../schema';
import { tagOf } from '../../wording';
import { GRAMMAR } from '../grammar';
import { builtInType } from '../instance/xsd-schema';
import { needsVersion11 } from '../problems';

const ELEMENTS_11 = new Set([
  'assert',
  'assertion',
  'alternative',
  'openContent',
  'defaultOpenContent',
  'override',
  'explicitTimezone',
]);
const ATTRIBUTES_11 = new Set([
  'defaultAttributes',
  'defaultAttributesApply',
  'xpathDefaultNamespace',
  'notNamespace',
  'notQName',
  'inheritable',
]);
const TYPES_11 = new Set(['anyAtomicType', 'dateTimeStamp', 'dayTimeDuration', 'yearMonthDuration', 'error']);

export const isTypeOf11 = ({ namespace, localName }: ExpandedName): boolean =>
  namespace === XSD_NAMESPACE && TYPES_11.has(localName);

export function findVersion11(element: ElementEvent, attributes: readonly AttributeEvent[]): Problem | undefined {
  const kind = element.name.localName;
  const isInAll = element.parent?.name.localName === 'all';
  if (ELEMENTS_11.has(kind)) return needsVersion11(element, tagOf(element.name));
  if (isInAll && (kind === 'any' || kind === 'group'))
    return needsVersion11(element, `${tagOf(element.name)} in an <all> group`);
  for (const attribute of attributes) {
    const what = useOf11(kind, attribute, isInAll);
    if (what !== undefined) return needsVersion11(attribute, what);
  }
  return undefined;
}

function useOf11(kind: string, attribute: AttributeEvent, isInAll: boolean): string | undefined {
  const { key } = attribute.name;
  if (ATTRIBUTES_11.has(key)) return `the attribute ${key}`;
  if (key === 'targetNamespace' && (kind === 'element' || kind === 'attribute')) return `targetNamespace on <${kind}>`;
  if (key === 'ref' && (kind === 'key' || kind === 'keyref' || kind === 'unique')) return `ref on <${kind}>`;
  if (key === 'substitutionGroup' && itemsOf(collapse(attribute.value)).length > 1)
    return 'several substitution groups';
  const repeats = key === 'maxOccurs' && isInAll && (attribute.value === 'unbounded' || Number(attribute.value) > 1);
  return repeats ? 'a maxOccurs above 1 in an <all> group' : undefined;
}

const isFacet = ({ namespace, localName }: ExpandedName): boolean =>
  namespace === XSD_NAMESPACE && Object.hasOwn(GRAMMAR, localName) && GRAMMAR[localName].attributes.includes('value');

function areAll(value: string, scope: Scope, test: (name: ExpandedName) => unknown): boolean {
  return itemsOf(collapse(value)).every((name) =>
    test({ namespace: scope.uriOf(prefixOf(name)) ?? '', localName: localNameOf(name) }),
  );
}

/** XML Schema 1.1, 4.2.2 Conditional inclusion: the attribute that keeps an element from a 1.0 processor. */
export function findExclusion(
  { scope }: ElementEvent,
  attributes: readonly AttributeEvent[],
): AttributeEvent | undefined {
  return attributes.find((attribute) => {
    if (attribute.name.namespace !== VERSIONING_NAMESPACE) return false;
    const { name, value } = attribute;
    if (name.localName === 'minVersion') return Number(value) > 1;
    if (name.localName === 'maxVersion') return Number(value) <= 1;
    const [, what, negation] = /^(type|facet)(?:Available|(Un)available)$/.exec(name.localName) ?? [];
    return (
      what !== undefined && areAll(value, scope, what === 'type' ? builtInType : isFacet) === (negation !== undefined)
    );
  });
}
