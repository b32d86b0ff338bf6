import { duplicateAttribute, type LexicalProblem } from '../diagnostics/lexical';
import { span } from '../diagnostics/problem';
import { Ch, characterTable, Class, sameText, skipSpaceBack, type XmlVersion } from './characters';
import { scanUnusualText, startsMarkup } from './content';
import { type Delimiters, stoppingAtOpeners } from './placeholders';
import { scanExclamation, scanInstruction } from './sections';
import { scanUnusualTag } from './tag-recovery';
import { scanInTemplate } from './templates';
import { Attr, type Terminator, TERMINATOR_TEXT, TokenFlag, TokenKind } from './token';
import { fillUnits, UNITS, WINDOW } from './units';
import { scanEndTag, scanStartTag, scanText, skipQName } from './usual';

export interface ScannerOptions {
  readonly version?: XmlVersion;
  /** Whether names must follow Namespaces in XML. True by default. */
  readonly namespaces?: boolean;
  /** Whether the text is an internal entity's replacement text. */
  readonly replacementText?: boolean;
  /** As `usableDelimiters` gives them. */
  readonly placeholders?: readonly Delimiters[];
}

/** Keeps a token of nothing but mistakes from costing memory. */
const MOST_PROBLEMS_IN_A_TOKEN = 100;
/** Above this, comparing every pair of attributes would be quadratic. */
const MOST_ATTRIBUTES_COMPARED_IN_PAIRS = 12;
/** A typed array is dear to make, and many a scanner never meets an attribute. */
const NO_ATTRIBUTES = new Int32Array(0);
/** A longer name, or run of white space in a tag, may reach the end of the units. It then takes the careful way. */
const MARGIN = 256;

let lastId = 0;
/** The `id` of the scanner whose text the units hold. The scanner itself would keep all of that text alive. */
let holder = 0;

/**
 * Reads one token at a time and applies every rule that a token can break by itself. It never fails: a mistake gives
 * a problem and the most likely token. A token depends only on the text from its start up to `reach`, which is what
 * makes both incremental parsing and reading in chunks possible. Well-formed tags and text allocate nothing.
 */
export class Scanner {
  text = '';
  readonly version: XmlVersion;
  readonly namespaces: boolean;
  readonly placeholders: readonly Delimiters[] | undefined;
  readonly table: Uint8Array;
  /** The offset at which the document starts, or -1 when `text` is a later part of it. */
  origin = 0;
  /** Whether a declaration is the text declaration of an external entity. */
  externalEntity = false;
  /** Asked when `text` does not close a construct: whether what follows `text` may. */
  closesBeyond: (terminator: Terminator) => boolean = () => true;

  kind: TokenKind = TokenKind.Text;
  start = 0;
  end = 0;
  flags = 0;
  /** The name of a tag or DOCTYPE, or the target of an instruction. */
  nameStart = 0;
  nameEnd = 0;
  /** The offset of the colon after a tag's prefix, or -1. */
  colon = -1;
  /** What a comment, CDATA section or instruction holds between its delimiters. */
  contentStart = 0;
  contentEnd = 0;
  /** The attributes of a tag or the pseudo-attributes of a declaration, laid out as `Attr` says. */
  attributes = NO_ATTRIBUTES;
  attributeCount = 0;

  /**
   * The end of what has been looked at past the end of a token, since the caller last cleared it. Above `text.length`,
   * more text could change the token.
   */
  reach = 0;
  /** The terminators whose absence in all the rest of the document decided a token, since the caller cleared it. */
  awaits = 0;
  /** Grows until the caller empties it. */
  problems: LexicalProblem[] = [];

  private readonly id = (lastId = (lastId + 1) & 0x3fffffff);
  private unitsStart = 0;
  private refillAt = 0;
  private problemsOwner = -1;
  private problemsInToken = 0;
  /** Remembered searches, so that many unclosed constructs cost one pass. */
  private readonly searches = new Map<Terminator, { from: number; found: number }>();

  constructor({ version = '1.0', namespaces = true, replacementText = false, placeholders }: ScannerOptions = {}) {
    this.version = version;
    this.namespaces = namespaces;
    this.placeholders = placeholders;
    const table = characterTable(version, replacementText);
    this.table = placeholders === undefined ? table : stoppingAtOpeners(table, placeholders);
  }

  reset(text: string, origin = 0): this {
    this.text = text;
    this.origin = origin;
    this.start = this.end = this.reach = this.awaits = this.refillAt = 0;
    this.problemsOwner = -1;
    if (this.problems.length > 0) this.problems = [];
    if (this.searches.size > 0) this.searches.clear();
    return this;
  }

  /**
   * Has `UNITS` hold the text from `at` on, for at least `MARGIN` or to its end. Gives the offset in the text of the
   * first of them. They hold until this or any other scanner is next used.
   */
  cover(at: number): number {
    return at < this.refillAt && at >= this.unitsStart && holder === this.id ? this.unitsStart : this.refill(at);
  }

  private refill(at: number): number {
    const end = Math.min(at + WINDOW, this.text.length);
    fillUnits(this.text, at, end);
    holder = this.id;
    this.refillAt = end === this.text.length ? end + 1 : end - MARGIN;
    return (this.unitsStart = at);
  }

