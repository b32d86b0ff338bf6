// Where the strict reader stands: in which text, on which token, and whether it can go on.
import { type Problem, problem, span } from '../../diagnostics/problem';
import type { Named } from '../../diagnostics/structure';
import { Entities } from '../../dtd/entities';
import { entityNamesIn } from '../../dtd/entity-names';
import { Dtd } from '../../dtd/model';
import { normalizeLineEnds } from '../../dtd/normalize';
import { isBlank } from '../../scanner/characters';
import { resolveReferences } from '../../scanner/references';
import { Scanner } from '../../scanner/scanner';
import { TokenFlag } from '../../scanner/token';
import { XmlError, type XmlReaderError } from './error';
import { Expansion } from './expansion';
import { type Name, Names } from './names';
import { Source } from './source';
import type { ReadOptions, TokenType } from './types';

/** What the next step must do. */
export const enum Step {
  Scan,
  Start,
  CloseEmptyTag,
  /** Go on in a text token that references to entities have cut into pieces. */
  ContinueText,
  /** The token at `at` is unfinished. */
  Refill,
  Stop,
}

/** How the current characters are made from the text. */
export const enum Spelling {
  /** A line feed and spaces. */
  Indentation,
  Plain,
  /** With references. */
  Referring,
  /** With line ends to normalise. */
  Lines,
  /** With both, perhaps. */
  Escaped,
  CData,
}

/** Stands for "all the text is there", and stays a small integer for the engine. */
export const NO_HORIZON = 0x3fffffff;

const NO_DTD = new Dtd();

/** Most texts are one of these, by length, and so need no new string. */
const INDENTATIONS = Array.from({ length: 64 }, (_, length) => '\n'.padEnd(length));

/** Methods that give `TokenType | undefined` mean by undefined that there is no token to report yet. */
export class Cursor {
  readonly source = new Source();
  readonly names: Names;
  expansion: Expansion;
  /** On the document, or on the entity that is being read. */
  scanner: Scanner;
  /** False in an internal entity, where a carriage return was written as a reference and stays. */
  hasRawLineEnds = true;
  error: XmlError | undefined;
  /** When set, it is told where every entity starts and ends, and text is cut there. */
  onEntity: ((name: string, isStart: boolean) => void) | undefined;

  /** The current token, in the text of `scanner`. */
  start = 0;
  at = 0;
  /** The name of the current element, instruction or entity. */
  name: Name;

  protected step = Step.Start;
  protected spelling = Spelling.Plain;
  /** A token that has looked further than this may change when more text comes. */
  protected horizon = 0;
  private textEnd = 0;

  constructor(readonly options: ReadOptions) {
    this.names = new Names(options.namespaces ?? true);
    this.scanner = new Scanner({ namespaces: options.namespaces });
    this.expansion = new Expansion(new Entities(NO_DTD, options));
    this.name = this.names.of('');
  }

  /** The characters of the current text or CDATA section. */
  get characters(): string {
    const { spelling, start, at } = this;
    if (spelling === Spelling.Indentation && at - start < INDENTATIONS.length) return INDENTATIONS[at - start];
    if (spelling <= Spelling.Plain) return this.scanner.text.slice(start, at);
    if (spelling === Spelling.CData) return this.content;
    if (spelling === Spelling.Lines) return this.markup;
    const raw = spelling === Spelling.Referring ? this.scanner.text.slice(start, at) : this.markup;
    return resolveReferences(raw, this.expansion.entities.characters);
  }

  get isCData(): boolean {
    return this.spelling === Spelling.CData;
  }

  get isWhitespace(): boolean {
    if (this.spelling === Spelling.Plain) return (this.scanner.flags & TokenFlag.Blank) !== 0;
    return this.spelling === Spelling.Indentation || isBlank(this.characters);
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

  /** Of the place just after the current token, or of the error. */
  get position(): { readonly line: number; readonly column: number } {
    return this.source.positionAt(this.inSource(this.at));
  }

  /** The offset in `source.text` that stands for `offset` of the scanner. In an entity, that is its reference. */
  inSource(offset: number): number {
    return this.expansion.open.at(0)?.reference.start ?? offset;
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

  protected failScanned(): 'Invalid' {
    const { problems, reach, text } = this.scanner;
    const found = problems.reduce((first, other) => (other.start < first.start ? other : first));
    const isCutOff = reach > text.length && (found.code.startsWith('unclosed-') || !text.includes('>', found.start));
    return this.fail(found, isCutOff ? 'PrematureEndOfDocument' : 'NotWellFormed');
  }

  /** Gives up the token at `at` until there is more text. */
  protected stall(step: Step): undefined {
    this.source.stall(this.at);
    this.step = step;
    return undefined;
  }

  /** Whether there is anything new to scan. */
  protected refill(): boolean {
    const { source } = this;
    if (source.refill(this.at)) this.at = 0;
    else if (!source.isComplete) return false;
    this.start = this.at;
    this.scanner.reset(source.text, this.step === Step.Start ? 0 : -1);
    this.horizon = source.isComplete ? NO_HORIZON : source.text.length;
    return true;
  }

  /** There is no more text: for now, or because its bytes are wrong. */
  protected starve(): 'Invalid' {
    const { failure, text } = this.source;
    this.start = this.at;
    if (failure === undefined) return 'Invalid';
    return this.fail(problem('invalid-encoding', span(text.length, text.length), failure));
  }

  /** Starts on the current text token again, to read it piece by piece. */
  protected cutText(): undefined {
    this.textEnd = this.at;
    this.at = this.start;
    this.step = Step.ContinueText;
    return undefined;
  }

  /** Reads up to the next entity that is more than text; or, standing at one, goes into it. */
  protected readPiece(): TokenType | undefined {
    const { expansion } = this;
    this.start = this.at;
    this.spelling = Spelling.Escaped;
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

  protected enterEntity(reference: Named): TokenType | undefined {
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

  /** Goes on after the reference to the entity that has ended. False in the document itself. */
  protected leaveEntity(): boolean {
    const outer = this.expansion.open.pop();
    if (outer === undefined) return false;
    this.scanner = outer.scanner;
    this.textEnd = outer.textEnd;
    this.hasRawLineEnds = outer.hasRawLineEnds;
    this.horizon = outer.horizon;
    this.start = this.at = outer.reference.end;
    this.step = Step.ContinueText;
    this.onEntity?.(outer.reference.name, false);
    return true;
  }

  private endPiece(end: number): TokenType | undefined {
    this.at = end;
    return this.characters === '' ? undefined : 'Characters';
  }

  private normalized(raw: string): string {
    return this.hasRawLineEnds ? normalizeLineEnds(raw, this.scanner.version) : raw;
  }
}
