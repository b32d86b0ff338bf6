// XML Inclusions 1.0, section 4: replaces each include by what it names.
import { closestName, excerpt, mapOffsets, type Problem, type Span } from '@xylem/parser/diagnostics';
import { DEFAULT_MAX_ENTITY_EXPANSION } from '@xylem/parser/dtd';
import { Element, type Task, type Token, TokenFlag, TokenKind } from '@xylem/parser/syntax';
import { Failure } from '../sources/sources';
import { Assembly, type Link, type PartProblem } from './assembly';
import { anchorOf, type Directive, readDirective } from './directive';
import { copyStartTag } from './fix-up';
import { asText, GAP } from './flatten';
import { Infoset, type Inherited } from './infoset';
import { firstFrom, type Origin, type Part, TextBuilder } from './mapped-text';
import { parsePointer } from './pointer';
import * as problems from './problems';
import { type IncludeReader, includeRequest } from './reader';
import { includedInfoset, outermostInfoset } from './source-infoset';

export interface AssemblyOptions {
  /** Whether to add `xml:base` and `xml:lang`. Validation does without, since few schemas declare them. */
  readonly fixesUp?: boolean;
  /** Whether an include that cannot be read is an error, and not a warning. */
  readonly isStrict?: boolean;
  /** The includes to leave as they are written. */
  readonly keeps?: (at: Origin) => boolean;
}

/** It lets the code that follows includes recurse. */
export const DEEPEST_INCLUDE = 40;
/** Includes that bring in nothing are work too. */
const COST_OF_AN_INCLUDE = 50;
/** Text is copied again at each level of nesting, so all copies together may come to this many times the limit. */
const MOST_COPIES = 8;

class OverLimit extends Error {}

/** Why a resource, or the piece of it that is pointed to, cannot be had. A fallback makes up for it. */
interface ResourceError {
  readonly at: Span;
  readonly reason: string;
  /** Whether another processor might well have had it. */
  readonly isPassedOver?: boolean;
}

/** Undefined for a document without includes. */
export function* assemble(
  main: Part,
  reader: IncludeReader,
  options: AssemblyOptions = {},
): Task<Assembly | undefined> {
  const source = yield* outermostInfoset(main);
  return source.directives.length === 0 ? undefined : yield* new Assembler(source, reader, options).run();
}

class Assembler {
  private readonly parts = new Map<string, Part>();
  private readonly links: Link[] = [];
  private readonly problems = new Map<string, PartProblem>();
  /** Files with their own includes resolved. Undefined for one that is too broken. */
  private readonly acquired = new Map<string, Infoset | undefined>();
  private readonly acquiring = new Set<string>();
  /** The includes that are being resolved, outermost first. */
  private readonly chain: { from: Infoset; include: Element }[] = [];
  private readonly limit: number;
  private work = 0;
  private hasGaps = false;

  constructor(
    private readonly main: Infoset,
    private readonly reader: IncludeReader,
    private readonly options: AssemblyOptions,
  ) {
    this.limit = main.part.tree.options.maxEntityExpansion ?? DEFAULT_MAX_ENTITY_EXPANSION;
    this.parts.set(main.part.uri, main.part);
  }

  *run(): Task<Assembly> {
    const { main, parts, links } = this;
    try {
      const { text } = yield* this.resolved(main);
      return new Assembly(main.part, text, parts, links, [...this.problems.values()], this.hasGaps);
    } catch (error) {
      if (!(error instanceof OverLimit)) throw error;
      const found = problems.tooMuchIncluded(main.text.originOf(anchorOf(this.chain[0].include)), this.limit);
      const nothing = yield* new TextBuilder().finish(main.part, { namespaces: true });
      return new Assembly(main.part, nothing, parts, links, [{ part: main.part, problem: found }], true);
    }
  }

  private *resolved(source: Infoset): Task<Infoset> {
    const { part, text, directives } = source;
    if (directives.length === 0) return source;
    const out = new TextBuilder();
    const before = this.problems.size;
    this.acquiring.add(part.uri);
    yield* this.copy(out, source, 0, text.tree.length);
    this.acquiring.delete(part.uri);
    const result = yield* out.finish(part, text.tree.options);
    if (directives[0].parent === undefined && this.problems.size === before) {
      const isContent = (node: Element | Token): boolean =>
        node instanceof Element || node.kind === TokenKind.CData || (node.kind === TokenKind.Text && !node.isBlank);
      const content = [...result.tree.children()].filter(isContent);
      if (content.length !== 1 || !(content[0] instanceof Element))
        this.report(source, problems.notOneRoot(anchorOf(directives[0])));
    }
    return new Infoset(part, result, []);
  }

