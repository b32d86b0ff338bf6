// Telling XML Schema 1.1 from mistakes, and the vc: attributes with which one document serves both versions.
import type { Problem } from '@xylem/parser/diagnostics/problem';
import { localNameOf, prefixOf } from '@xylem/parser/namespaces/names';
import type { Scope } from '@xylem/parser/namespaces/scope';
import type { AttributeEvent, ElementEvent, ExpandedName } from '../../schema';
import { tagOf } from '../../wording';
import { GRAMMAR } from '../grammar';
import { VERSIONING_NAMESPACE, XSD_NAMESPACE } from '../names';
import { needsVersion11 } from '../problems';
import { collapse, itemsOf } from '../values/white-space';
import { builtInType } from '../xsd-schema';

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
  if (ELEMENTS_11.has(element.name.localName)) return needsVersion11(element, tagOf(element.name));
  const attribute = attributes.find(({ name }) => ATTRIBUTES_11.has(name.key));
  return attribute && needsVersion11(attribute, `the attribute ${attribute.name.localName}`);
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
