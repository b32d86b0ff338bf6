// The text of a DTD as its grammar sees it: a stack of texts, with parameter entities opened where they are used.
import { type Problem, type Span, span } from '../diagnostics/problem';
import { closestName } from '../diagnostics/wording';
import { Ch, Class, skipName } from '../scanner/characters';
import { Scanner } from '../scanner/scanner';
import { type ExternalText, readExternal, requestFor } from './external';
import type { Dtd, EntityDeclaration, Place } from './model';
import { DEEPEST_NESTING, DEFAULT_MAX_ENTITY_EXPANSION, type DtdOptions } from './options';
import * as report from './problems';
import type { EntityRequest } from './resolver';

/** How a parameter entity came to be opened. Only one between declarations must hold whole declarations. */
export type Opening = 'between' | 'declaration' | 'literal';

export interface Frame {
  readonly text: string;
  at: number;
  readonly scanner: Scanner;
  readonly outer: Frame | undefined;
  readonly opening: Opening;
  readonly entity: EntityDeclaration | undefined;
  readonly uri: string | undefined;
  readonly baseUri: string | undefined;
  /** For an internal entity: the reference in a real text, which stands for every place in it. */
  readonly origin: Place | undefined;
  /** The reference in the outermost text that led here. */
  readonly anchor: Span | undefined;
  /** Whether the rules of the external subset hold. */
  readonly inExternal: boolean;
  /** Whether the text of an external entity was pasted into it. */
  readonly tainted: boolean;
}

/** Unwinds to the start of the next declaration. */
export const ABANDONED = new Error('The declaration was given up.');
/** Unwinds to the end of the DTD. */
export const STOPPED = new Error('A limit was passed.');

const MOST_PROBLEMS = 2000;
/** Looking for a likely name costs a pass over all names. */
const MOST_SUGGESTIONS = 20;

export class DtdInput {
  frame: Frame;
  /** The current declaration uses an entity whose text is not known, so what seems wrong in it may be right. */
  blind = false;
  /** Whether the text of an external entity has been pasted into the current literal. */
  tainted = false;
  /** Entities whose value is not wholly known. */
  readonly doubtful = new Set<EntityDeclaration>();
  readonly namespaces: boolean;
  private readonly open = new Set<EntityDeclaration>();
  private readonly files = new Map<string, ExternalText | undefined>();
  private readonly scanners = new Map<EntityDeclaration, Scanner>();
  private readonly seenReferences = new Set<string>();
  private expanded = 0;

  constructor(
    readonly dtd: Dtd,
    text: string,
    readonly options: DtdOptions,
    readonly isFile: boolean,
  ) {
    this.namespaces = options.namespaces ?? true;
    this.frame = {
      text,
      at: 0,
      scanner: this.newScanner(text, false),
      outer: undefined,
      opening: 'between',
      entity: undefined,
      uri: undefined,
      baseUri: options.uri,
      origin: undefined,
      anchor: undefined,
      inExternal: isFile,
      tainted: false,
    };
  }

  /** 5.1: an unread entity may have held declarations that come first, so later ones must not be used. */
  get processesDeclarations(): boolean {
    return this.isFile || this.dtd.standalone || this.dtd.unread.length === 0;
  }

  /** The code unit at the cursor, or -1 at the end of the current text. */
  peek(): number {
    const { text, at } = this.frame;
    return at < text.length ? text.charCodeAt(at) : -1;
  }

  lookingAt(expected: string): boolean {
    return this.frame.text.startsWith(expected, this.frame.at);
  }

  take(expected: string): boolean {
    const found = this.lookingAt(expected);
    if (found) this.frame.at += expected.length;
    return found;
  }

  /** Skips white space within the current text only. */
  skipPlainSpace(): boolean {
    const { frame } = this;
    const { text, at: start, scanner } = frame;
    while (frame.at < text.length && (scanner.table[text.charCodeAt(frame.at)] & Class.Space) !== 0) frame.at++;
    return frame.at > start;
  }