  /** Copies whole nodes, and resolves the includes among them. */
  private *copy(out: TextBuilder, from: Infoset, start: number, end: number): Task<void> {
    const { directives, text } = from;
    for (let at = start; at < end;) {
      const next = directives.at(firstFrom(directives, at, (element) => element.start));
      out.copy(text, at, Math.min(next?.start ?? end, end));
      if (next === undefined || next.start >= end) return;
      yield* this.include(out, from, next, from.inheritedIn(next.parent));
      at = next.end;
    }
  }

  /** Copies one of the top-level included items to a place where `outer` holds. */
  private *place(out: TextBuilder, from: Infoset, node: Element | Token, outer: Inherited): Task<void> {
    const { directives, text } = from;
    const offset = out.length;
    if (!(node instanceof Element)) out.copy(text, node.start, node.end);
    else if (directives.at(firstFrom(directives, node.start, ({ start }) => start))?.start === node.start)
      yield* this.include(out, from, node, outer);
    else {
      copyStartTag(out, from, node, outer, this.options.fixesUp === true);
      yield* this.copy(out, from, node.contentStart, node.end);
    }
    out.adopt(text, node, offset);
  }

  private *include(out: TextBuilder, from: Infoset, include: Element, outer: Inherited): Task<void> {
    const at = from.text.originOf(anchorOf(include));
    if (this.options.keeps?.(at)) {
      copyStartTag(out, from, include, outer, false);
      return out.copy(from.text, include.contentStart, include.end);
    }
    const inclusion = { start: out.length, end: out.length, at, name: include.name };
    out.inclusions.push(inclusion);
    const isLoop = this.chain.some((link) => link.from === from && link.include.start === include.start);
    this.chain.push({ from, include });
    const outcome = isLoop
      ? problems.includeLoop(anchorOf(include), include.attribute('href')?.value ?? '')
      : yield* this.replace(out, from, include, outer);
    if (outcome !== true) {
      if (outcome !== false) this.report(from, outcome);
      this.hasGaps = true;
      out.write(GAP, { ...at, kind: 'added' });
    }
    inclusion.end = out.length;
    const { tree } = from.part;
    this.work += inclusion.end - inclusion.start + COST_OF_AN_INCLUDE * MOST_COPIES;
    out.included += this.chain.at(-2)?.from === from ? 0 : inclusion.end - inclusion.start;
    const expanded =
      from.text.tree === tree ? tree.doctype.expansion.of(tree.rope) : from.text.tree.length - tree.length;
    if (out.included + expanded > this.limit || this.work > MOST_COPIES * this.limit) throw new OverLimit();
    this.chain.pop();
    yield;
  }

  /** Gives true when it is done, or else why not. False stands for a mistake that is reported elsewhere. */
  private *replace(out: TextBuilder, from: Infoset, include: Element, outer: Inherited): Task<Problem | boolean> {
    const at = anchorOf(include);
    if (!include.isSound || include.startTag.has(TokenFlag.Damaged)) return false;
    if (include.localName === 'fallback') return problems.strayFallback(include.startTag.nameSpan, include.name);
    if (this.chain.length > DEEPEST_INCLUDE) return problems.nestedTooDeeply(at, DEEPEST_INCLUDE);
    const directive = readDirective(include);
    if ('code' in directive) return directive;
    const outcome = directive.isText
      ? this.includeText(out, from, include, directive)
      : yield* this.includeXml(out, from, include, directive, outer);
    if (typeof outcome === 'boolean' || 'code' in outcome) return outcome;
    const { href, fallback } = directive;
    if (fallback === undefined) {
      const found = problems.unreadableInclude(outcome.at, href, outcome.reason);
      return this.options.isStrict ? { ...found, severity: 'error' } : found;
    }
    if (outcome.isPassedOver) this.report(from, problems.fallbackUsed(outcome.at, href, outcome.reason));
    for (const child of fallback.children()) yield* this.place(out, from, child, outer);
    return true;
  }

  private includeText(
    out: TextBuilder,
    from: Infoset,
    include: Element,
    { href, encoding }: Directive,
  ): ResourceError | Problem | true {
    const at = anchorOf(include);
    const request = includeRequest(href, from.inheritedIn(include).base);
    const file = href === '' ? { text: from.part.tree.toString() } : this.reader.text(request, encoding);
    if (file instanceof Failure) return notRead(at, file);
    const text = file.text.replace(/^\ufeff/, '');
    this.work += text.length;
    const illegal = text.search(/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u);
    if (illegal >= 0)
      return problems.illegalCharacter(at, href, text.charCodeAt(illegal), text.slice(0, illegal).split('\n').length);
    out.write(asText(text), { ...from.text.originOf(at), kind: 'derived' });
    return true;
  }

