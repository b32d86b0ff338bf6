// The validity constraints on the attributes of one document.
import { type Span, span } from '@xylem/parser/diagnostics/problem';
import { excerpt } from '@xylem/parser/diagnostics/wording';
import type { Dtd } from '@xylem/parser/dtd/model';
import {
  duplicateId,
  type Expectation,
  intendedAttribute,
  invalidValue,
  missingAttributes,
  oneOf,
  subjectOf,
  unknownAttribute,
  unresolvedId,
  valueSpan,
} from '../problems';
import type { AttributeEvent, ElementEvent, ValidationContext } from '../schema';
import { type DtdAttribute, type ElementType, unparsedEntities } from './element-type';
import { collapsed, syntaxExpected } from './values';

export interface AttributeRules {
  readonly dtd: Dtd;
  /** Whether declarations may have been lost to a mistake, so that what is undeclared is not reported. */
  readonly isPartial: boolean;
  /** Given for a standalone document: reports that it relies on an external declaration. */
  readonly reliesOn: ((at: Span, cause: string) => void) | undefined;
}

export class AttributeChecker {
  private readonly ids = new Map<string, Span>();
  /** The values of attributes without a declaration. Any of them may have been meant as an ID. */
  private readonly possibleIds = new Set<string>();
  /** IDs that have an error. Each may have been meant as one that is missed. */
  private spoiltIds = 0;
  private readonly forwardReferences: (Span & { readonly id: string })[] = [];

  constructor(
    private readonly context: ValidationContext,
    private readonly rules: AttributeRules,
  ) {}

  check(element: ElementEvent, attributes: readonly AttributeEvent[], type: ElementType): void {
    let required = 0;
    let intended: Set<DtdAttribute> | undefined;
    for (const attribute of attributes) {
      const declared = type.attributesByName.get(attribute.name.key);
      if (declared !== undefined) {
        if (declared.required) required++;
        this.checkValue(element, attribute, declared);
        continue;
      }
      this.possibleIds.add(attribute.value);
      if (this.rules.isPartial || attribute.isDefault) continue;
      // VC: Attribute Value Type
      const meant = intendedAttribute(attribute, attributes, type.attributes);
      if (meant !== undefined) (intended ??= new Set()).add(meant);
      this.context.report(unknownAttribute(element, attribute, type, meant));
    }
    if (required === type.requiredAttributes.length) return;
    // VC: Required Attribute
    const present = new Set(attributes.map(({ name }) => name.key));
    const missing = type.requiredAttributes.filter((each) => !present.has(each.name.localName) && !intended?.has(each));
    if (missing.length > 0) this.context.report(missingAttributes(element, missing));
  }

  /** For an element without a declaration. */
  pass(attributes: readonly AttributeEvent[]): void {
    for (const { value } of attributes) this.possibleIds.add(value);
  }

  // VC: IDREF
  checkReferences(): void {
    const reported = new Set<string>();
    for (const reference of this.forwardReferences) {
      const { id } = reference;
      if (this.ids.has(id) || this.possibleIds.has(id) || reported.has(id)) continue;
      // One ID that is misspelt or gone is one mistake, however many refer to it.
      reported.add(id);
      if (reported.size > this.spoiltIds) this.context.report(unresolvedId(reference, id, this.ids.keys()));
      if (reported.size > MOST_UNRESOLVED) return;
    }
  }

  private checkValue(element: ElementEvent, attribute: AttributeEvent, declared: DtdAttribute): void {
    const { definition } = declared;
    const value = definition.type === 'CDATA' ? attribute.value : collapsed(attribute.value);
    if (definition.external) this.checkStandalone(attribute, value);
    const syntax = syntaxExpected(definition, value, this.context.tree.options.namespaces);
    // A default of the wrong form is reported at its declaration.
    if (syntax !== undefined && attribute.isDefault) return;
    if (syntax !== undefined && definition.type === 'ID') this.spoiltIds++;
    // VC: Fixed Attribute Default
    const { fixed } = declared.value;
    const expected =
      fixed !== undefined && value !== fixed ? oneOf([fixed]) : (syntax ?? this.checkNames(attribute, declared, value));
    if (expected === undefined) return;
    const found = invalidValue(placeOfValue(attribute), subjectOf(element, attribute), value, expected, declared);
    this.context.report(attribute.isDefault || attribute.rawValue === '' ? { ...found, fixes: [] } : found);
  }

  private checkNames(attribute: AttributeEvent, { definition }: DtdAttribute, value: string): Expectation | undefined {
    const { type } = definition;
    if (type === 'ID' && !attribute.isDefault) {
      // VC: ID
      const first = this.ids.get(value);
      if (first === undefined) this.ids.set(value, valueSpan(attribute));
      else {
        this.spoiltIds++;
        this.context.report(duplicateId(valueSpan(attribute), value, first));
      }
    } else if (type === 'IDREF' || type === 'IDREFS') this.noteReferences(attribute, value);
    else if (type === 'ENTITY' || type === 'ENTITIES') return this.entityExpected(value);
    return undefined;
  }

  private noteReferences(attribute: AttributeEvent, value: string): void {
    const whole = placeOfValue(attribute);
    const isPlain =
      !attribute.isDefault &&
      whole.end - whole.start === attribute.rawValue.length &&
      !attribute.rawValue.includes('&');
    let searched = 0;
    for (const id of value.split(' ')) {
      const start = isPlain ? attribute.rawValue.indexOf(id, searched) : 0;
      searched = start + id.length;
      if (this.ids.has(id)) continue;
      this.forwardReferences.push({ id, ...(isPlain ? span(whole.start + start, whole.start + searched) : whole) });
    }
  }

  // VC: Entity Name
  private entityExpected(value: string): Expectation | undefined {
    const dtds = [this.rules.dtd, this.context.tree.doctype.dtd];
    const isUnparsed = (name: string): boolean =>
      dtds.some((dtd) => dtd?.entities.get(name)?.notationName !== undefined);
    if (this.rules.isPartial || value.split(' ').every(isUnparsed)) return undefined;
    const choices = value.includes(' ') ? [] : unparsedEntities(this.rules.dtd);
    return { expected: 'the name of an entity that is declared with NDATA', choices };
  }

  private checkStandalone(attribute: AttributeEvent, value: string): void {
    const { reliesOn } = this.rules;
    if (reliesOn === undefined) return;
    const name = excerpt(attribute.name.qualifiedName);
    if (attribute.isDefault) reliesOn(attribute, `${name} gets its default from an external declaration`);
    else if (value !== this.context.tree.doctype.attributeValue('', '', attribute.rawValue)) {
      reliesOn(valueSpan(attribute), `an external declaration takes spaces out of the value of ${name}`);
    }
  }
}

/** Each costs a search for a similar ID. */
const MOST_UNRESOLVED = 1000;

const placeOfValue = (attribute: AttributeEvent): Span =>
  attribute.isDefault ? span(attribute.start, attribute.end) : valueSpan(attribute);
