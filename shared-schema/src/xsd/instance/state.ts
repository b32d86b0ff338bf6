// Schema-Validity Assessment (Element), one event at a time.
import type { Span } from '@xylem/parser/diagnostics';
import type { ExpandedName } from '@xylem/parser/syntax';
import { collapse, ERROR_TYPE, isTrue } from '@xylem/xpath/datatypes';
import { invalid, trimmedSpan, undeclaredElement, unexpectedChild, unexpectedText, unknownRoot } from '../../problems';
import type {
  AllowedElement,
  AttributeEvent,
  ElementEvent,
  ElementInfo,
  KeyField,
  Name,
  SchemaState,
  TextEvent,
  ValidationContext,
} from '../../schema';
import { closestTo } from '../../similar';
import { tagOf } from '../../wording';
import { ANY_TYPE, type ElementDeclaration, keyOfName, type Type } from '../components';
import { asReferred } from '../describe';
import type { Alternatives, Assertions, SavedInheritance } from '../expressions';
import { expressions } from '../expressions/load';
import { AttributeChecker } from './attributes';
import { Frame, type SavedFrame, TextRule } from './frame';
import { type Field, Identities, type SavedIdentities } from './identities';
import { type SavedValues, Values } from './values';
import type { XsdSchema } from './xsd-schema';
import {
  abstractElement,
  abstractType,
  faultOfNil,
  forbiddenElement,
  inconsistentType,
  overridingType,
  type Selected,
  xsiAttribute,
} from './xsi';

/** What governs an element: a declaration, none as under a lax wildcard, or nothing at all for it and its content. */
type Governor = ElementDeclaration | 'none' | 'skip';

type SavedState = readonly [
  frames: readonly SavedFrame[],
  skipped: number,
  values: SavedValues,
  identities: SavedIdentities,
  copiesLeft: number,
  inheritance: SavedInheritance,
];

export class XsdState implements SchemaState {
  private frame: Frame | undefined;
  /** How many of the open elements are not looked at. */
  private skipped = 0;
  /** The declaration of the outermost of them, if only its type is in doubt. */
  private unjudged: ElementDeclaration | undefined;
  private knownGlobals: ElementInfo[] | undefined;
  private readonly values: Values;
  private readonly identities: Identities;
  private readonly attributes: AttributeChecker;
  private readonly context: ValidationContext;
  private readonly assertions: Assertions | undefined;
  private readonly alternatives: Alternatives | undefined;
  /** Whether a wildcard has taken the latest child, in a schema of 1.1. */
  private isWild = false;

  constructor(
    private readonly schema: XsdSchema,
    outer: ValidationContext,
  ) {
    this.assertions = schema.hasAssertions ? new (expressions().Assertions)(schema, outer) : undefined;
    this.alternatives = schema.hasAlternatives ? new (expressions().Alternatives)(schema, outer) : undefined;
    const context = (this.context = this.assertions?.context ?? outer);
    this.values = new Values(context, schema.version);
    this.identities = new Identities(context, this.values);
    this.attributes = new AttributeChecker(schema, context, this.values, this.identities);
  }

  get element(): ElementInfo | undefined {
    const { frame } = this;
    if (this.skipped > 0)
      return this.skipped === 1 && this.unjudged ? this.within(frame, this.unjudged.info) : undefined;
    if (frame === undefined || (frame.declaration === undefined && frame.type === ANY_TYPE)) return undefined;
    return this.within(frame.outer, frame.info);
  }

  allowedElements(following?: readonly Name[]): AllowedElement[] {
    const { frame } = this;
    if (this.skipped > 0) return [];
    if (frame === undefined) return this.globals().map((element) => ({ element, required: false }));
    const allowed = frame.hasModel ? frame.cursor.allowed(following) : [];
    return allowed.map(({ element, required }) => ({ element: this.within(frame, element), required }));
  }