  /** Skips white space inside a declaration, where each end of a parameter entity counts as a space. */
  skipSpace(): boolean {
    for (let skipped = false; ; skipped = true) {
      skipped = this.skipPlainSpace() || skipped;
      if (this.peek() < 0 && this.frame.opening === 'declaration') this.leave();
      else if (this.atReference()) this.enterReference('declaration');
      else return skipped;
    }
  }

  // [69] PEReference ::= '%' Name ';'
  atReference(): boolean {
    const { text, at } = this.frame;
    if (this.peek() !== Ch.Percent) return false;
    const end = skipName(text, at + 1);
    return end > at + 1 && text.charCodeAt(end) === Ch.Semicolon;
  }

  /** Takes the reference at the cursor, and goes on in its text if that is known. */
  enterReference(opening: Opening): void {
    const { frame, dtd } = this;
    const at = span(frame.at, skipName(frame.text, frame.at + 1) + 1);
    const name = frame.text.slice(at.start + 1, at.end - 1);
    const outer = this.isFile ? this.options.outer?.dtd : undefined;
    const inherited = outer?.parameterEntities.get(name);
    // What the module itself declares further down does not count.
    const entity = dtd.parameterEntities.get(name) ?? (inherited?.uri === this.options.uri ? undefined : inherited);
    const isComplete = dtd.isComplete && outer?.isComplete !== false;
    frame.at = at.end;
    dtd.hasParameterReferences = true;
    const isFirstSight = (entity === undefined || frame.origin === undefined) && this.noteReference(at, name, entity);
    const isMisplaced = opening !== 'between' && !frame.inExternal;
    if (isMisplaced) this.report(report.misplacedParameterReference(at, name));
    if (entity === undefined && isComplete && isFirstSight && !isMisplaced) this.reportUndeclared(at, name);
    if (entity !== undefined && this.open.has(entity)) this.reportRecursion(at, entity);
    else if (entity !== undefined && !(isMisplaced && entity.value === undefined)) this.enter(entity, at, opening);
    if (entity === undefined || this.frame === frame || this.doubtful.has(entity)) this.blind = true;
  }

  /** A file may be read more than once, and an entity many times. False for a reference that is known already. */
  private noteReference(at: Span, name: string, entity: EntityDeclaration | undefined): boolean {
    const { uri, start, end } = this.place(at);
    const key = `${start} ${name} ${uri}`;
    if (this.seenReferences.has(key)) return false;
    this.seenReferences.add(key);
    if (this.frame.origin === undefined) this.dtd.references.push({ uri, start, end, name, entity });
    return true;
  }

  // VC: Entity Declared
  private reportUndeclared(at: Span, name: string): void {
    const { validityProblems, parameterEntities } = this.dtd;
    const meant = validityProblems.length < MOST_SUGGESTIONS ? closestName(name, parameterEntities.keys()) : undefined;
    this.reportInvalid(report.undeclaredEntity(at, `%${name};`, meant && `%${meant};`));
  }

  private reportRecursion(at: Span, entity: EntityDeclaration): void {
    const open = [...this.open];
    const cycle = open.slice(open.indexOf(entity)).map(({ name }) => `%${name};`);
    this.report(report.recursiveEntity(at, cycle));
  }

  private enter(entity: EntityDeclaration, at: Span, opening: Opening): void {
    const outer = this.frame;
    if (this.open.size >= DEEPEST_NESTING) this.stop(report.nestedTooDeeply(at, 'Entities'));
    if (entity.value === undefined) this.enterFile(requestFor(entity, opening !== 'between'), at, opening, entity);
    else {
      this.charge(entity.value.length + at.end - at.start, at);
      let scanner = this.scanners.get(entity);
      if (scanner === undefined) this.scanners.set(entity, (scanner = this.newScanner(entity.value, true)));
      const [origin, anchor] = [this.place(at), outer.anchor ?? at];
      const tainted = entity.tainted || outer.tainted;
      const { uri, baseUri, inExternal } = outer;
      const text = entity.value;
      this.frame = { text, at: 0, scanner, outer, opening, entity, uri, baseUri, origin, anchor, inExternal, tainted };
    }
    if (this.frame === outer) return;
    this.open.add(entity);
    this.tainted ||= this.frame.tainted;
  }

