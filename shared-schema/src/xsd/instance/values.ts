// Checks the values of attributes and elements, and keeps the document's IDs.
import { excerpt, quoted, span, type Span } from '@xylem/parser/diagnostics';
import type { Scope } from '@xylem/parser/syntax';
import {
  collapse,
  type Documented,
  type Identity,
  itemsOf,
  type Refusal,
  type SimpleType,
  type XsdVersion,
} from '@xylem/xpath/datatypes';
import {
  declaredAt,
  duplicateId,
  invalid,
  invalidValue,
  itemSpan,
  subjectOf,
  trimmedSpan,
  unresolvedId,
  valueSpan,
} from '../../problems';
import type { AttributeEvent, ElementEvent, ValidationContext } from '../../schema';
import { openTable, type Reference, type Table } from '../../tables';
import type { ValueConstraint } from '../components';
import { equalsConstraint } from '../constraints/values';
import { keepsSpace } from '../describe';

/** Where the text of an element stands. */
export interface TextPlace {
  readonly textStart: number;
  readonly textEnd: number;
  /** Whether it is one stretch that a fix can replace. */
  readonly isPlain: boolean;
}

export interface Governing {
  readonly constraint: ValueConstraint | undefined;
  readonly source: Documented | undefined;
}

const DEFAULT_TEXT: TextPlace = { textStart: -1, textEnd: -1, isPlain: false };
const DEFAULT_ATTRIBUTE: TextPlace = { ...DEFAULT_TEXT };

const refusalOfNotation = (type: SimpleType | undefined): Refusal | undefined =>
  type?.primitive.name === 'NOTATION' && type.enumeration === undefined
    ? { expected: 'a notation that its type enumerates, and it has none' }
    : undefined;

export type SavedValues = readonly [ids: Table, gaps: Table, owners: Table | undefined];

export class Values {
  private ids: Table;
  private gaps: Table;
  /** In 1.1 an element may have the same ID several times. Here the length of each is the depth of its element. */
  private owners: Table | undefined;

  constructor(
    private readonly context: ValidationContext,
    private readonly version: XsdVersion,
  ) {
    this.ids = openTable(context, 'ids');
    this.gaps = openTable(context, 'gaps');
    this.owners = version === '1.1' ? openTable(context, 'owners') : undefined;
  }

  /** Whether an error kept some element or ID from being seen. A reference that fails may then be to that. */
  get hasGaps(): boolean {
    return this.gaps.has('');
  }

  noteGap(): void {
    this.gaps.note('');
  }

  save(): SavedValues {
    return [this.ids, this.gaps, this.owners];
  }

  restore(saved: SavedValues): void {
    [this.ids, this.gaps, this.owners] = saved;
  }

  /** For the fields of identity constraints. In 1.1 a list of one item equals that item. */
  keyOf(type: SimpleType, value: string, scope: Scope): string {
    if (this.version === '1.0') return type.keyOf(value, scope);
    const member = type.memberFor(value, scope);
    if (member !== undefined) return this.keyOf(member, value, scope);
    return (type.itemType && itemsOf(collapse(value)).length === 1 ? type.itemType : type).keyOf(value, scope);
  }

  /** Whether the value is valid. If not, that is reported. `type` is undefined for mixed content. */
  check(
    value: string,
    type: SimpleType | undefined,
    governing: Governing | undefined,
    element: ElementEvent,
    place: AttributeEvent | TextPlace,
  ): boolean {
    const { scope } = element;
    const constraint = governing?.constraint;
    const refusal =
      constraint?.isFixed && !equalsConstraint(value, scope, type, constraint)
        ? { expected: `the fixed value ${quoted(constraint.value)}`, choices: [constraint.value] }
        : (type?.refuse(value, scope) ?? (this.version === '1.1' ? refusalOfNotation(type) : undefined));
    if (refusal !== undefined) {
      this.refuse(value, refusal, type, governing, element, place);
      if (type?.hasIdentities) this.noteGap();
    } else if (type?.identity === 'id') this.addId(collapse(value), element, place);
    else if (type?.hasIdentities) this.noteAll(value, type, element, place);
    return refusal === undefined;
  }

  /** For a value that the schema supplies. */
  noteDefault({ value }: ValueConstraint, type: SimpleType, element: ElementEvent, isAttribute = false): void {
    this.noteAll(value, type, element, isAttribute ? DEFAULT_ATTRIBUTE : DEFAULT_TEXT);
  }

