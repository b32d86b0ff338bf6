// A DTD behind the interface of all schema languages.
import type { Span } from '@xylem/parser/diagnostics';
import type { Dtd } from '@xylem/parser/dtd';
import { TokenKind } from '@xylem/parser/syntax';
import { ContentCursor, type SavedCursor } from '../content/cursor';
import { undeclaredElement, unexpectedChild, unexpectedText, unknownRoot } from '../problems';
import type {
  AllowedElement,
  AttributeEvent,
  ElementEvent,
  Name,
  Schema,
  SchemaState,
  TextEvent,
  ValidationContext,
} from '../schema';
import { closestTo } from '../similar';
import { tagOf } from '../wording';
import { AttributeChecker, type SavedIds } from './attributes';
import { type DtdOrigin, type ElementType, ElementTypes } from './element-type';
import { doctypeMismatch, escapedSpace, markupInEmpty, notStandalone, unlistedChild } from './problems';
import { comparable } from './values';

export class DtdSchema implements Schema {
  readonly usesNamespaces = false;
  readonly types: ElementTypes;
  /** Whether declarations may have been lost to a mistake that has its own error. */
  readonly isPartial: boolean;

  constructor(
    readonly dtd: Dtd,
    readonly origin: DtdOrigin,
  ) {
    this.types = new ElementTypes(dtd, origin);
    const hasError = dtd.problems.some(({ severity = 'error' }) => severity === 'error');
    this.isPartial = hasError || dtd.references.some(({ entity }) => entity === undefined);
  }

  start(context: ValidationContext): SchemaState {
    return new DtdState(this, context);
  }
}

/** One for each depth, used again by every element there. */
interface Frame {
  event: ElementEvent;
  /** Undefined when the element is not declared. */
  type: ElementType | undefined;
  /** Whether content that it may not have at all has been reported. Once is enough. */
  isFaulted: boolean;
  readonly cursor: ContentCursor<ElementType>;
}

type SavedFrame = readonly [
  type: ElementType | undefined,
  isFaulted: boolean,
  cursor: SavedCursor<ElementType> | undefined,
];
type SavedState = readonly [
  frames: readonly SavedFrame[],
  ids: SavedIds,
  isStandalone: boolean,
  reportedUndeclared: readonly ElementType[],
];

class DtdState implements SchemaState {
  private readonly frames: Frame[] = [];
  private depth = 0;
  private readonly attributes: AttributeChecker;
  private reportedUndeclared = new Set<ElementType>();
  private isStandalone: boolean;

  constructor(
    private readonly schema: DtdSchema,
    private readonly context: ValidationContext,
  ) {
    const { dtd, isPartial } = schema;
    this.isStandalone = dtd.standalone;
    const reliesOn = dtd.standalone ? (at: Span, cause: string): void => this.reliesOn(at, cause) : undefined;
    this.attributes = new AttributeChecker(context, { types: schema.types, isPartial, reliesOn });
  }

  get element(): ElementType | undefined {
    return this.top?.type;
  }

  startElement(event: ElementEvent, attributes: readonly AttributeEvent[]): void {
    const parent = this.top;
    const type = parent === undefined ? this.rootType(event) : this.childType(parent, event);
    const frame = (this.frames[this.depth++] ??= {
      event,
      type,
      isFaulted: false,
      cursor: new ContentCursor(this.context),
    });
    frame.event = event;
    frame.type = type;
    frame.isFaulted = false;
    if (type?.model !== undefined) frame.cursor.reset(type.model, type);
    if (type === undefined) this.attributes.pass(attributes);
    else this.attributes.check(event, attributes, type);
  }

  text(text: TextEvent): void {
    const frame = this.top;
    const type = frame?.type;
    if (frame === undefined || type === undefined || type.content === 'mixed' || type.content === 'text') return;
    if (type.content === 'elements' && text.isBlank && !text.isEscaped) {
      if (!this.isStandalone || !type.declaration?.external) return;
      this.reliesOn(
        frame.event,
        `only an external declaration says that white space in ${tagOf(frame.event.name)} is no text`,
      );
    } else if (this.isFirstFault(frame)) {
      const { context } = this;
      // Even an empty CDATA section is at fault, so its delimiters must go too.
      const token = context.tree.tokenAt(text.start);
      const at = token?.kind === TokenKind.CData ? token : text;
      const isSpace = type.content === 'elements' && text.isBlank;
      context.report(
        isSpace ? escapedSpace(at, frame.event, type) : unexpectedText(context.tree, at, frame.event, type),
      );
    }
  }