  private *includeXml(
    out: TextBuilder,
    from: Infoset,
    include: Element,
    { href, pointer }: Directive,
    outer: Inherited,
  ): Task<ResourceError | Problem | boolean> {
    const at = anchorOf(include);
    const part = href === '' ? from.part : this.reader.xml(includeRequest(href, from.inheritedIn(include).base));
    if (part instanceof Failure) return notRead(at, part);
    // A pointer into the document itself sees that as it is written.
    const isOwn = part.uri === from.part.uri && pointer !== undefined;
    if (!isOwn && this.acquiring.has(part.uri)) return problems.includeLoop(at, href);
    if (!isOwn) this.links.push({ at: from.text.originOf(at), target: part.uri, hasPointer: pointer !== undefined });
    const target = isOwn ? from : yield* this.acquire(part);
    const root = target?.text.tree.root;
    if (target === undefined || root === undefined) return false;
    if (pointer !== undefined) {
      const element = yield* pointedTo(target, pointer);
      if (!(element instanceof Element)) return element;
      yield* this.place(out, target, element, outer);
      return true;
    }
    for (const node of target.text.tree.children()) {
      const isItem =
        node instanceof Element
          ? node.start === root.start
          : (node.kind === TokenKind.Comment || node.kind === TokenKind.Instruction) && /(?:--|\?)>$/.test(node.text);
      if (isItem) yield* this.place(out, target, node, outer);
    }
    return true;
  }

  private *acquire(part: Part): Task<Infoset | undefined> {
    if (this.acquired.has(part.uri)) return this.acquired.get(part.uri);
    this.parts.set(part.uri, part);
    const { infoset, problems: found } = yield* includedInfoset(part);
    for (const problem of found) {
      this.hasGaps = true;
      this.add({ part, problem: this.options.isStrict ? { ...problem, severity: 'error' } : problem, isOwn: true });
    }
    this.work += Math.max(0, (infoset?.text.tree.length ?? 0) - part.tree.length);
    const result = infoset && (yield* this.resolved(infoset));
    this.acquired.set(part.uri, result);
    return result;
  }

  private report({ text }: Infoset, found: Problem): void {
    const { part, kind, start, end } = text.originOf(found);
    const moved = mapOffsets(found, (offset) => offset + start - found.start);
    this.add({ part, problem: kind === 'copied' ? { ...moved, end } : { ...found, start, end, fixes: [] } });
  }

  private add(found: PartProblem): void {
    this.problems.set(`${found.problem.start} ${found.problem.code} ${found.part.uri}`, found);
  }
}

const notRead = (at: Span, { reason, cause }: Failure): ResourceError => ({
  at,
  reason,
  isPassedOver: cause !== 'unreadable',
});

/** Comparing with every id is for the message only, so it is not done among very many. */
const MOST_IDS_COMPARED = 2000;

function* pointedTo(target: Infoset, at: Span & { readonly text: string }): Task<Element | ResourceError> {
  const pointer = parsePointer(at.text);
  const shown = `the xpointer "${excerpt(at.text)}"`;
  if (typeof pointer === 'string') return { at, reason: `${shown} cannot be read, since ${pointer}` };
  for (const path of pointer.paths) {
    const element = yield* target.select(path);
    if (element !== undefined) return element;
  }
  if (pointer.unknown.length > 0) {
    const reason = `the scheme ${excerpt(pointer.unknown[0])}() is not supported; ids and element() are`;
    return { at, reason, isPassedOver: true };
  }
  if (pointer.hasBadPath) return { at, reason: `${shown} is not of the form element(id/1/2) or element(/1/2)` };
  const id = pointer.paths.at(0)?.id;
  const ids = id === undefined ? undefined : yield* target.allIds();
  if (id === undefined || ids === undefined || ids.has(id)) return { at, reason: `${shown} leads to no element` };
  const meant = ids.size <= MOST_IDS_COMPARED ? closestName(id, [...ids.keys()]) : undefined;
  const hint = meant === undefined ? 'only xml:id, and ids that a DTD declares, count' : `the nearest is "${meant}"`;
  return { at, reason: `no element has the id "${excerpt(id)}" (${hint})` };
}