  spanOf(element: ElementEvent, place: AttributeEvent | TextPlace): Span {
    if ('valueStart' in place) return valueSpan(place);
    return place.textStart < 0
      ? span(element.start, element.end)
      : trimmedSpan(this.context.tree, span(place.textStart, place.textEnd));
  }

  finish(): void {
    const unresolved = this.ids.unresolved();
    if (unresolved.length > 0 && !this.hasGaps) this.reportUnresolved(unresolved);
    for (const table of this.save()) table?.close();
  }

  private reportUnresolved(unresolved: readonly Reference[]): void {
    let explained = 0;
    for (const at of unresolved) {
      const { key: value } = at;
      this.context.report(
        unresolvedId(
          itemSpan(this.context.tree, at, value),
          value,
          explained < MOST_SUGGESTIONS ? this.ids.keys() : [],
        ),
      );
      if (++explained > MOST_UNRESOLVED) return;
    }
  }

  private noteAll(value: string, type: SimpleType, element: ElementEvent, place: AttributeEvent | TextPlace): void {
    type.identities(value, element.scope, (identity: Identity, item: string) => {
      if (identity === 'id') this.addId(item, element, place);
      else if (identity === 'idref') {
        if (this.context.mention) this.mention(item, false, element, place);
        this.ids.refer({ key: item, ...this.spanOf(element, place) });
      } else this.checkEntity(item, this.spanOf(element, place));
    });
  }

  private addId(id: string, element: ElementEvent, place: AttributeEvent | TextPlace): void {
    if (this.context.mention) this.mention(id, true, element, place);
    const start = 'valueStart' in place ? place.valueStart : this.spanOf(element, place).start;
    if (this.owners !== undefined) {
      // An ID in the text of an element identifies its parent.
      const owner = 'valueStart' in place || place === DEFAULT_ATTRIBUTE ? element : element.parent;
      if (owner === undefined) return;
      // What stands after the start of an open element, and belongs to one of its depth, belongs to it.
      const rival = this.owners.declare(id, start, start + owner.depth);
      if (rival !== undefined && rival.start >= owner.start && rival.end - rival.start === owner.depth) return;
    }
    const first = this.ids.declare(id, start, start + id.length);
    if (first !== undefined) this.context.report(duplicateId(this.spanOf(element, place), id, first));
  }

  private mention(
    name: string,
    isDeclaration: boolean,
    element: ElementEvent,
    place: AttributeEvent | TextPlace,
  ): void {
    const isImplied = 'valueStart' in place ? place.isDefault : place.textStart < 0;
    this.context.mention?.({ ...this.spanOf(element, place), name, isDeclaration, isImplied });
  }

  private checkEntity(name: string, at: Span): void {
    const { dtd } = this.context.tree.doctype;
    if (dtd?.entities.get(name)?.notationName !== undefined || dtd?.isComplete === false) return;
    const message = `${excerpt(name)} must be an unparsed entity. Declare it in the DOCTYPE, with NDATA.`;
    this.context.report(invalid('unresolved-reference', itemSpan(this.context.tree, at, name), message));
  }

  private refuse(
    value: string,
    refusal: Refusal,
    type: SimpleType | undefined,
    governing: Governing | undefined,
    element: ElementEvent,
    place: AttributeEvent | TextPlace,
  ): void {
    const attribute = 'valueStart' in place ? place : undefined;
    const whole = this.spanOf(element, place);
    const at = refusal.item === undefined ? whole : itemSpan(this.context.tree, whole, refusal.item);
    const shown = refusal.item ?? (attribute === undefined && collapse(value) === '' ? '' : value);
    const { scope } = element;
    const constraint = governing?.constraint;
    const accepts = (text: string): boolean =>
      constraint?.isFixed ? equalsConstraint(text, scope, type, constraint) : type?.refuse(text, scope) === undefined;
    // Where white space counts, a fix that left it would leave the error.
    const isPadded = !('valueStart' in place) && refusal.item === undefined && (type === undefined || keepsSpace(type));
    const repair = {
      at: isPadded ? span(place.textStart, place.textEnd) : at,
      accepts: refusal.item === undefined ? accepts : undefined,
    };
    const subject = subjectOf(element, attribute);
    const found = declaredAt(invalidValue(at, subject, shown, refusal, undefined, repair), governing?.source);
    const isReplaceable = 'valueStart' in place ? !place.isDefault : place.isPlain;
    const isExact = refusal.item === undefined || at.end - at.start === refusal.item.length;
    this.context.report(isReplaceable && isExact ? found : { ...found, fixes: [] });
  }
}

/** The end of the document is one step of the task, and must stay short. */
const MOST_SUGGESTIONS = 20;
const MOST_UNRESOLVED = 20_000;