  markup(kind: 'comment' | 'instruction' | 'entity', at: Span): void {
    const frame = this.top;
    if (frame?.type?.content !== 'empty' || !this.isFirstFault(frame)) return;
    this.context.report(markupInEmpty(at, kind, frame.event, frame.type));
  }

  skipContent(): void {
    this.attributes.noteGap();
    if (this.top?.type?.model !== undefined) this.top.cursor.skip();
  }

  endElement(event: ElementEvent): void {
    const { type, cursor } = this.frames[--this.depth];
    if (type?.model !== undefined) cursor.end(event);
  }

  endDocument(): void {
    this.attributes.checkReferences();
  }

  save(): SavedState {
    const frames = this.frames
      .slice(0, this.depth)
      .map(({ type, isFaulted, cursor }): SavedFrame => [type, isFaulted, type?.model && cursor.save()]);
    return [frames, this.attributes.save(), this.isStandalone, [...this.reportedUndeclared]];
  }

  restore([frames, ids, isStandalone, reportedUndeclared]: SavedState, open: readonly ElementEvent[]): void {
    for (const [type, isFaulted, progress] of frames) {
      const cursor = new ContentCursor<ElementType>(this.context);
      if (progress !== undefined) cursor.restore(progress);
      this.frames.push({ event: open[this.depth++], type, isFaulted, cursor });
    }
    this.attributes.restore(ids);
    this.isStandalone = isStandalone;
    this.reportedUndeclared = new Set(reportedUndeclared);
  }

  allowedElements(following?: readonly Name[]): AllowedElement[] {
    const { types, dtd } = this.schema;
    const frame = this.top;
    const listed = frame?.type?.mixedChildren;
    if (listed !== undefined) return [...listed.values()].map((element) => ({ element, required: false }));
    if (frame?.type?.model !== undefined) return frame.cursor.allowed(following);
    const root = frame === undefined ? types.declared(dtd.header?.name ?? '') : undefined;
    if (root !== undefined) return [{ element: root, required: true }];
    return frame === undefined || frame.type?.content === 'mixed'
      ? types.all.map((element) => ({ element, required: false }))
      : [];
  }

  private get top(): Frame | undefined {
    return this.depth === 0 ? undefined : this.frames[this.depth - 1];
  }

  private isFirstFault(frame: Frame): boolean {
    const isFirst = !frame.isFaulted;
    frame.isFaulted = true;
    return isFirst;
  }

  /** The one mistake is the standalone declaration, however often it shows. */
  private reliesOn(at: Span, cause: string): void {
    if (this.isStandalone) this.context.report(notStandalone(this.context.tree, at, cause));
    this.isStandalone = false;
  }

  private rootType(event: ElementEvent): ElementType | undefined {
    const { types, dtd, isPartial } = this.schema;
    const type = types.declared(event.name.key);
    const expected = dtd.header?.name || event.name.key;
    if (expected !== event.name.key) {
      this.context.report(doctypeMismatch(this.context.tree, event, expected, type !== undefined));
      return type ?? types.declared(expected);
    }
    if (type !== undefined || isPartial) return type;
    this.context.report(dtd.header ? undeclaredElement(event, types.all) : unknownRoot(event, types.all));
    return closestTo(event.name, types.all);
  }

  // VC: Element Valid
  private childType(parent: Frame, event: ElementEvent): ElementType | undefined {
    const { types, isPartial } = this.schema;
    const { type: owner, cursor } = parent;
    const listed = owner?.mixedChildren?.get(event.name.key);
    if (listed !== undefined) return this.ifDeclared(listed, event);
    if (owner?.model !== undefined) {
      const type = cursor.child(event);
      if (type === undefined) return types.declared(event.name.key);
      return cursor.recovered && type.declaration === undefined ? undefined : this.ifDeclared(type, event);
    }
    const type = types.declared(event.name.key);
    if (owner === undefined) return type;
    if (owner.content !== 'mixed') {
      if (owner.content === 'text' || this.isFirstFault(parent)) this.context.report(unexpectedChild(event, owner));
    } else if (owner.mixedChildren !== undefined) this.context.report(unlistedChild(event, parent.event, owner));
    else if (type === undefined && !isPartial) this.context.report(undeclaredElement(event, comparable(types.all)));
    return type;
  }

  /** A content model names it, so what is missing is one declaration, however often it is used. */
  private ifDeclared(type: ElementType, event: ElementEvent): ElementType | undefined {
    if (type.declaration !== undefined) return type;
    if (!this.schema.isPartial && !this.reportedUndeclared.has(type)) this.context.report(undeclaredElement(event, []));
    this.reportedUndeclared.add(type);
    return undefined;
  }
}
