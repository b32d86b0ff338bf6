// Proves a document well-formed, a window of text at a time, without a tree. It explains nothing: at a mistake, and at
// whatever would need the DTD, it only says that it is unsure.
import { span } from '../diagnostics/problem';
import { checkBinding } from '../namespaces/rules';
import { Ch } from '../scanner/characters';
import { leadingDeclaration, versionOf } from '../scanner/declaration';
import { attributeValue } from '../scanner/references';
import { Scanner } from '../scanner/scanner';
import { skipEndTag, skipIndentation, startsTag } from '../scanner/shortcuts';
import { Attr, TokenFlag, TokenKind } from '../scanner/token';
import { UNITS } from '../scanner/units';
import { detached, type Guess, type Name, Names } from './reader/names';
import type { XmlNamespaceDeclaration } from './reader/types';

export const UNSURE = -1;

/** Is told of the root element and all in it. `base` is the offset in the document of the scanner's text. */
export interface SkimListener {
  startElement(scanner: Scanner, base: number, name: Name): void;
  endElement(): void;
  text(text: string, from: number, to: number, base: number, flags: number): void;
  /** A comment, a CDATA section or an instruction. */
  token(kind: TokenKind, scanner: Scanner, base: number): void;
}

export interface SkimOptions {
  readonly namespaces: boolean;
  readonly maxDepth: number;
  /** Below the root, an attribute with a prefix and one of these local names makes it unsure. */
  readonly unsureAttributes: readonly string[];
  /** Text that makes it unsure wherever it stands. */
  readonly unsureWords: readonly string[];
}

/** What a well-formed stretch of content asks of the document before it, and leaves to what follows. */
export interface Stretch {
  /** The names in the end tags of elements that started before it. */
  readonly closes: readonly string[];
  readonly opens: readonly { readonly name: string; readonly declared: readonly XmlNamespaceDeclaration[] }[];
  /** Prefixes that need a declaration from outside, each with the most `closes` that came before a use. */
  readonly free: ReadonlyMap<string, number>;
  /** The deepest nesting, counted from the depth at its start. */
  readonly deepest: number;
}

/** More than anything looks at that tells a document's kind by the children of its root. */
const MOST_CHILDREN_KEPT = 32;
const NEEDS_A_LOOK = TokenFlag.Declares | TokenFlag.PrefixedAttribute;
const NEEDS_THE_TREE = TokenFlag.Entity | TokenFlag.Damaged;

/** Reads XML 1.0, from the start tag of the root or, as `isStretch`, from any boundary between tokens inside it. */
export class Skimmer {
  /** The first children of the root, each as an empty-element tag. */
  readonly children: string[] = [];
  private readonly scanner: Scanner;
  private readonly names: Names;
  /** The open elements are the first `depth` of these. */
  private readonly elements: Name[] = [];
  private depth = 0;
  private deepest = 0;
  private hasRoot = false;
  private guess: Guess = { next: undefined };
  private lastDeclaring = { tag: '', declared: [] as readonly XmlNamespaceDeclaration[] };
  private readonly closes: string[] = [];
  private readonly free = new Map<string, number>();

  constructor(
    private readonly options: SkimOptions,
    private readonly isStretch: boolean,
    private readonly listener?: SkimListener,
  ) {
    this.scanner = new Scanner({ namespaces: options.namespaces });
    this.names = new Names(options.namespaces);
  }

  /** Whether the root has ended. */
  get isComplete(): boolean {
    return this.hasRoot && this.depth === 0;
  }

  /**
   * Reads the tokens that start before `limit`, and gives the end of the last, or `UNSURE`. Unless `isLast`, it may stop
   * earlier, and does so before a token that more text could change.
   */
  read(text: string, limit: number, base: number, isLast: boolean, from = 0): number {
    if (this.options.unsureWords.some((word) => text.includes(word))) return UNSURE;
    this.elements.length = this.depth;
    this.names.trim(this.elements);
    this.scanner.reset(text, -1);
    // A token that is cut off takes the scanner's slow way, and the last markup usually is.
    const lastMarkup = isLast ? -1 : text.lastIndexOf('<', text.length - 3);
    const end = this.readTokens(
      text,
      from,
      lastMarkup > 0 ? Math.min(limit, lastMarkup) : limit,
      base,
      isLast ? 2 * text.length + 0x100000 : text.length,
    );
    return this.deepest > this.options.maxDepth ? UNSURE : end;
  }

