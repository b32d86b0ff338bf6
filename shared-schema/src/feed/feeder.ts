// Turns tokens into the events of a schema state, and keeps back the errors that only follow from syntax errors.
import type { Problem, Span } from '@xylem/parser/diagnostics';
import { sameName, type Scanner, Scope, type SyntaxTree, TokenFlag, TokenKind } from '@xylem/parser/syntax';
import { type Alike, savedName, savedScope } from '../incremental/saved';
import type { Name, Saved, Schema, SchemaState, ValidationContext } from '../schema';
import { PlainTable, type Table } from '../tables';
import { AttributeReader } from './attributes';
import { OpenElement, ReadText } from './events';
import { NameTable } from './names';
import { hasOpaqueType, isAboutPlaceholder } from './placeholders';

/** These judge an element by its name and place, rather than by its attributes. */
const NAME_CODES = new Set(['unexpected-element', 'misplaced-element', 'missing-element', 'undeclared-element']);
/** These rest on having seen everything. */
const REFERENCE_CODES = new Set(['unresolved-reference', 'missing-key']);
/** Asking what is allowed is slow, so it is done for only so many doubtful names. */
const MOST_DOUBTS = 200;

/** Keeps what a validation finds out for the next one. */
export interface Keeper {
  /** For the element whose name is `at`, or for the document. */
  openTable(kind: string | object, at: number): Table;
  noteError(): void;
}

/** `unsure` tells how far a syntax error leaves it unsure what belongs to the element, if no stray end tag does. */
type SavedElement = readonly [name: Alike<Name>, scope: Alike<Scope>, unsure: 'always' | 'in its tag' | undefined];
export type SavedFeeder = readonly [open: readonly SavedElement[], state: Saved, gaps: Table, doubts: Table];

export class Feeder implements ValidationContext {
  state: SchemaState;
  readonly names: NameTable;
  mention: ValidationContext['mention'];
  /** The entity reference whose content is being fed. */
  reference: Span | undefined;
  /** Whether the root element has ended. */
  isDone = false;
  depth = 0;
  /** How many problems the state has reported, shown or not, and how often it has asked for a pause. */
  reports = 0;
  private open: OpenElement | undefined;
  /** The element whose start tag the state is looking at. */
  private starting: OpenElement | undefined;
  private isTagUnsure = false;
  private gaps: Table = new PlainTable();
  private doubts: Table = new PlainTable();
  /** The depth of the element that is left out with all that it holds, or 0. */
  private hiddenAt = 0;
  /** Likewise for one that is fed, but in which nothing is reported. */
  private mutedAt = 0;
  private readonly rootScope = new Scope();
  private readonly attributes: AttributeReader;
  private readonly characters: ReadText;
  /** For each element that holds a stray end tag, the last such tag. The top level counts as the root. */
  private readonly strays = new Map<number, number>();
  private readonly isRegular: boolean;

  constructor(
    readonly tree: SyntaxTree,
    private readonly schema: Schema,
    private readonly collect: (problem: Problem) => void,
    /** Off, it takes the repaired tree at its word, as suits the way to a cursor. */
    doubtsRepairs = true,
    private readonly keeper?: Keeper,
  ) {
    const usesNamespaces = schema.usesNamespaces && tree.options.namespaces;
    this.names = new NameTable(usesNamespaces, false);
    this.attributes = new AttributeReader(tree.doctype, usesNamespaces);
    this.characters = new ReadText(tree);
    this.isRegular = !doubtsRepairs || tree.structure.isRegular;
    if (!this.isRegular) this.locateStrays();
    this.state = schema.start(this);
  }

  /** Whether the open element is left out. */
  get isHiding(): boolean {
    return this.hiddenAt > 0;
  }

  /** Finds the elements whose children may belong to one that has lost its start tag. */
  private locateStrays(): void {
    const { tree } = this;
    for (const { start } of tree.structure.strays) {
      const token = tree.tokenAt(start);
      this.strays.set(((token && tree.parentOf(token)) ?? tree.root)?.start ?? -1, start);
    }
  }

  openTable(kind: string | object): Table {
    return this.keeper?.openTable(kind, this.starting?.start ?? 0) ?? new PlainTable();
  }

  /** After the end of an element, outside any entity. Undefined where it could not go on from that. */
  save(): SavedFeeder | undefined {
    const state = this.open && this.hiddenAt === 0 && this.mutedAt === 0 ? this.state.save?.() : undefined;
    if (state === undefined) return undefined;
    const elements: SavedElement[] = [];
    for (let { open } = this; open; open = open.parent) {
      const unsure =
        open.unsureUntil === Infinity ? 'always' : open.unsureUntil === open.end ? 'in its tag' : undefined;
      elements.push([savedName(open.name), savedScope(open.scope), unsure]);
    }
    return [elements.reverse(), state, this.gaps, this.doubts];
  }

