// The strict reading of a document, one token at a time. The stream reader, SAX and the DOM are thin layers on it.
import { shifted, span } from '../../diagnostics/problem';
import * as report from '../../diagnostics/structure';
import { excerpt } from '../../diagnostics/wording';
import { Entities } from '../../dtd/entities';
import { Dtd } from '../../dtd/model';
import { parseDoctype } from '../../dtd/parser';
import { unboundPrefix } from '../../namespaces/rules';
import { Ch, isBlank, skipSpace } from '../../scanner/characters';
import { readDeclaration, versionOf, type XmlDeclaration } from '../../scanner/declaration';
import { Scanner } from '../../scanner/scanner';
import { skipEndTag, skipIndentation, startsTag } from '../../scanner/shortcuts';
import { TokenFlag, TokenKind } from '../../scanner/token';
import { UNITS } from '../../scanner/units';
import { Attributes } from './attributes';
import { Cursor, NO_HORIZON, Spelling, Step } from './cursor';
import { Expansion } from './expansion';
import { detached, type Guess, type Name } from './names';
import type { TokenType, XmlNamespaceDeclaration, XmlStreamReaderOptions } from './types';

const NEEDS_ADMISSION = TokenFlag.Entity | TokenFlag.Declares | TokenFlag.PrefixedAttribute;

export class DocumentParser extends Cursor {
  readonly attributes = new Attributes(this);
  declaration: XmlDeclaration | undefined;
  namespaceUri = '';
  /** The declarations that the last end tag took back, if it took back any. */
  undeclared: readonly XmlNamespaceDeclaration[] | undefined;
  /** The open elements are the first `depth` of these. */
  readonly elements: Name[] = [];
  depth = 0;
  allowsMultipleRoots = false;
  private hasRoot = false;
  private guess: Guess = { next: undefined };

  /** Reads the content of one entity, whose verdict has no fault, as if it were a document. */
  static ofEntity(name: string, entities: Entities, namespaces: boolean): DocumentParser {
    const parser = new DocumentParser({ namespaces });
    parser.names.useDtd(entities.dtd);
    parser.expansion = new Expansion(entities);
    parser.horizon = NO_HORIZON;
    // It stands in an element that is never closed, so reading ends with an error just after it.
    parser.elements[parser.depth++] = parser.name;
    parser.enterEntity({ name, start: 0, end: 0 });
    return parser;
  }

  /** `Invalid` without an `error` means that more data is needed. */
  next(): TokenType {
    for (;;) {
      const type = this.step === Step.Scan ? this.readExpected() : this.takeStep();
      if (type !== undefined) return type;
    }
  }

  /** Most tokens are indentation, the end tag that is due, or the start tag that came here last time. */
  private readExpected(): TokenType | undefined {
    const { scanner, at, depth } = this;
    if (depth === 0) return this.scan();
    this.start = at;
    const offset = scanner.cover(at);
    const first = UNITS[at - offset];
    if (first === Ch.LineFeed) {
      const end = skipIndentation(at, offset, scanner.table);
      if (end < 0) return this.scan();
      this.at = end;
      this.spelling = Spelling.Indentation;
      return 'Characters';
    }
    if (first !== Ch.LessThan) return this.scan();
    if (UNITS[at + 1 - offset] === Ch.Slash) {
      const end = skipEndTag(at, offset, this.elements[depth - 1].codes);
      if (end < 0) return this.scan();
      this.at = end;
      return this.closeElement();
    }
    const name = this.guess.next;
    if (name === undefined || !startsTag(at, offset, name.codes)) return this.scan();
    scanner.scanAfterName(at, name.codes.length, name.colon);
    if (scanner.reach > this.horizon || scanner.problems.length !== 0) return this.reject();
    this.at = scanner.end;
    return this.openElement(name);
  }