  /** Goes on in an external text, if it can be read. `at` is what refers to it. */
  enterFile(request: EntityRequest, at: Span, opening: Opening, entity?: EntityDeclaration): void {
    const outer = this.frame;
    const anchor = outer.anchor ?? at;
    const file = this.read(request, anchor);
    if (file === undefined) return;
    const { text, uri, start, problem } = file;
    const isNew = !this.dtd.sources.has(uri);
    this.dtd.sources.set(uri, text);
    if (entity !== undefined) this.charge(text.length + at.end - at.start, at);
    const scanner = this.newScanner(text, false);
    this.frame = {
      text,
      at: start,
      scanner,
      outer,
      opening,
      entity,
      uri,
      baseUri: uri,
      origin: undefined,
      anchor,
      inExternal: true,
      tainted: request.inline,
    };
    if (problem !== undefined && isNew) this.report(problem);
  }

  private read(request: EntityRequest, anchor: Span): ExternalText | undefined {
    const key = `${request.kind} ${request.name} ${request.inline}`;
    if (!this.files.has(key)) {
      const answer = readExternal(request, this.options.resolver, this.dtd.version);
      if ('reason' in answer) this.dtd.unread.push({ request, refusal: answer, anchor });
      this.files.set(key, 'reason' in answer ? undefined : answer);
    }
    return this.files.get(key);
  }

  leave(): void {
    const { entity, outer } = this.frame;
    if (entity !== undefined) this.open.delete(entity);
    this.frame = outer ?? this.frame;
  }

  /** Counts characters that an entity adds. */
  charge(size: number, at: Span): void {
    const { maxEntityExpansion: limit = DEFAULT_MAX_ENTITY_EXPANSION } = this.options;
    this.expanded += size;
    if (this.expanded > limit) this.stop(report.expansionTooLarge(at, limit));
  }

  private newScanner(text: string, replacementText: boolean): Scanner {
    return new Scanner({ version: this.dtd.version, namespaces: this.namespaces, replacementText }).reset(text, -1);
  }

  place({ start, end }: Span, { origin, uri }: Frame = this.frame): Place {
    return origin ?? { uri, start, end };
  }

  /** Moves a problem whose offsets count in `frame` to the outermost text. */
  relocate(found: Problem, frame: Frame = this.frame): Problem {
    const { anchor, origin, uri, entity } = frame;
    if (anchor === undefined) return found;
    const inReal = origin === undefined ? found : report.inEntity(origin, found, `%${entity?.name};`);
    return uri === undefined ? inReal : report.inFile(anchor, inReal, uri, this.dtd.sources.get(uri) ?? '');
  }

  report(found: Problem, frame: Frame = this.frame): void {
    if (this.dtd.problems.push(this.relocate(found, frame)) >= MOST_PROBLEMS) throw STOPPED;
  }

  reportInvalid(found: Problem, frame: Frame = this.frame): void {
    const { validityProblems } = this.dtd;
    if (validityProblems.length < MOST_PROBLEMS) validityProblems.push(this.relocate(found, frame));
  }

  /** Reports a mistake in the grammar, unless an unknown entity may explain it. */
  object(found: Problem, frame: Frame = this.frame): void {
    if (!this.blind) this.report(found, frame);
  }

  fail(found: Problem, frame: Frame = this.frame): never {
    this.object(found, frame);
    throw ABANDONED;
  }

  stop(found: Problem): never {
    const { start, end } = this.frame.anchor ?? found;
    this.dtd.problems.push({ ...found, start, end });
    throw STOPPED;
  }

  /** Passes on what the scanner of the current text has found. */
  reportScanned(): void {
    for (const found of this.frame.scanner.problems.splice(0)) this.report(found);
  }
}