  takesUndeclared(name: ExpandedName): boolean {
    const { frame } = this;
    const key = keyOfName(name);
    if (this.skipped > 0 || !frame?.hasModel) return false;
    const term = frame.complex?.model?.step(frame.cursor.state, { ...name, key, qualifiedName: name.localName })?.match;
    return term?.kind === 'wildcard' && term.process !== 'strict' && term.declarationFor(key) === undefined;
  }

  keysReferredTo(attribute?: ExpandedName): KeyField[] {
    return this.frame && this.skipped === 0 ? this.identities.referredKeys(this.frame.depth, attribute) : [];
  }

  startElement(element: ElementEvent, attributes: readonly AttributeEvent[]): void {
    const { frame: parent, identities } = this;
    const governor = this.skipped > 0 ? 'skip' : this.governorOf(parent, element, attributes);
    const declaration = typeof governor === 'string' ? undefined : governor;
    const type = governor === 'skip' ? undefined : this.typeOf(element, attributes, declaration);
    if (type === undefined) {
      if (this.skipped++ === 0) this.unjudged = declaration;
      this.assertions?.startElement(element, attributes, undefined);
      return;
    }
    if (this.isWild && parent?.complex && (declaration !== undefined || type !== ANY_TYPE)) {
      const found = inconsistentType(element, type, parent.complex);
      if (found !== undefined) this.context.report(found);
    }
    const frame = parent?.inner ?? new Frame(this.context, parent);
    if (parent !== undefined) parent.inner = frame;
    if (identities.isActive || (declaration !== undefined && declaration.identities.length > 0)) {
      identities.startElement((declaration ?? element).name, frame.depth, declaration);
    }
    const isNil = declaration !== undefined && this.isNil(element, attributes, declaration);
    frame.open(element, declaration, type, isNil, identities.hasTargets && identities.wants(frame.depth));
    this.assertions?.startElement(element, attributes, frame);
    // A facet cannot tell how much work it has been.
    if (this.schema.hasAssertionFacets) this.context.pause?.();
    this.alternatives?.enter(frame, attributes);
    this.attributes.check(frame, element, attributes);
    this.frame = frame;
  }

  ignoresText(isBlank: boolean): boolean {
    const rule = this.assertions === undefined ? this.frame?.textRule : undefined;
    return rule === TextRule.Ignored || (isBlank && rule === TextRule.OnlyBlank);
  }

  text(text: TextEvent): void {
    const { frame } = this;
    this.assertions?.text(text, this.skipped > 0 ? undefined : frame);
    if (frame === undefined || this.skipped > 0 || frame.textRule === TextRule.Ignored) return;
    if (frame.textRule === TextRule.Kept) {
      frame.isPlain = frame.textStart < 0 && !text.isEscaped;
      frame.text = frame.textStart < 0 ? text.value : frame.text + text.value;
      if (frame.textStart < 0) frame.textStart = text.start;
      frame.textEnd = text.end;
    } else if (frame.textRule === TextRule.OnlyBlank ? !text.isBlank : text.value !== '') this.refuseText(frame, text);
  }

  skipContent(): void {
    const { frame } = this;
    this.assertions?.skipContent();
    if (frame === undefined || this.skipped > 0) return;
    frame.isUnsure = true;
    if (frame.hasModel) frame.cursor.skip();
  }

  endElement(element: ElementEvent): void {
    const { frame, identities } = this;
    if (frame === undefined || this.skipped > 0) {
      this.skipped--;
      this.assertions?.endElement(undefined);
      return;
    }
    // Text in the place of all children is one mistake.
    const isExcused = frame.isUnsure && frame.hasModel && frame.cursor.isAtStart;
    if (isExcused || (frame.hasModel && !frame.cursor.end(element))) identities.excuse(frame.depth);
    else if (frame.textRule === TextRule.None && frame.textStart >= 0) this.refuseBlank(frame);
    const isValid = frame.textRule !== TextRule.Kept || frame.isUnsure || this.checkValue(frame);
    if (frame.isField)
      identities.give(frame.depth, undefined, isValid && !frame.isUnsure ? this.fieldOf(frame) : 'invalid');
    this.assertions?.endElement(frame);
    if (identities.isActive) identities.endElement(element, frame.depth);
    this.frame = frame.outer;
  }

