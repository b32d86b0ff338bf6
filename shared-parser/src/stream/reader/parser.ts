// The strict reading of a document, one token at a time. The stream reader, SAX and the DOM are thin layers on it.
import { type Problem, problem, shifted, span } from '../../diagnostics/problem';
import * as report from '../../diagnostics/structure';
import { excerpt } from '../../diagnostics/wording';
import { Entities } from '../../dtd/entities';
import { entityNamesIn } from '../../dtd/entity-names';
import { Dtd } from '../../dtd/model';
import { normalizeLineEnds } from '../../dtd/normalize';
import { parseDoctype } from '../../dtd/parser';
import { unboundPrefix } from '../../namespaces/rules';
import { Ch, isBlank, skipSpace } from '../../scanner/characters';
import { readDeclaration, versionOf, type XmlDeclaration } from '../../scanner/declaration';
import { resolveReferences } from '../../scanner/references';
import { Scanner } from '../../scanner/scanner';
import { TokenFlag, TokenKind } from '../../scanner/token';
import { Attributes } from './attributes';
import { XmlError, type XmlReaderError } from './error';
import { Expansion } from './expansion';
import { detached, type Name, Names, standsAt } from './names';
import { Source } from './source';
import type { ReadOptions, TokenType, XmlNamespaceDeclaration } from './types';

/** What the next step must do in place of scanning a token. */
const enum Step {
  Scan,
  Start,
  CloseEmptyTag,
  /** Go on in a text token that references to entities have cut into pieces. */
  ContinueText,
  /** The token at `at` is unfinished. */
  Refill,
  Stop,
}

/** Stands for "all the text is there", and stays a small integer for the engine. */
const NO_HORIZON = 0x3fffffff;
const NEEDS_WORK = TokenFlag.Reference | TokenFlag.Unnormalized;
const NEEDS_ADMISSION = TokenFlag.Entity | TokenFlag.Declares | TokenFlag.PrefixedAttribute;

export class DocumentParser {
  readonly source = new Source();
  readonly names: Names;
  readonly attributes = new Attributes(this);
  expansion: Expansion;
  /** On the document, or on the entity that is being read. */
  scanner: Scanner;
  /** False in an internal entity, where a carriage return was written as a reference and stays. */
  hasRawLineEnds = true;
  declaration: XmlDeclaration | undefined;
  error: XmlError | undefined;
  /** When set, it is told where every entity starts and ends, and text is cut there. */
  onEntity: ((name: string, isStart: boolean) => void) | undefined;

  /** The current token, in the text of `scanner`. */
  start = 0;
  at = 0;
  /** The name of the current element, instruction or entity. */
  name: Name;
  namespaceUri = '';
  isCData = false;
  /** The declarations that the last end tag took back, if it took back any. */
  undeclared: readonly XmlNamespaceDeclaration[] | undefined;
  /** The open elements are the first `depth` of these. */
  readonly elements: Name[] = [];
  depth = 0;

  private step = Step.Start;
  /** A token that has looked further than this may change when more text comes. */
  private horizon = 0;
  private textEnd = 0;
  private textFlags = 0;
  private hasRoot = false;

