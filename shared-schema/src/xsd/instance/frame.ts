import type { SimpleType } from '@xylem/xpath/datatypes';
import { ContentCursor, type SavedCursor } from '../../content/cursor';
import type { ElementEvent, ElementInfo, ValidationContext } from '../../schema';
import { ANY_TYPE, type ComplexType, type ElementDeclaration, type Term, type Type } from '../components';
import { describeElement } from '../describe';
import type { TextPlace } from './values';

export const enum TextRule {
  Ignored,
  Kept,
  OnlyBlank,
  None,
}

export type SavedFrame = readonly [
  declaration: ElementDeclaration | undefined,
  type: Type,
  isNil: boolean,
  isField: boolean,
  isUnsure: boolean,
  textRule: TextRule,
  cursor: SavedCursor<Term> | undefined,
];

/** What is known of one open element. There is one frame for each depth, which its elements use in turn. */
export class Frame implements TextPlace {
  readonly depth: number;
  readonly cursor: ContentCursor<Term>;
  inner: Frame | undefined;
  element!: ElementEvent;
  declaration: ElementDeclaration | undefined;
  type: Type = ANY_TYPE;
  complex: ComplexType | undefined;
  /** The type of its text, unless it takes children or must be empty. */
  simple: SimpleType | undefined;
  /** Whether `cursor` follows its children. */
  hasModel = false;
  isNil = false;
  isField = false;
  /** Whether its content was not all told, or has had an error, so that its value is not to be judged. */
  isUnsure = false;
  textRule = TextRule.Ignored;
  text = '';
  textStart = -1;
  textEnd = -1;
  isPlain = true;

  constructor(
    context: ValidationContext,
    readonly outer: Frame | undefined,
  ) {
    this.depth = outer === undefined ? 0 : outer.depth + 1;
    this.cursor = new ContentCursor(context);
  }

  get info(): ElementInfo {
    const { declaration, type } = this;
    return declaration?.type === type
      ? declaration.info
      : describeElement((declaration ?? this.element).name, type, declaration);
  }

  /** It must have no text that waits to be judged. */
  save(): SavedFrame {
    const { declaration, type, isNil, isField, textRule } = this;
    // After its first child, doubt matters only to a value. Keeping it would set the state apart until the element ends.
    const isSettled =
      this.hasModel && !this.cursor.isAtStart && (textRule === TextRule.Ignored || textRule === TextRule.OnlyBlank);
    const isUnsure = this.isUnsure && (isField || !isSettled);
    return [declaration, type, isNil, isField, isUnsure, textRule, this.hasModel ? this.cursor.save() : undefined];
  }

  restore([declaration, type, isNil, isField, isUnsure, textRule, cursor]: SavedFrame, element: ElementEvent): void {
    this.open(element, declaration, type, isNil, isField);
    this.isUnsure = isUnsure;
    this.textRule = textRule;
    if (cursor !== undefined) this.cursor.restore(cursor);
  }

  open(
    element: ElementEvent,
    declaration: ElementDeclaration | undefined,
    type: Type,
    isNil: boolean,
    isField: boolean,
  ): void {
    const complex = type.kind === 'complex' ? type : undefined;
    const simple = type.kind === 'complex' ? type.simpleType : type;
    const model = isNil ? undefined : complex?.model;
    this.element = element;
    this.declaration = declaration;
    this.type = type;
    this.complex = complex;
    this.simple = simple;
    this.hasModel = model !== undefined;
    this.isNil = isNil;
    this.isField = isField;
    this.isUnsure = false;
    this.text = '';
    this.textStart = -1;
    if (model !== undefined) this.cursor.reset(model, declaration);
    const content = complex === undefined ? 'text' : complex.content;
    if (isNil || content === 'empty') this.textRule = TextRule.None;
    else if (content === 'elements') this.textRule = TextRule.OnlyBlank;
    else {
      const matters =
        declaration?.constraint !== undefined ||
        (simple !== undefined &&
          (isField || !simple.takesAnything || (complex !== undefined && complex.assertions.length > 0)));
      this.textRule = matters ? TextRule.Kept : TextRule.Ignored;
    }
  }
}