  /** Reads the token that starts at `start`, which must be below `text.length`. */
  scan(start: number): TokenKind {
    this.start = start;
    if (this.placeholders !== undefined && (start !== this.origin || this.text.charCodeAt(start) !== Ch.ByteOrderMark))
      return (this.kind = scanInTemplate(this));
    const offset = this.cover(start);
    if (UNITS[start - offset] !== Ch.LessThan) return (this.kind = scanText(this, start, offset));
    const next = UNITS[start + 1 - offset];
    if ((this.table[next] & Class.NameStart) !== 0)
      return (this.kind = scanStartTag(this, start, skipQName(this, start + 1, offset), offset));
    if (next === Ch.Slash) return (this.kind = scanEndTag(this, start, offset));
    this.flags = 0;
    if (next === Ch.Exclamation) return (this.kind = scanExclamation(this));
    if (next === Ch.Question) return (this.kind = scanInstruction(this));
    return (this.kind = startsMarkup(this, start) ? scanUnusualTag(this) : scanUnusualText(this, start, 0));
  }

  /** Like `scan`, just after `startsTag` has found a name that is this long, and has a colon there or at -1. */
  scanAfterName(start: number, length: number, colon: number): void {
    this.start = start;
    this.colon = colon < 0 ? -1 : start + 1 + colon;
    this.kind = scanStartTag(this, start, start + 1 + length, this.unitsStart);
  }

  /** Records an attribute whose value has just left its flags in `flags`, and adds those of its name. */
  addAttribute(
    nameStart: number,
    colon: number,
    nameEnd: number,
    valueStart: number,
    valueEnd: number,
    end: number,
  ): void {
    const at = this.attributeCount++ * Attr.Size;
    if (at === this.attributes.length) {
      const grown = new Int32Array(Math.max(2 * at, 16 * Attr.Size));
      grown.set(this.attributes);
      this.attributes = grown;
    }
    const isFiveLong = (colon < 0 ? nameEnd : colon) - nameStart === 5;
    if (isFiveLong && this.text.charCodeAt(nameStart) === Ch.LowerX && this.text.startsWith('xmlns', nameStart)) {
      if (this.namespaces) this.flags |= TokenFlag.Declares;
    } else if (colon >= 0) this.flags |= TokenFlag.PrefixedAttribute;
    const attributes = this.attributes;
    attributes[at + Attr.NameStart] = nameStart;
    attributes[at + Attr.Colon] = colon;
    attributes[at + Attr.NameEnd] = nameEnd;
    attributes[at + Attr.ValueStart] = valueStart;
    attributes[at + Attr.ValueEnd] = valueEnd;
    attributes[at + Attr.End] = end;
    attributes[at + Attr.Flags] = this.flags;
  }

  // WFC: Unique Att Spec
  checkUniqueAttributes(): void {
    const { text, attributes } = this;
    const size = this.attributeCount * Attr.Size;
    if (this.attributeCount > MOST_ATTRIBUTES_COMPARED_IN_PAIRS) {
      const seen = new Map<string, number>();
      for (let at = 0; at < size; at += Attr.Size) {
        const name = text.slice(attributes[at], attributes[at + Attr.NameEnd]);
        const first = seen.get(name);
        if (first === undefined) seen.set(name, at);
        else this.reportDuplicate(at, first);
      }
      return;
    }
    for (let at: number = Attr.Size; at < size; at += Attr.Size) {
      const length = attributes[at + Attr.NameEnd] - attributes[at];
      for (let first = 0; first < at; first += Attr.Size) {
        if (attributes[first + Attr.NameEnd] - attributes[first] !== length) continue;
        if (!sameText(text, attributes[first], attributes[at], length)) continue;
        this.reportDuplicate(at, first);
        break;
      }
    }
  }

  private reportDuplicate(at: number, first: number): void {
    const { text, attributes } = this;
    // A half-typed attribute has its error already.
    if (((attributes[at + Attr.Flags] | attributes[first + Attr.Flags]) & TokenFlag.Damaged) !== 0) return;
    const name = span(attributes[at], attributes[at + Attr.NameEnd]);
    const whole = span(skipSpaceBack(text, name.start), attributes[at + Attr.End]);
    const firstName = span(attributes[first], attributes[first + Attr.NameEnd]);
    this.report(duplicateAttribute(name, text.slice(name.start, name.end), firstName, whole));
  }

  /** The code unit at `at`, or -1 past the end. Every look past the end of a token goes through here or `touch`. */
  peek(at: number): number {
    if (at >= this.reach) this.reach = at + 1;
    return at < this.text.length ? this.text.charCodeAt(at) : -1;
  }

  /** Notes that the text before `end` has been looked at. */
  touch(end: number): void {
    if (end > this.reach) this.reach = end;
  }

  lookingAt(expected: string, at: number): boolean {
    for (let i = 0; i < expected.length; i++) if (this.peek(at + i) !== expected.charCodeAt(i)) return false;
    return true;
  }

  /** Where the text of a terminator next stands, or -1. The caller notes how much that made it depend on. */
  search(terminator: Terminator, from: number): number {
    const last = this.searches.size > 0 ? this.searches.get(terminator) : undefined;
    if (last !== undefined && last.from <= from && (last.found < 0 || last.found >= from)) return last.found;
    const found = this.text.indexOf(TERMINATOR_TEXT[terminator], from);
    if (found < 0 || found - from > 1000) this.searches.set(terminator, { from, found });
    return found;
  }

  report(found: LexicalProblem): void {
    if (this.problemsOwner !== this.start) [this.problemsOwner, this.problemsInToken] = [this.start, 0];
    if (this.problemsInToken++ < MOST_PROBLEMS_IN_A_TOKEN) this.problems.push(found);
  }

  /** Takes back what was reported from `offset` on, before that part of the token is read another way. */
  retract(offset: number): void {
    const problems = this.problems;
    while (problems.length > 0 && problems[problems.length - 1].start >= offset) problems.pop();
    this.problemsInToken = 0;
    while (
      this.problemsInToken < problems.length &&
      problems[problems.length - 1 - this.problemsInToken].start >= this.start
    ) {
      this.problemsInToken++;
    }
  }
}