  endDocument(): void {
    this.values.finish();
  }

  save(): SavedState | undefined {
    const { assertions, alternatives } = this;
    const copiesLeft = assertions ? assertions.save() : 0;
    const identities = this.identities.save();
    if (copiesLeft === undefined || identities === undefined) return undefined;
    const frames: Frame[] = [];
    for (let { frame } = this; frame; frame = frame.outer) {
      if (frame.textStart >= 0) return undefined;
      frames.push(frame);
    }
    const inheritance = alternatives ? alternatives.save(frames.length) : [];
    const saved = frames.reverse().map((frame) => frame.save());
    return inheritance && [saved, this.skipped, this.values.save(), identities, copiesLeft, inheritance];
  }

  restore(saved: SavedState, open: readonly ElementEvent[]): void {
    const [frames, skipped, values, identities, copiesLeft, inheritance] = saved;
    for (const [depth, frame] of frames.entries())
      (this.frame = new Frame(this.context, this.frame)).restore(frame, open[depth]);
    this.skipped = skipped;
    this.values.restore(values);
    this.identities.restore(
      identities,
      frames.map(([declaration], depth) => (declaration ?? open[depth]).name),
    );
    this.assertions?.restore(copiesLeft);
    this.alternatives?.restore(inheritance);
  }

  /** With what the content model of `parent` says of it. */
  private within(parent: Frame | undefined, info: ElementInfo): ElementInfo {
    const key = keyOfName(info.name);
    return asReferred(info, parent?.complex?.references.get(key), this.schema.elements.get(key)?.source);
  }

  private globals(): ElementInfo[] {
    return (this.knownGlobals ??= [...this.schema.elements.values()]
      .filter(({ isAbstract }) => !isAbstract)
      .map(({ info }) => info));
  }

  private governorOf(
    parent: Frame | undefined,
    element: ElementEvent,
    attributes: readonly AttributeEvent[],
  ): Governor {
    if (parent === undefined) return this.globalFor(element, attributes, true);
    if (!parent.hasModel || parent.textRule === TextRule.Kept) {
      if (!parent.hasModel || parent.declaration?.constraint?.isFixed) return this.refuseChild(parent, element);
      // A default is for an element with no content at all.
      parent.textRule = TextRule.Ignored;
    }
    const term = parent.cursor.child(element);
    this.isWild = term?.kind === 'wildcard' && this.schema.version === '1.1';
    if (parent.cursor.recovered) {
      this.identities.excuse(parent.depth);
      // What is inside an element of the wrong namespace is likely to share that mistake.
      if (term?.kind !== 'element' || term.name.namespace !== element.name.namespace) return this.giveUp();
    }
    if (term === undefined || term.kind === 'element') return term ?? 'skip';
    return term.process === 'skip' ? 'skip' : this.globalFor(element, attributes, term.process === 'strict');
  }

  private globalFor(element: ElementEvent, attributes: readonly AttributeEvent[], isStrict: boolean): Governor {
    const { elements } = this.schema;
    const declaration = elements.get(element.name.key);
    if (declaration !== undefined || !isStrict || xsiAttribute(attributes, 'type')) return declaration ?? 'none';
    this.context.report((this.frame ? undeclaredElement : unknownRoot)(element, this.globals()));
    const meant = closestTo(element.name, elements.values());
    return meant?.name.namespace === element.name.namespace && !meant.isAbstract ? meant : this.giveUp();
  }

  private giveUp(): 'skip' {
    this.values.noteGap();
    return 'skip';
  }