  /** Goes on from a checkpoint that now stands at `offset`, or else from the start of the document. */
  restart(saved: SavedFeeder | undefined, offset: number): void {
    this.state = this.schema.start(this);
    this.open = undefined;
    this.depth = 0;
    this.gaps = saved?.[2] ?? this.openTable('unseen');
    this.doubts = saved?.[3] ?? this.openTable('doubts');
    if (saved === undefined) return;
    const [elements, state] = saved;
    const innermost = this.tree.enclosingElement(offset);
    const sources = innermost ? [innermost, ...innermost.ancestors()].reverse() : [];
    const open = elements.map(([name, scope, unsure]) => {
      const { start, nameStart, nameEnd } = sources[this.depth++].startTag;
      const element = (this.open = new OpenElement(this.tree, this.names, this.open));
      element.name = name.value;
      element.scope = scope.value;
      element.tagStart = start;
      element.start = nameStart;
      element.end = nameEnd;
      element.unsureUntil = unsure === 'always' ? Infinity : unsure ? nameEnd : (this.strays.get(start) ?? -1);
      return element;
    });
    this.state.restore?.(state, open);
  }

  /** Something was not seen, and may be what a reference refers to. */
  private noteGap(): void {
    this.gaps.note('');
  }

  pause(): void {
    this.reports++;
  }

  report(problem: Problem): void {
    const { starting, open } = this;
    this.reports++;
    this.keeper?.noteError();
    if (this.mutedAt > 0 || (REFERENCE_CODES.has(problem.code) && this.gaps.has(''))) return;
    if (this.tree.options.placeholders !== undefined && isAboutPlaceholder(this.tree, problem)) return;
    // What is referred to may well be in the element that is missing.
    if (problem.code === 'missing-element') this.noteGap();
    if (starting !== undefined && !NAME_CODES.has(problem.code)) {
      if (this.isTagUnsure) return;
    } else if (((open ?? starting)?.unsureUntil ?? -1) > (starting ?? problem).start) {
      // What the state now takes this element for is a guess.
      if (starting === undefined) return;
      this.mutedAt = this.depth;
      return this.noteGap();
    }
    this.collect(this.reference === undefined ? problem : { ...problem, fixes: [] });
  }

  /** Feeds the token that `scanner` has just read. Entities in text must have been taken out. */
  token(kind: TokenKind, scanner: Scanner, base: number): void {
    const isFaulty = scanner.problems.length > 0;
    if (isFaulty) scanner.problems = [];
    const hasPlaceholder = (scanner.flags & TokenFlag.Placeholder) !== 0;
    // It may stand for an id or a key.
    if (hasPlaceholder) this.noteGap();
    if (kind === TokenKind.EndTag) this.endElement();
    else if (kind === TokenKind.StartTag || kind === TokenKind.EmptyTag) {
      this.startElement(scanner, base, isFaulty || (scanner.flags & TokenFlag.Opaque) !== 0);
      if (kind === TokenKind.EmptyTag) this.endElement();
    } else if (isFaulty || hasPlaceholder || kind === TokenKind.Garbage) {
      if (kind !== TokenKind.Text) this.noteGap();
      this.skipContent();
    } else if (kind === TokenKind.Text) this.text(scanner.text, scanner.start, scanner.end, base, scanner.flags, false);
    else if (kind === TokenKind.CData) {
      const flags = this.reference === undefined ? TokenFlag.Unnormalized : 0;
      this.text(scanner.text, scanner.contentStart, scanner.contentEnd, base, flags, true);
    } else if (this.state.markup !== undefined) {
      const at = { start: base + scanner.start, end: base + scanner.end };
      this.markup(kind === TokenKind.Comment ? 'comment' : 'instruction', at, '');
    }
  }

  text(text: string, from: number, to: number, base: number, flags: number, isCData: boolean): void {
    if (this.open === undefined || this.hiddenAt > 0) return;
    const { characters, reference } = this;
    characters.text = text;
    characters.from = from;
    characters.to = to;
    characters.isCData = isCData;
    // The line ends of an entity were normalised when it was read, and what is left came from character references.
    characters.flags = reference === undefined ? flags : flags & ~TokenFlag.Unnormalized;
    characters.start = reference === undefined ? base + from : reference.start;
    characters.end = reference === undefined ? base + to : reference.end;
    this.state.text(characters);
  }

  markup(kind: 'comment' | 'instruction' | 'entity', at: Span, name: string): void {
    if (this.open !== undefined && this.hiddenAt === 0) this.state.markup?.(kind, this.reference ?? at, name);
  }

