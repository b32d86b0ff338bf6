// Judges general entities, each once and without expanding it. The tree and the reader both go by these verdicts.
import { type Problem, problem, type Span, span } from '../diagnostics/problem';
import { resolveReferences } from '../scanner/references';
import { Scanner } from '../scanner/scanner';
import { checkContent, checkValue } from './entity-content';
import { type ExternalText, readExternal, requestFor } from './external';
import type { Dtd, EntityDeclaration } from './model';
import { type Needs, NO_NEEDS } from './needs';
import { collapseSpaces, normalizeLineEnds, spacesForWhiteSpace } from './normalize';
import { DEEPEST_NESTING, DEFAULT_MAX_ENTITY_EXPANSION, type DtdOptions } from './options';
import * as report from './problems';
import type { Refusal } from './resolver';

/** What holds for an entity together with all that it refers to. */
export interface Verdict {
  /** Why it cannot be used. The offsets mean nothing. */
  readonly fault?: Problem;
  /** How many characters are read to expand it. */
  readonly size: number;
  /** How deep its references nest. */
  readonly height: number;
  /** Whether it is internal and holds only characters. */
  readonly isText: boolean;
  /** The first entity that has no declaration. */
  readonly undeclared?: string;
  /** The first entity that a standalone document may not use. */
  readonly declaredExternally?: string;
  /** The first entity that the resolver did not give. */
  readonly unread?: { readonly name: string; readonly refusal: Refusal };
  /** What it asks of the namespace bindings around a reference. */
  readonly needs: Needs;
}

/** The text of a parsed entity. Only an external one has a `uri`, and line ends that are yet to be normalised. */
export type EntityText = ExternalText | (Omit<ExternalText, 'uri'> & { readonly uri: undefined });

type Where = 'text' | 'value';

const NOWHERE = span(0, 0);
const EMPTY: Verdict = { size: 0, height: 0, isText: false, needs: NO_NEEDS };
const faulty = (fault: Problem): Verdict => ({ ...EMPTY, fault });
const TOO_DEEP = faulty(report.nestedTooDeeply(NOWHERE, 'Entities'));

/** An entity up to this many times as long as its reference is no threat, so that a stream may use it without end. */
const FREE_GROWTH = 4;

/** What one reference counts towards the limit on expansion. */
export const costOf = (name: string, { size }: Verdict): number => (size > FREE_GROWTH * (name.length + 2) ? size : 0);

export class Entities {
  readonly limit: number;
  private readonly texts = new Map<string, EntityText | Refusal>();
  private readonly verdicts = { text: new Map<string, Verdict>(), value: new Map<string, Verdict>() };
  private readonly expansions = { text: new Map<string, string>(), value: new Map<string, string>() };
  /** The entities being judged, outermost first. */
  private readonly open = new Set<string>();
  private deferred: { readonly name: string; readonly where: Where } | undefined;

  constructor(
    readonly dtd: Dtd,
    private readonly options: DtdOptions,
  ) {
    this.limit = options.maxEntityExpansion ?? DEFAULT_MAX_ENTITY_EXPANSION;
  }

  /** The verdict on a reference in content. */
  inText(name: string): Verdict {
    return this.verdictOn(name, 'text');
  }

  /** The verdict on a reference in an attribute value. */
  inValue(name: string): Verdict {
    return this.verdictOn(name, 'value');
  }

  /** The well-formedness error, if any, of a reference at `at` in the document itself. */
  objection({ fault, undeclared, declaredExternally }: Verdict, at: Span): Problem | undefined {
    if (fault !== undefined) return { ...fault, start: at.start, end: at.end };
    // WFC: Entity Declared
    if (undeclared !== undefined && this.dtd.requiresDeclaredEntities) {
      return report.undeclaredEntity(at, `&${undeclared};`);
    }
    if (declaredExternally !== undefined && this.dtd.standalone)
      return report.declaredExternally(at, declaredExternally);
    return undefined;
  }

  /** Undefined for an entity that is undeclared, unparsed or cannot be read. */
  textOf(name: string): EntityText | undefined {
    const entity = this.dtd.entities.get(name);
    const found = entity === undefined || entity.notationName !== undefined ? undefined : this.read(entity);
    return found === undefined || 'reason' in found ? undefined : found;
  }

  /** A scanner with the rules for the text of an entity. */
  scannerFor({ text, uri }: EntityText): Scanner {
    const { namespaces } = this.options;
    return new Scanner({ version: this.dtd.version, namespaces, replacementText: uri === undefined }).reset(text, -1);
  }

  /** The characters that an entity stands for in content, if it holds nothing else and is within the limit. */
  readonly characters = (name: string): string | undefined => {
    const { isText, size } = this.inText(name);
    return isText && size <= this.limit ? this.expand(name, 'text') : undefined;
  };