  private scan(): TokenType | undefined {
    const { scanner, at } = this;
    if (at >= scanner.text.length) return this.leaveEntity() ? undefined : this.readEnd();
    const kind = scanner.scan(at);
    if (scanner.reach > this.horizon || scanner.problems.length !== 0) return this.reject();
    this.start = at;
    this.at = scanner.end;
    if (kind === TokenKind.Text) return this.readText();
    if (kind !== TokenKind.StartTag && kind !== TokenKind.EmptyTag) return this.readOther(kind);
    return this.openElement((this.guess.next = this.names.at(scanner.text, scanner.nameStart, scanner.nameEnd)));
  }

  /** The scanned token is unfinished or wrong. */
  private reject(): TokenType | undefined {
    return this.scanner.reach > this.horizon ? this.stall(Step.Refill) : this.failScanned();
  }

  private takeStep(): TokenType | undefined {
    switch (this.step) {
      case Step.CloseEmptyTag:
        this.step = Step.Scan;
        return this.closeElement();
      case Step.ContinueText:
        return this.readPiece();
      case Step.Start:
        return this.readStart();
      case Step.Refill:
        if (!this.refill()) return this.starve();
        this.names.trim(this.elements);
        this.step = Step.Scan;
        return undefined;
      default:
        return this.error === undefined ? 'EndDocument' : 'Invalid';
    }
  }

  // [22] prolog ::= XMLDecl? Misc* (doctypedecl Misc*)?
  private readStart(): TokenType | undefined {
    if (!this.refill()) return this.starve();
    const { scanner } = this;
    const { text } = scanner;
    const start = text.charCodeAt(0) === Ch.ByteOrderMark ? 1 : 0;
    const head = text.slice(start, start + 5).toLowerCase();
    if (head.length < 5 && '<?xml'.startsWith(head) && this.horizon !== NO_HORIZON) return this.stall(Step.Start);
    const isDeclared = head === '<?xml' && scanner.scan(start) === TokenKind.Declaration;
    if (scanner.reach > this.horizon) return this.stall(Step.Start);
    if (isDeclared && scanner.problems.length > 0) return this.failScanned();
    this.start = start;
    this.at = isDeclared ? scanner.end : start;
    if (isDeclared) this.declare(readDeclaration(scanner));
    this.scanner.reset(text, -1);
    this.step = Step.Scan;
    return 'StartDocument';
  }

  private declare(declaration: XmlDeclaration): void {
    this.declaration = { ...declaration, encoding: declaration.encoding && detached(declaration.encoding) };
    const version = versionOf(declaration);
    if (version === this.scanner.version) return;
    this.scanner = new Scanner({ version, namespaces: this.names.namespaces });
    this.expansion = new Expansion(new Entities(new Dtd(version), this.options));
  }

  private readEnd(): TokenType | undefined {
    if (this.horizon !== NO_HORIZON) return this.stall(Step.Refill);
    const end = span(this.at, this.at);
    if (this.depth > 0) {
      const unclosed = report.unclosedElement({ ...end, name: this.elements[this.depth - 1].qualified });
      return this.fail(unclosed, 'PrematureEndOfDocument');
    }
    if (!this.hasRoot && !this.allowsMultipleRoots)
      return this.fail(report.missingRoot(end, this.source.base + this.at === 0), 'PrematureEndOfDocument');
    this.start = this.at;
    this.step = Step.Stop;
    return 'EndDocument';
  }

  private readText(): TokenType | undefined {
    const { flags } = this.scanner;
    if (this.depth === 0) return (flags & TokenFlag.Blank) !== 0 ? undefined : this.failOutsideRoot();
    const hasLineEnds = (flags & TokenFlag.Unnormalized) !== 0;
    if ((flags & TokenFlag.Reference) === 0) this.spelling = hasLineEnds ? Spelling.Lines : Spelling.Plain;
    else this.spelling = hasLineEnds ? Spelling.Escaped : Spelling.Referring;
    return (flags & TokenFlag.Entity) === 0 ? 'Characters' : this.cutText();
  }