  /** Undefined, after a report, when the content cannot be judged. */
  private typeOf(
    element: ElementEvent,
    attributes: readonly AttributeEvent[],
    declaration: ElementDeclaration | undefined,
  ): Type | undefined {
    const override = xsiAttribute(attributes, 'type');
    const alternative =
      this.alternatives && declaration && declaration.alternatives.length > 0
        ? this.alternatives.select(declaration, element, attributes, this.frame ? this.frame.depth + 1 : 0)
        : undefined;
    const selected: Selected | undefined =
      alternative && declaration
        ? { block: declaration.block, type: alternative.type, info: declaration.info }
        : declaration;
    const type = selected === undefined ? ANY_TYPE : selected.type;
    let found;
    if (declaration?.isAbstract) found = abstractElement(element, declaration);
    else if (type === ERROR_TYPE) found = forbiddenElement(element, alternative);
    else if (override !== undefined) found = overridingType(this.schema, element, override, selected);
    else if (type.kind === 'complex' && type.isAbstract) found = abstractType(this.schema, element, selected);
    else return type;
    if ('kind' in found) return found;
    this.context.report(found);
    this.giveUp();
    return undefined;
  }

  private isNil(
    element: ElementEvent,
    attributes: readonly AttributeEvent[],
    declaration: ElementDeclaration,
  ): boolean {
    const attribute = xsiAttribute(attributes, 'nil');
    if (attribute === undefined) return false;
    const isNil = isTrue(collapse(attribute.value));
    const found = faultOfNil(element, attribute, isNil, declaration);
    if (found === undefined) return isNil;
    this.context.report(found);
    // Of an element that is empty, as it says, no content is asked as well.
    return isNil && element.source()?.children().next().done === true;
  }

  private refuseChild(parent: Frame, element: ElementEvent): 'skip' {
    if (parent.isNil) this.refuseInNil(parent, element);
    else this.context.report(unexpectedChild(element, parent.info));
    parent.isUnsure = true;
    return this.giveUp();
  }

  private refuseText(frame: Frame, text: TextEvent): void {
    // White space around a child that is refused is part of that mistake, so it waits for the end.
    if (text.isBlank) [frame.textStart, frame.textEnd] = [text.start, text.end];
    else if (frame.isNil) this.refuseInNil(frame, trimmedSpan(this.context.tree, text));
    else {
      this.context.report(unexpectedText(this.context.tree, text, frame.element, frame.info));
      frame.isUnsure = true;
    }
  }

  private refuseBlank(frame: Frame): void {
    const at = { start: frame.textStart, end: frame.textEnd };
    if (frame.isNil) this.refuseInNil(frame, at);
    else if (!frame.isUnsure) this.context.report(unexpectedText(this.context.tree, at, frame.element, frame.info));
  }

  private refuseInNil(frame: Frame, at: Span): void {
    const message = `${tagOf(frame.element.name)} is nil, so it must be empty. Remove its content, or xsi:nil.`;
    if (!frame.isUnsure) this.context.report(invalid('invalid-nil', at, message));
    frame.isUnsure = true;
  }

  private checkValue(frame: Frame): boolean {
    const { declaration, simple, element } = frame;
    const constraint = declaration?.constraint;
    if (frame.text !== '' || constraint === undefined)
      return this.values.check(frame.text, simple, declaration, element, frame);
    frame.text = constraint.value;
    // Under xsi:type the default may no longer fit.
    if (simple?.refuse(constraint.value, constraint.scope))
      return this.values.check(frame.text, simple, declaration, element, frame);
    if (simple?.hasIdentities) this.values.noteDefault(constraint, simple, element);
    return true;
  }

  private fieldOf(frame: Frame): Field {
    const { simple, text, element } = frame;
    if (simple === undefined) return 'complex';
    if (frame.isNil) return 'nil';
    const { start, end } = this.values.spanOf(element, frame);
    const key = this.values.keyOf(simple, text, element.scope);
    return { start, end, key, text, isNillable: frame.declaration?.isNillable, isImplied: frame.textStart < 0 };
  }
}