  /** Whether a whole document is sure to be well-formed. If it is, the skimmer can go on to another. */
  readDocument(text: string): boolean {
    const scanner = this.scanner.reset(text);
    const declaration = leadingDeclaration(scanner);
    if (scanner.problems.length > 0 || versionOf(declaration) !== '1.0') return false;
    const from = declaration ? scanner.end : Number(text.charCodeAt(0) === Ch.ByteOrderMark);
    this.hasRoot = false;
    return this.read(text, text.length, 0, true, from) === text.length && this.isComplete;
  }

  /** Ends the reading of a stretch. */
  toStretch(): Stretch {
    const { closes, free, deepest, names } = this;
    const opens: Stretch['opens'][number][] = [];
    while (this.depth > 0) {
      const { qualified } = this.elements[--this.depth];
      opens.push({ name: qualified, declared: this.depth === names.declaringDepth ? names.undeclare() : [] });
    }
    return { closes, opens: opens.reverse(), free, deepest };
  }

  /** Steps over the stretch that starts here, if that proves it well-formed. If not, nothing changes. */
  skip({ closes, opens, free, deepest }: Stretch): boolean {
    const { names, elements, depth } = this;
    const least = depth - closes.length;
    const isTooHigh = least < (this.children.length < MOST_CHILDREN_KEPT ? 2 : 1);
    if (isTooHigh || depth + deepest > this.options.maxDepth) return false;
    if (closes.some((name, i) => elements[depth - 1 - i].qualified !== name)) return false;
    const declaring = names.outermostDeclarations();
    for (const [prefix, closed] of free) if ((declaring.get(prefix) ?? depth) >= depth - closed) return false;
    while (this.depth > least) this.close();
    for (const { name, declared } of opens) {
      if (declared.length > 0) names.declare(this.depth, declared);
      elements[this.depth++] = names.of(name);
    }
    return true;
  }

  // Most tokens are indentation, the end tag that is due, or the start tag that came here last time.
  private readTokens(text: string, from: number, limit: number, base: number, horizon: number): number {
    const { scanner, listener, elements } = this;
    let at = from;
    while (at < limit) {
      const offset = scanner.cover(at);
      const first = UNITS[at - offset];
      let name: Name | undefined;
      if (this.depth > 0) {
        if (first === Ch.LineFeed) {
          const end = skipIndentation(at, offset, scanner.table);
          if (end >= 0) {
            listener?.text(text, at, end, base, TokenFlag.Blank);
            at = end;
            continue;
          }
        } else if (first === Ch.LessThan) {
          if (UNITS[at + 1 - offset] === Ch.Slash) {
            const end = skipEndTag(at, offset, elements[this.depth - 1].codes);
            if (end >= 0) {
              this.close();
              at = end;
              continue;
            }
          } else if ((name = this.guess.next) !== undefined && !startsTag(at, offset, name.codes)) name = undefined;
        }
      }
      if (name === undefined) scanner.scan(at);
      else scanner.scanAfterName(at, name.codes.length, name.colon);
      if (scanner.reach > horizon) break;
      const { kind, flags } = scanner;
      if (scanner.problems.length !== 0 || (flags & NEEDS_THE_TREE) !== 0) return UNSURE;
      if (kind === TokenKind.StartTag || kind === TokenKind.EmptyTag) {
        name ??= this.guess.next = this.names.at(text, scanner.nameStart, scanner.nameEnd);
        if (!this.open(name)) return UNSURE;
        listener?.startElement(scanner, base, name);
        if (kind === TokenKind.EmptyTag) this.close();
      } else if (kind === TokenKind.Text && this.depth > 0) listener?.text(text, at, scanner.end, base, flags);
      else if (!this.takeOther(base)) return UNSURE;
      at = scanner.end;
    }
    return at;
  }

  private open(name: Name): boolean {
    const { depth } = this;
    if (depth < 2 && !this.isStretch && !this.openNearRoot()) return false;
    if ((this.scanner.flags & NEEDS_A_LOOK) !== 0 && !this.takeAttributes()) return false;
    if (name.binding.uri === undefined && !this.needs(name.prefix)) return false;
    this.elements[depth] = name;
    this.depth = depth + 1;
    if (depth - this.closes.length >= this.deepest) this.deepest = depth - this.closes.length + 1;
    this.guess = name.afterStart;
    return true;
  }