  /** 3.3.3 Attribute-Value Normalization, as for CDATA. A reference that cannot be expanded stays as it is written. */
  attributeValue(raw: string, hasRawLineEnds: boolean): string {
    const text = spacesForWhiteSpace(hasRawLineEnds ? normalizeLineEnds(raw, this.dtd.version) : raw);
    let cost = 0;
    return resolveReferences(text, (name) => {
      const verdict = this.inValue(name);
      const isKnown = verdict.fault === undefined && this.dtd.entities.has(name);
      return isKnown && (cost += costOf(name, verdict)) <= this.limit ? this.expand(name, 'value') : undefined;
    });
  }

  /** The same, followed by what the declared type of the attribute asks for. */
  typedValue(elementName: string, attributeName: string, raw: string, hasRawLineEnds: boolean): string {
    const value = this.attributeValue(raw, hasRawLineEnds);
    const type = this.dtd.attributes.get(elementName)?.get(attributeName)?.type ?? 'CDATA';
    return type === 'CDATA' ? value : collapseSpaces(value);
  }

  private expand(name: string, where: Where): string | undefined {
    let expansion = this.expansions[where].get(name);
    const value = expansion === undefined ? this.dtd.entities.get(name)?.value : undefined;
    if (value === undefined) return expansion;
    expansion = resolveReferences(where === 'value' ? spacesForWhiteSpace(value) : value, (inner) =>
      this.expand(inner, where),
    );
    this.expansions[where].set(name, expansion);
    return expansion;
  }

  private read(entity: EntityDeclaration): EntityText | Refusal {
    let found = this.texts.get(entity.name);
    if (found !== undefined) return found;
    found =
      entity.value === undefined
        ? readExternal(requestFor(entity, true), this.options.resolver, this.dtd.version)
        : { uri: undefined, text: entity.value, start: 0, problem: undefined };
    this.texts.set(entity.name, found);
    return found;
  }

  private verdictOn(name: string, where: Where): Verdict {
    const known = this.verdicts[where].get(name);
    return known ?? (this.open.size === 0 ? this.judgeOutermost(name, where) : this.judge(name, where));
  }

  /** Judging recurses. Where it would go too deep, the entity at that depth is judged first, and the others again. */
  private judgeOutermost(name: string, where: Where): Verdict {
    const waiting = [{ name, where }];
    for (;;) {
      const last = waiting[waiting.length - 1];
      const verdict = this.verdicts[last.where].get(last.name) ?? this.judge(last.name, last.where);
      const { deferred } = this;
      this.deferred = undefined;
      if (deferred === undefined) waiting.pop();
      else if (!waiting.some((item) => item.name === deferred.name && item.where === deferred.where))
        waiting.push(deferred);
      else this.verdicts[deferred.where].set(deferred.name, TOO_DEEP);
      if (waiting.length === 0) return verdict;
    }
  }

  private judge(name: string, where: Where): Verdict {
    const entity = this.dtd.entities.get(name);
    if (entity === undefined) return { size: 0, height: 0, isText: false, needs: NO_NEEDS, undeclared: name };
    // Its use in a value is judged apart from its use in content.
    const key = where === 'text' ? name : ` ${name}`;
    if (this.open.has(key)) return faulty(report.recursiveEntity(NOWHERE, this.cycleFrom(key)));
    if (this.open.size >= DEEPEST_NESTING) {
      this.deferred = { name, where };
      return TOO_DEEP;
    }
    this.open.add(key);
    let verdict: Verdict;
    try {
      verdict = this.examine(entity, where);
    } finally {
      this.open.delete(key);
    }
    if (verdict.height > DEEPEST_NESTING) verdict = TOO_DEEP;
    else if (entity.external) verdict = { ...verdict, declaredExternally: name };
    if (this.deferred === undefined) this.verdicts[where].set(name, verdict);
    return verdict;
  }

  /** Starts at the least name, so that the message is the same from wherever the cycle was entered. */
  private cycleFrom(key: string): string[] {
    const open = [...this.open];
    const cycle = open.slice(open.indexOf(key)).map((name) => `&${name.trimStart()};`);
    const first = cycle.indexOf(cycle.toSorted()[0]);
    return [...cycle.slice(first), ...cycle.slice(0, first)];
  }

  private examine(entity: EntityDeclaration, where: Where): Verdict {
    const { name } = entity;
    if (entity.notationName !== undefined) return faulty(report.unparsedReference(NOWHERE, name));
    if (where === 'value' && entity.value === undefined) return faulty(report.externalInValue(NOWHERE, name));
    if (where === 'value' && entity.value?.includes('<')) return faulty(report.markupInValue(NOWHERE, name));
    const source = this.read(entity);
    if ('reason' in source) return { ...EMPTY, unread: { name, refusal: source } };
    const found = source.problem ?? (where === 'text' ? checkContent : checkValue)(this, source);
    if (!('code' in found)) return found.fault === undefined ? found : faulty(found.fault);
    const { uri, text } = source;
    const own = problem('malformed-entity', found, found.message);
    return faulty(
      uri === undefined ? report.inEntity(NOWHERE, own, `&${name};`) : report.inFile(NOWHERE, own, uri, text),
    );
  }
}
