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
import { builtIn, collapse, itemsOf, listOfType, type XsdVersion } from '@xylem/xpath/datatypes';
import { invalidValue, subjectOf, valueSpan } from '../../problems';
import type { AttributeEvent, ElementEvent } from '../../schema';
import { tagOf } from '../../wording';
import { grammarOf } from '../grammar';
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

function isFacet({ namespace, localName }: ExpandedName, version: XsdVersion): boolean {
  const grammar = grammarOf(version);
  if (namespace !== XSD_NAMESPACE || !Object.hasOwn(grammar, localName)) return false;
  return localName === 'assertion' || grammar[localName].attributes.includes('value');
}

const AVAILABILITY = /^(type|facet)(?:Available|(Un)available)$/;

/** A vc: attribute whose value is not of its type. */
export function faultOfCondition(element: ElementEvent, attributes: readonly AttributeEvent[]): Problem | undefined {
  for (const attribute of attributes) {
    const { namespace, localName } = attribute.name;
    if (namespace !== VERSIONING_NAMESPACE) continue;
    const isVersion = localName === 'minVersion' || localName === 'maxVersion';
    if (!isVersion && !AVAILABILITY.test(localName)) continue;
    const type = isVersion ? builtIn('decimal') : listOfType(builtIn('QName'));
    const refusal = type.refuse(attribute.value, element.scope);
    if (refusal) return invalidValue(valueSpan(attribute), subjectOf(element, attribute), attribute.value, refusal);
  }
  return undefined;
}

function areAll(value: string, scope: Scope, test: (name: ExpandedName) => unknown): boolean {
  return itemsOf(collapse(value)).every((name) =>
    test({ namespace: scope.uriOf(prefixOf(name)) ?? '', localName: localNameOf(name) }),
  );
}

/** XML Schema 1.1, 4.2.2 Conditional inclusion: the attribute that keeps an element from a processor of `version`. */
export function findExclusion(
  { scope }: ElementEvent,
  attributes: readonly AttributeEvent[],
  version: XsdVersion,
): AttributeEvent | undefined {
  return attributes.find((attribute) => {
    if (attribute.name.namespace !== VERSIONING_NAMESPACE) return false;
    const { name, value } = attribute;
    if (name.localName === 'minVersion') return Number(value) > Number(version);
    if (name.localName === 'maxVersion') return Number(value) <= Number(version);
    const [, what, negation] = AVAILABILITY.exec(name.localName) ?? [];
    const isKnown = (each: ExpandedName): unknown => (what === 'type' ? builtInType : isFacet)(each, version);
    return what !== undefined && areAll(value, scope, isKnown) === (negation !== undefined);
  });
}