  private openNearRoot(): boolean {
    if (this.depth === 0) return !this.hasRoot && (this.hasRoot = true);
    if (this.children.length < MOST_CHILDREN_KEPT) {
      const { text, start, end, kind } = this.scanner;
      this.children.push(detached(`${text.slice(start, end - (kind === TokenKind.EmptyTag ? 2 : 1))}/>`));
    }
    return true;
  }

  private close(): void {
    this.guess = this.elements[--this.depth].afterEnd;
    if (this.depth === this.names.declaringDepth) this.names.undeclare();
    this.listener?.endElement();
  }

  private takeOther(base: number): boolean {
    const { scanner, depth, isStretch } = this;
    const { kind } = scanner;
    if (kind === TokenKind.EndTag) {
      const name = scanner.text.slice(scanner.nameStart, scanner.nameEnd);
      if (depth > 0 ? this.elements[depth - 1].qualified !== name : !isStretch) return false;
      if (depth > 0) this.close();
      else this.closes.push(detached(name));
      return true;
    }
    const isInRoot = depth > 0 || isStretch;
    if (kind === TokenKind.Text) return isInRoot || (scanner.flags & TokenFlag.Blank) !== 0;
    if (kind === TokenKind.CData ? !isInRoot : kind !== TokenKind.Comment && kind !== TokenKind.Instruction)
      return false;
    if (isInRoot) this.listener?.token(kind, scanner, base);
    return true;
  }

  /** A prefix that is not bound here may be bound before a stretch. */
  private needs(prefix: string): boolean {
    this.free.set(prefix, this.closes.length);
    return this.isStretch;
  }

  private takeAttributes(): boolean {
    const { text, attributes, attributeCount, flags } = this.scanner;
    const size = attributeCount * Attr.Size;
    if ((flags & TokenFlag.Declares) !== 0 && !this.declare(size)) return false;
    const isRoot = this.depth === 0 && !this.isStretch;
    let first: Name | undefined;
    let all: Name[] | undefined;
    for (let slot = 0; slot < size; slot += Attr.Size) {
      if ((attributes[slot + Attr.Flags] & TokenFlag.PrefixedAttribute) === 0) continue;
      const name = this.names.at(text, attributes[slot + Attr.NameStart], attributes[slot + Attr.NameEnd]);
      if (name.binding.uri === undefined && !this.needs(name.prefix)) return false;
      if (!isRoot && this.options.unsureAttributes.includes(name.local)) return false;
      if (first === undefined) first = name;
      else (all ??= [first]).push(name);
    }
    return all === undefined || areDistinct(all);
  }

  private declare(size: number): boolean {
    const { text, start, end } = this.scanner;
    const tag = text.slice(start, end);
    // Generated files repeat a declaration on thousands of siblings.
    if (tag !== this.lastDeclaring.tag) {
      const declared = this.declarationsIn(size);
      if (declared === undefined) return false;
      this.lastDeclaring = { tag, declared };
    }
    this.names.declare(this.depth, this.lastDeclaring.declared);
    return true;
  }

  /** Undefined if one is wrong. */
  private declarationsIn(size: number): XmlNamespaceDeclaration[] | undefined {
    const { text, attributes } = this.scanner;
    const declared: XmlNamespaceDeclaration[] = [];
    for (let slot = 0; slot < size; slot += Attr.Size) {
      if ((attributes[slot + Attr.Flags] & TokenFlag.Declares) === 0) continue;
      const name = this.names.at(text, attributes[slot + Attr.NameStart], attributes[slot + Attr.NameEnd]);
      const prefix = name.colon < 0 ? '' : name.local;
      const uri = attributeValue(text.slice(attributes[slot + Attr.ValueStart], attributes[slot + Attr.ValueEnd]));
      if (checkBinding(span(0, 0), prefix, uri, '1.0') !== undefined) return undefined;
      declared.push({ prefix, namespaceUri: uri });
    }
    return declared;
  }
}

/** NSC: Attributes Unique. A prefix from outside a stretch may stand for any namespace. */
function areDistinct(names: readonly Name[]): boolean {
  if (new Set(names.map(({ local }) => local)).size === names.length) return true;
  if (names.some(({ binding }) => binding.uri === undefined)) return false;
  return new Set(names.map(({ local, binding }) => `${local} ${binding.uri}`)).size === names.length;
}
