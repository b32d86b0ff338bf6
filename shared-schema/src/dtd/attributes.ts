// The validity constraints on the attributes of one document.
import { excerpt, span, type Span } from '@xylem/parser/diagnostics';
import { type Expectation, oneOf } from '@xylem/xpath/datatypes';
import {
  duplicateId,
  intendedAttribute,
  invalidValue,
  itemSpan,
  missingAttributes,
  subjectOf,
  unknownAttribute,
  unresolvedId,
  valueSpan,
} from '../problems';
import type { AttributeEvent, ElementEvent, ValidationContext } from '../schema';
import { openTable, type Table } from '../tables';
import type { DtdAttribute, ElementType, ElementTypes } from './element-type';
import { collapsed, comparable, MOST_COMPARED, syntaxExpected } from './values';

/** Each costs a search for a similar ID. */
const MOST_UNRESOLVED = 1000;
/** How many unknown attributes of one tag are reported, and how many missing ones. */
const MOST_PER_TAG = 100;

export interface AttributeRules {
  readonly types: ElementTypes;
  /** Whether declarations may have been lost to a mistake, so that what is undeclared is not reported. */
  readonly isPartial: boolean;
  /** Given for a standalone document: reports that it relies on an external declaration. */
  readonly reliesOn: ((at: Span, cause: string) => void) | undefined;
}

export type SavedIds = readonly [ids: Table, possibleIds: Table];

export class AttributeChecker {
  /** It counts the IDs that have an error. Each may have been meant as one that is missed. */
  private ids: Table;
  /**
   * The values of attributes without a declaration. Any of them may have been meant as an ID. It counts the content that
   * was skipped, which may hold any.
   */
  private possibleIds: Table;

  constructor(
    private readonly context: ValidationContext,
    private readonly rules: AttributeRules,
  ) {
    this.ids = openTable(context, 'ids');
    this.possibleIds = openTable(context, 'possible ids');
  }

  save(): SavedIds {
    return [this.ids, this.possibleIds];
  }

  restore(saved: SavedIds): void {
    [this.ids, this.possibleIds] = saved;
  }

  noteGap(): void {
    this.possibleIds.count();
  }

  check(element: ElementEvent, attributes: readonly AttributeEvent[], type: ElementType): void {
    let required = 0;
    let unknown: AttributeEvent[] | undefined;
    for (const attribute of attributes) {
      const declared = type.attributesByName.get(attribute.name.key);
      if (declared === undefined) (unknown ??= []).push(attribute);
      else this.checkValue(element, attribute, declared);
      if (declared?.required) required++;
    }
    const intended = unknown && this.reportUnknown(element, attributes, unknown, type);
    if (required < type.requiredAttributes.length) this.reportMissing(element, attributes, type, intended ?? []);
  }

  /** For an element without a declaration. */
  pass(attributes: readonly AttributeEvent[]): void {
    for (const { value } of attributes) this.possibleIds.note(value);
  }

  // VC: IDREF
  checkReferences(): void {
    const unresolved = this.ids.unresolved();
    if (unresolved.length === 0 || this.possibleIds.total > 0) return;
    const spoiltIds = this.ids.total;
    const reported = new Set<string>();
    for (const reference of unresolved) {
      const { key: id } = reference;
      if (reported.has(id) || this.possibleIds.has(id)) continue;
      // One ID that is misspelt or gone is one mistake, however many refer to it.
      reported.add(id);
      if (reported.size > spoiltIds)
        this.context.report(unresolvedId(itemSpan(this.context.tree, reference, id), id, this.ids.keys()));
      if (reported.size > MOST_UNRESOLVED) return;
    }
  }

  /** VC: Attribute Value Type. Gives the declared attributes that the unknown ones were meant to be. */
  private reportUnknown(
    element: ElementEvent,
    all: readonly AttributeEvent[],
    unknown: readonly AttributeEvent[],
    type: ElementType,
  ): DtdAttribute[] {
    this.pass(unknown);
    const written = this.rules.isPartial ? [] : unknown.filter(({ isDefault }) => !isDefault);
    const owner = type.attributes.length > MOST_COMPARED ? undefined : type;
    const candidates = all.length > MOST_PER_TAG ? [] : comparable(type.attributes);
    return written.slice(0, MOST_PER_TAG).flatMap((attribute) => {
      const meant = intendedAttribute(attribute, all, candidates);
      this.context.report(unknownAttribute(element, attribute, owner, meant));
      return meant ?? [];
    });
  }

  // VC: Required Attribute
  private reportMissing(
    element: ElementEvent,
    all: readonly AttributeEvent[],
    type: ElementType,
    intended: readonly DtdAttribute[],
  ): void {
    const present = new Set([...all, ...intended].map(({ name }) => name.localName));
    const missing = type.requiredAttributes
      .slice(0, present.size + MOST_PER_TAG)
      .filter(({ name }) => !present.has(name.localName));
    if (missing.length > 0) this.context.report(missingAttributes(element, missing));
  }

  private checkValue(element: ElementEvent, attribute: AttributeEvent, declared: DtdAttribute): void {
    const { definition } = declared;
    const value = definition.type === 'CDATA' ? attribute.value : collapsed(attribute.value);
    if (definition.external) this.checkStandalone(attribute, value);
    const syntax = syntaxExpected(definition, value, this.context.tree.options.namespaces);
    // A default of the wrong form is reported at its declaration.
    if (syntax !== undefined && attribute.isDefault) return;
    if (syntax !== undefined && definition.type === 'ID') this.ids.count();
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
      this.context.mention?.({ ...valueSpan(attribute), name: value, isDeclaration: true });
      // VC: ID
      const first = this.ids.declare(value, attribute.valueStart, attribute.valueEnd);
      if (first !== undefined) {
        this.ids.count();
        this.context.report(duplicateId(valueSpan(attribute), value, first));
      }
    } else if (type === 'IDREF' || type === 'IDREFS') this.noteReferences(attribute, value);
    else if (type === 'ENTITY' || type === 'ENTITIES') return this.entityExpected(value);
    return undefined;
  }

  private noteReferences(attribute: AttributeEvent, value: string): void {
    for (const id of value.split(' ')) {
      this.context.mention?.({
        ...placeOfValue(attribute),
        name: id,
        isDeclaration: false,
        isImplied: attribute.isDefault,
      });
      this.ids.refer({ key: id, ...placeOfValue(attribute) });
    }
  }

  // VC: Entity Name
  private entityExpected(value: string): Expectation | undefined {
    const dtds = [this.rules.types.dtd, this.context.tree.doctype.dtd];
    const isUnparsed = (name: string): boolean =>
      dtds.some((dtd) => dtd?.entities.get(name)?.notationName !== undefined);
    if (this.rules.isPartial || value.split(' ').every(isUnparsed)) return undefined;
    const choices = value.includes(' ') ? [] : comparable(this.rules.types.unparsedEntities);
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

const placeOfValue = (attribute: AttributeEvent): Span =>
  attribute.isDefault ? span(attribute.start, attribute.end) : valueSpan(attribute);