  skipContent(): void {
    if (this.open !== undefined && this.hiddenAt === 0) this.state.skipContent();
  }

  /** Like `skipContent`, for content that may hold elements, and so IDs and keys. */
  skipElements(): void {
    this.noteGap();
    this.skipContent();
  }

  startElement(scanner: Scanner, base: number, isFaulty: boolean): void {
    this.depth++;
    if (this.hiddenAt > 0) return;
    const { open, reference } = this;
    const scope = this.attributes.scope(scanner, open === undefined ? this.rootScope : open.scope);
    let name = this.names.at(scanner.text, scanner.nameStart, scanner.nameEnd, scope);
    const tagStart = reference === undefined ? base + scanner.start : -1;
    if (isFaulty || !this.isRegular) name = this.intendedName(name, scanner, tagStart, scope);
    if (name === undefined || (this.tree.options.placeholders !== undefined && hasOpaqueType(scanner, name, scope))) {
      this.skipElements();
      this.hiddenAt = this.depth;
      return;
    }
    const element = open?.inner ?? new OpenElement(this.tree, this.names, open);
    if (open !== undefined) open.inner = element;
    element.name = name;
    element.scope = scope;
    element.tagStart = tagStart;
    element.start = reference === undefined ? base + scanner.nameStart : reference.start;
    element.end = reference === undefined ? base + scanner.nameEnd : reference.end;
    element.unsureUntil = isFaulty || !this.isRegular ? this.unsureUntil(element, scanner) : -1;
    const attributes = this.attributes.read(scanner, base, element, reference);
    this.isTagUnsure = isFaulty || this.attributes.isUnsure;
    if (this.isTagUnsure) this.noteGap();
    this.starting = element;
    this.state.startElement(element, attributes);
    this.starting = undefined;
    this.open = element;
  }

  endElement(): void {
    const { open } = this;
    if (this.depth === 0) return;
    if (this.hiddenAt === this.depth) this.hiddenAt = 0;
    else if (this.hiddenAt === 0 && open !== undefined) {
      const isUnclosed = !this.isRegular && this.isUnclosed(open);
      if (isUnclosed) this.state.skipContent();
      // In running text, the layout does not show where an element was meant to end.
      if (isUnclosed && open.parent && this.state.element?.content === 'mixed') open.parent.unsureUntil = Infinity;
      this.state.endElement(open);
      this.open = open.parent;
      this.isDone = open.parent === undefined;
      // What it took for its own may have been meant for its parent.
      if (isUnclosed || open.unsureUntil === Infinity) this.skipElements();
    }
    if (this.mutedAt === this.depth) this.mutedAt = 0;
    this.depth--;
  }

  private isUnclosed({ tagStart }: OpenElement): boolean {
    const repaired = this.tree.structure.byTag.get(tagStart);
    return repaired !== undefined && repaired.endTag === undefined;
  }

  private unsureUntil(element: OpenElement, { kind, flags }: Scanner): number {
    // The stray end tag may be its own.
    if (kind === TokenKind.EmptyTag && (element.parent?.unsureUntil ?? -1) > element.start) return element.end;
    const isCrossed = this.tree.structure.byTag.get(element.tagStart)?.crossedWith !== undefined;
    const isAdrift = element.parent !== undefined && this.isUnclosed(element);
    if (isAdrift || isCrossed || (flags & TokenFlag.Unterminated) !== 0) return Infinity;
    return this.strays.get(element.tagStart) ?? -1;
  }

  /** Undefined when the name itself is in doubt. Of two tags that disagree, the one that the schema allows counts. */
  private intendedName(name: Name | undefined, scanner: Scanner, tagStart: number, scope: Scope): Name | undefined {
    if ((scanner.flags & TokenFlag.Doubtful) !== 0) return undefined;
    const repaired = this.tree.structure.byTag.get(tagStart);
    const other = repaired?.crossedWith === undefined ? repaired?.endTag?.name : undefined;
    const isMismatched = other !== undefined && other !== repaired?.startTag.name;
    const isUnclosed = repaired !== undefined && repaired.endTag === undefined;
    if (!isMismatched && !isUnclosed && (scanner.flags & (TokenFlag.Damaged | TokenFlag.OpaqueName)) === 0) return name;
    if (this.doubts.total >= MOST_DOUBTS) return undefined;
    this.doubts.count();
    const allowed = this.state.allowedElements();
    const candidates = [name, isMismatched ? this.names.of(other, scope) : undefined];
    return candidates.find((each) => each && allowed.some(({ element }) => sameName(element.name, each)));
  }
}