  constructor(readonly options: ReadOptions) {
    this.names = new Names(options.namespaces ?? true);
    this.scanner = new Scanner(options);
    this.expansion = new Expansion(new Entities(new Dtd(), options));
    this.name = this.names.of('');
  }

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
      const type = this.step === Step.Scan ? this.scan() : this.takeStep();
      if (type !== undefined) return type;
    }
  }

  /** The characters of the current text or CDATA section. */
  get characters(): string {
    if (this.isCData) return this.content;
    const raw = this.scanner.text.slice(this.start, this.at);
    if ((this.textFlags & NEEDS_WORK) === 0) return raw;
    const text = (this.textFlags & TokenFlag.Unnormalized) === 0 ? raw : this.normalized(raw);
    if ((this.textFlags & TokenFlag.Reference) === 0) return text;
    return resolveReferences(text, this.expansion.entities.characters);
  }

  get isWhitespace(): boolean {
    if (!this.isCData && (this.textFlags & TokenFlag.Reference) === 0) return (this.textFlags & TokenFlag.Blank) !== 0;
    return isBlank(this.characters);
  }

  /** What the current comment, CDATA section or instruction holds. */
  get content(): string {
    const { text, contentStart, contentEnd, flags } = this.scanner;
    const raw = text.slice(contentStart, contentEnd);
    return (flags & TokenFlag.Unnormalized) === 0 ? raw : this.normalized(raw);
  }

  /** The current token as it is written, but for its line ends. */
  get markup(): string {
    return this.normalized(this.scanner.text.slice(this.start, this.at));
  }

  /** The offset in `source.text` that stands for `offset` of the scanner. In an entity, that is its reference. */
  inSource(offset: number): number {
    return this.expansion.open.at(0)?.reference.start ?? offset;
  }

  /** Of the place just after the current token, or of the error. */
  get position(): { readonly line: number; readonly column: number } {
    return this.source.positionAt(this.inSource(this.at));
  }

  errorAt(offset: number, kind: XmlReaderError, reason: string, code = ''): XmlError {
    const { line, column } = this.source.positionAt(this.inSource(offset));
    return new XmlError(kind, reason, code, this.options.uri ?? '', line, column);
  }

  /** Ends reading for good. */
  fail(found: Problem, kind: XmlReaderError = 'NotWellFormed'): 'Invalid' {
    this.error = this.errorAt(found.start, kind, found.message, found.code);
    this.at = this.start = found.start;
    this.step = Step.Stop;
    return 'Invalid';
  }

  private normalized(raw: string): string {
    return this.hasRawLineEnds ? normalizeLineEnds(raw, this.scanner.version) : raw;
  }

  // Here and below, undefined means that there is no token to report yet, and that `next` should go on.
  private scan(): TokenType | undefined {
    const { scanner, at } = this;
    if (at >= scanner.text.length) return this.finishText();
    const kind = scanner.scan(at);
    if (scanner.reach > this.horizon) return this.stall(Step.Refill);
    if (scanner.problems.length !== 0) return this.failScanned();
    this.start = at;
    this.at = scanner.end;
    if (kind === TokenKind.Text) return this.readText();
    if (kind === TokenKind.EndTag) return this.readEndTag();
    return kind === TokenKind.StartTag || kind === TokenKind.EmptyTag ? this.readStartTag(kind) : this.readOther(kind);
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
        this.step = Step.Scan;
        return undefined;
      default:
        return this.error === undefined ? 'EndDocument' : 'Invalid';
    }
  }

  private stall(step: Step): undefined {
    this.source.stall(this.at);
    this.step = step;
    return undefined;
  }

  /** Whether there is anything new to scan. */
  private refill(): boolean {
    const { source } = this;
    if (source.refill(this.at)) this.at = 0;
    else if (!source.isComplete) return false;
    this.start = this.at;
    this.scanner.reset(source.text, this.step === Step.Start ? 0 : -1);
    this.horizon = source.isComplete ? NO_HORIZON : source.text.length;
    this.names.trim();
    return true;
  }

  private starve(): 'Invalid' {
    const { failure, text } = this.source;
    if (failure === undefined) return 'Invalid';
    return this.fail(problem('invalid-encoding', span(text.length, text.length), failure));
  }

  private failScanned(): 'Invalid' {
    const { problems, reach, text } = this.scanner;
    const found = problems.reduce((first, other) => (other.start < first.start ? other : first));
    const isCutOff = reach > text.length && (found.code.startsWith('unclosed-') || !text.includes('>', found.start));
    return this.fail(found, isCutOff ? 'PrematureEndOfDocument' : 'NotWellFormed');
  }

  // [22] prolog ::= XMLDecl? Misc* (doctypedecl Misc*)?
  private readStart(): TokenType | undefined {
    if (!this.refill()) return this.starve();
    const { text } = this.source;
    const start = text.charCodeAt(0) === Ch.ByteOrderMark ? 1 : 0;
    const head = text.slice(start, start + 5).toLowerCase();
    if (head.length < 5 && '<?xml'.startsWith(head) && this.horizon !== NO_HORIZON) return this.stall(Step.Start);
    const isDeclared = head === '<?xml' && this.scanner.scan(start) === TokenKind.Declaration;
    if (this.scanner.reach > this.horizon) return this.stall(Step.Start);
    if (isDeclared && this.scanner.problems.length > 0) return this.failScanned();
    this.start = start;
    this.at = isDeclared ? this.scanner.end : start;
    if (isDeclared) this.declaration = structuredClone(readDeclaration(this.scanner));
    const version = versionOf(this.declaration);
    if (version !== this.scanner.version) {
      this.scanner = new Scanner({ version, namespaces: this.names.namespaces });
      this.expansion = new Expansion(new Entities(new Dtd(version), this.options));
    }
    this.scanner.reset(text, -1);
    this.step = Step.Scan;
    return 'StartDocument';
  }

  private finishText(): TokenType | undefined {
    const outer = this.expansion.open.pop();
    if (outer !== undefined) {
      ({ scanner: this.scanner, textEnd: this.textEnd, hasRawLineEnds: this.hasRawLineEnds } = outer);
      this.start = this.at = outer.reference.end;
      this.horizon = outer.horizon;
      this.step = Step.ContinueText;
      this.onEntity?.(outer.reference.name, false);
      return undefined;
    }
    if (this.horizon !== NO_HORIZON) return this.stall(Step.Refill);
    const end = span(this.at, this.at);
    if (this.depth > 0) {
      const unclosed = report.unclosedElement({ ...end, name: this.elements[this.depth - 1].qualified });
      return this.fail(unclosed, 'PrematureEndOfDocument');
    }
    if (!this.hasRoot)
      return this.fail(report.missingRoot(end, this.source.base + this.at === 0), 'PrematureEndOfDocument');
    this.start = this.at;
    this.step = Step.Stop;
    return 'EndDocument';
  }

  private readText(): TokenType | undefined {
    const { flags } = this.scanner;
    if (this.depth === 0) return (flags & TokenFlag.Blank) !== 0 ? undefined : this.failOutsideRoot();
    this.isCData = false;
    this.textFlags = flags;
    if ((flags & TokenFlag.Entity) === 0) return 'Characters';
    this.textEnd = this.at;
    this.at = this.start;
    this.step = Step.ContinueText;
    return undefined;
  }

  /** Reads up to the next entity that is more than text; or, standing at one, goes into it. */
  private readPiece(): TokenType | undefined {
    const { expansion } = this;
    this.start = this.at;
    this.isCData = false;
    this.textFlags = NEEDS_WORK;
    for (const reference of entityNamesIn(this.scanner.text.slice(this.start, this.textEnd), this.start)) {
      const verdict = expansion.entities.inText(reference.name);
      const staysInPiece = verdict.isText && this.onEntity === undefined;
      if (!staysInPiece && reference.start > this.start) return this.endPiece(reference.start);
      const found = expansion.admit(reference, verdict);
      if (found !== undefined) return this.fail(found);
      if (!staysInPiece) return this.enterEntity(reference);
    }
    this.step = Step.Scan;
    return this.endPiece(this.textEnd);
  }

  private endPiece(end: number): TokenType | undefined {
    this.at = end;
    return this.characters === '' ? undefined : 'Characters';
  }

  private enterEntity(reference: report.Named): TokenType | undefined {
    const { scanner, textEnd, hasRawLineEnds, horizon } = this;
    const entity = this.expansion.sourceOf(reference.name);
    if (entity === undefined) {
      this.at = reference.end;
      this.name = this.names.of(reference.name);
      return 'EntityReference';
    }
    this.expansion.open.push({ reference, scanner, textEnd, hasRawLineEnds, horizon });
    this.scanner = entity.scanner;
    this.start = this.at = entity.start;
    this.hasRawLineEnds = entity.isExternal;
    this.horizon = NO_HORIZON;
    this.step = Step.Scan;
    this.onEntity?.(reference.name, true);
    return undefined;
  }

  private readStartTag(kind: TokenKind): TokenType {
    const { scanner, depth } = this;
    const name = (this.name = this.names.at(scanner.text, scanner.nameStart, scanner.nameEnd));
    if (depth === 0) {
      if (this.hasRoot) return this.fail(report.multipleRoots(this.scannedName()));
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
    if (kind === TokenKind.EmptyTag) this.step = Step.CloseEmptyTag;
    return 'StartElement';
  }

  // WFC: Element Type Match
  private readEndTag(): TokenType {
    if (this.depth === 0) return this.fail(report.strayEndTag(this.scannedName()));
    const { text, nameStart, nameEnd } = this.scanner;
    const name = this.elements[this.depth - 1].qualified;
    if (name.length === nameEnd - nameStart && standsAt(name, text, nameStart)) return this.closeElement();
    const tag = this.scannedName();
    return this.fail(report.mismatchedEndTag({ ...tag, name }, tag, tag));
  }

  private closeElement(): TokenType {
    this.name = this.elements[--this.depth];
    this.namespaceUri = this.name.binding.uri ?? '';
    this.undeclared = this.depth === this.names.declaringDepth ? this.names.undeclare() : undefined;
    return 'EndElement';
  }

  private readOther(kind: TokenKind): TokenType {
    if (kind === TokenKind.Comment) return 'Comment';
    if (kind === TokenKind.Doctype) return this.readDoctype();
    if (kind === TokenKind.Instruction) {
      this.name = this.names.of(this.scannedName().name);
      return 'ProcessingInstruction';
    }
    // The scanner has objected to every other kind.
    this.isCData = true;
    return this.depth === 0 ? this.failOutsideRoot() : 'Characters';
  }

  private readDoctype(): TokenType {
    const { scanner, names, start } = this;
    if (this.hasRoot || names.dtd !== undefined) {
      return this.fail(report.misplacedDoctype(span(start, this.at), names.dtd !== undefined));
    }
    const options = { ...this.options, version: scanner.version, standalone: this.declaration?.standalone };
    const dtd = parseDoctype(detached(scanner.text.slice(start, this.at)), options);
    if (dtd.problems.length > 0) {
      const isCutOff = (scanner.flags & TokenFlag.Unterminated) !== 0 && isBlank(scanner.text.slice(this.at));
      return this.fail(shifted(dtd.problems[0], start), isCutOff ? 'PrematureEndOfDocument' : 'NotWellFormed');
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