  private openElement(name: Name): TokenType {
    const { scanner, depth } = this;
    this.name = name;
    if (depth === 0) {
      if (this.hasRoot && !this.allowsMultipleRoots) return this.fail(report.multipleRoots(this.scannedName()));
      this.hasRoot = true;
    }
    if ((scanner.flags & NEEDS_ADMISSION) !== 0 || name.defaults !== undefined) {
      const found = this.attributes.admit(depth);
      if (found !== undefined) return this.fail(found);
    }
    const { uri } = name.binding;
    if (uri === undefined) return this.fail(unboundPrefix(this.scannedName(), name.prefix));
    this.namespaceUri = uri;
    this.elements[depth] = name;
    this.depth = depth + 1;
    this.guess = name.afterStart;
    if (scanner.kind === TokenKind.EmptyTag) this.step = Step.CloseEmptyTag;
    return 'StartElement';
  }

  private closeElement(): TokenType {
    const name = (this.name = this.elements[--this.depth]);
    this.namespaceUri = name.binding.uri ?? '';
    this.guess = name.afterEnd;
    this.undeclared = this.depth === this.names.declaringDepth ? this.names.undeclare() : undefined;
    return 'EndElement';
  }

  private readOther(kind: TokenKind): TokenType {
    if (kind === TokenKind.Comment) return 'Comment';
    if (kind === TokenKind.EndTag) return this.readEndTag();
    if (kind === TokenKind.Doctype) return this.readDoctype();
    if (kind === TokenKind.Instruction) {
      this.name = this.names.of(this.scannedName().name);
      return 'ProcessingInstruction';
    }
    // The scanner has objected to every other kind.
    this.spelling = Spelling.CData;
    return this.depth === 0 ? this.failOutsideRoot() : 'Characters';
  }

  // WFC: Element Type Match
  private readEndTag(): TokenType {
    const tag = this.scannedName();
    if (this.depth === 0) return this.fail(report.strayEndTag(tag));
    const name = this.elements[this.depth - 1].qualified;
    return name === tag.name ? this.closeElement() : this.fail(report.mismatchedEndTag({ ...tag, name }, tag, tag));
  }

  private readDoctype(): TokenType {
    const { scanner, names, start } = this;
    if (this.hasRoot || names.dtd !== undefined) {
      return this.fail(report.misplacedDoctype(span(start, this.at), names.dtd !== undefined));
    }
    const options = { ...this.options, version: scanner.version, standalone: this.declaration?.standalone };
    const dtd = parseDoctype(detached(scanner.text.slice(start, this.at)), options);
    if (dtd.problems.length > 0) {
      const isCutOff = (scanner.flags & TokenFlag.Unterminated) !== 0 && scanner.reach > scanner.text.length;
      const isLast = isCutOff && isBlank(scanner.text.slice(this.at));
      return this.fail(shifted(dtd.problems[0], start), isLast ? 'PrematureEndOfDocument' : 'NotWellFormed');
    }
    names.useDtd(dtd);
    this.expansion = new Expansion(new Entities(dtd, options));
    return 'DTD';
  }

  private scannedName(): report.Named {
    const { text, nameStart, nameEnd } = this.scanner;
    return { name: text.slice(nameStart, nameEnd), start: nameStart, end: nameEnd };
  }

  private failOutsideRoot(): 'Invalid' {
    const start = skipSpace(this.scanner.text, this.start);
    const words = excerpt(this.scanner.text.slice(start, this.at).trimEnd(), 30);
    return this.fail(report.textOutsideRoot(span(start, this.at), `The text "${words}"`));
  }
}

/** For the readers that report events. A DOM has one root, whatever its options say. */
export function parserFor(options: XmlStreamReaderOptions): DocumentParser {
  const parser = new DocumentParser(options);
  parser.allowsMultipleRoots = options.multipleRoots === true;
  return parser;
}
