// Validation Rule: Element Locally Valid (Complex Type), clauses 3 to 5.
import { excerpt } from '@xylem/parser/diagnostics';
import { type ExpandedName, sameName, XSI_NAMESPACE } from '@xylem/parser/syntax';
import { ANY_SIMPLE_TYPE, type SimpleType } from '@xylem/xpath/datatypes';
import { intendedAttribute, invalid, missingAttributes, unknownAttribute } from '../../problems';
import type { AttributeEvent, ElementEvent, ValidationContext } from '../../schema';
import { tagOf } from '../../wording';
import type { AttributeUse, ComplexType } from '../components';
import { describeAttribute } from '../describe';
import { useOf, XSI_ATTRIBUTES } from '../known-attributes';
import type { Frame } from './frame';
import type { Identities } from './identities';
import type { Governing, Values } from './values';
import type { XsdSchema } from './xsd-schema';

/** Bounds the work on one tag, which cannot be paused. */
const MOST_UNKNOWN_ON_A_TAG = 2000;

export class AttributeChecker {
  /** The declared attributes that misspelt ones of the current tag stand for. */
  private meant: ExpandedName[] | undefined;
  private unknown = 0;
  private hasWildId = false;

  constructor(
    private readonly schema: XsdSchema,
    private readonly context: ValidationContext,
    private readonly values: Values,
    private readonly identities: Identities,
  ) {}

  check(frame: Frame, element: ElementEvent, attributes: readonly AttributeEvent[]): void {
    const { complex } = frame;
    let required = 0;
    this.meant = undefined;
    this.unknown = 0;
    this.hasWildId = false;
    for (let i = 0; i < attributes.length; i++) {
      const attribute = attributes[i];
      const use = complex?.attributes.get(attribute.name.key);
      if (use === undefined) this.checkUndeclared(frame, element, attribute, attributes);
      else {
        if (use.required) required++;
        this.checkValue(frame, element, attribute, use.declaration.type, use);
      }
    }
    if (complex === undefined) return;
    if (required < complex.requiredAttributeCount) this.reportMissing(frame, complex, element, attributes);
    if (complex.defaultedAttributes.length > 0) this.supplyDefaults(frame, complex, element, attributes);
  }

  private checkValue(
    frame: Frame,
    element: ElementEvent,
    attribute: AttributeEvent,
    type: SimpleType,
    governing: Governing | undefined,
  ): void {
    const isField = this.identities.hasTargets && this.identities.wants(frame.depth, attribute.name);
    if (!isField && type.takesAnything && governing?.constraint === undefined) return;
    const { value } = attribute;
    const isValid = this.values.check(value, type, governing, element, attribute);
    if (!isField) return;
    const field = isValid && {
      start: attribute.valueStart,
      end: attribute.valueEnd,
      key: this.values.keyOf(type, value, element.scope),
      text: value,
      isImplied: attribute.isDefault,
    };
    this.identities.give(frame.depth, attribute.name, field || 'invalid');
  }

  private checkUndeclared(
    frame: Frame,
    element: ElementEvent,
    attribute: AttributeEvent,
    all: readonly AttributeEvent[],
  ): void {
    const { name } = attribute;
    const builtIn = XSI_ATTRIBUTES.get(name.key);
    if (builtIn !== undefined) return this.checkValue(frame, element, attribute, builtIn.type, builtIn);
    const wildcard = frame.complex?.wildcard;
    if (wildcard?.takes(name)) {
      if (wildcard.process === 'skip') return;
      const declaration = this.schema.attributes.get(name.key);
      if (declaration?.type.identity === 'id' && this.schema.version === '1.0')
        this.checkSingleId(frame, element, attribute);
      if (declaration !== undefined || wildcard.process === 'lax') {
        return this.checkValue(frame, element, attribute, declaration?.type ?? ANY_SIMPLE_TYPE, declaration);
      }
    }
    if (++this.unknown <= MOST_UNKNOWN_ON_A_TAG) this.reportUnknown(frame, element, attribute, all);
  }

  private checkSingleId({ complex }: Frame, element: ElementEvent, attribute: AttributeEvent): void {
    const uses = [...(complex?.attributes.values() ?? [])];
    if (this.hasWildId || uses.some(({ declaration }) => declaration.type.identity === 'id')) {
      const message = `${excerpt(attribute.name.qualifiedName)} would be a second attribute of type ID on ${tagOf(element.name)}. Remove it.`;
      this.context.report(invalid('unknown-attribute', attribute, message));
    }
    this.hasWildId = true;
  }

  private reportUnknown(
    frame: Frame,
    element: ElementEvent,
    attribute: AttributeEvent,
    all: readonly AttributeEvent[],
  ): void {
    const { info, complex } = frame;
    const { namespace } = attribute.name;
    const isWild = complex?.wildcard?.takes(attribute.name) === true;
    const globals =
      namespace === XSI_NAMESPACE ? XSI_ATTRIBUTES.values() : isWild ? this.schema.attributes.values() : [];
    const candidates = [
      ...info.attributes,
      ...[...globals].map((declaration) => describeAttribute(useOf(declaration))),
    ];
    const intended = intendedAttribute(attribute, all, candidates);
    const found = unknownAttribute(element, attribute, info, intended);
    const undeclared = `The attribute ${excerpt(attribute.name.qualifiedName)} is not declared in the schema. Declare it, or remove it.`;
    this.context.report(isWild && intended === undefined ? { ...found, message: undeclared } : found);
    if (intended === undefined) return;
    (this.meant ??= []).push(intended.name);
    this.identities.excuse(frame.depth);
    if (intended.value.identity === 'id') this.values.noteGap();
  }

  private reportMissing(
    frame: Frame,
    complex: ComplexType,
    element: ElementEvent,
    attributes: readonly AttributeEvent[],
  ): void {
    const present = [...attributes.map(({ name }) => name), ...(this.meant ?? [])];
    const isMissing = ({ required, declaration }: AttributeUse): boolean =>
      required && !present.some((name) => sameName(name, declaration.name));
    const missing = [...complex.attributes.values()].filter(isMissing);
    if (missing.length === 0) return;
    this.context.report(missingAttributes(element, missing.map(describeAttribute)));
    this.identities.excuse(frame.depth);
    if (missing.some(({ declaration }) => declaration.type.identity === 'id')) this.values.noteGap();
  }

  /** A default matters to validity only as a reference or as a field. */
  private supplyDefaults(
    { depth }: Frame,
    complex: ComplexType,
    element: ElementEvent,
    attributes: readonly AttributeEvent[],
  ): void {
    for (const { declaration, constraint } of complex.defaultedAttributes) {
      const { name, type } = declaration;
      const isField = this.identities.hasTargets && this.identities.wants(depth, name);
      if (
        !(isField || type.hasIdentities) ||
        !constraint ||
        attributes.some((attribute) => sameName(attribute.name, name))
      )
        continue;
      this.values.noteDefault(constraint, type, element, true);
      const key = this.values.keyOf(type, constraint.value, constraint.scope);
      if (isField)
        this.identities.give(depth, name, {
          start: element.start,
          end: element.end,
          key,
          text: constraint.value,
          isImplied: true,
        });
    }
  }
}
