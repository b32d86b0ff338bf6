import type { Problem } from '../diagnostics/problem';
import { Entities } from '../dtd/entities';
import { Dtd } from '../dtd/model';
import { normalizeLineEnds } from '../dtd/normalize';
import type { DtdOptions, OuterContext } from '../dtd/options';
import { parseDoctype } from '../dtd/parser';
import type { EntityResolver } from '../dtd/resolver';
import { merged } from '../merged';
import type { Delimiters } from '../scanner/placeholders';
import { TokenKind } from '../scanner/token';
import { type AttributeDefault, Defaults } from './defaults';
import { expansionIn } from './entity-uses';
import { nextBlock } from './rope';
import { Tally } from './tally';
import type { Token } from './token';
import type { SyntaxTree } from './tree';

export type { AttributeDefault };

export interface DoctypeOptions extends Pick<
  DtdOptions,
  'uri' | 'resolver' | 'maxEntityExpansion' | 'externalSubset' | 'outer'
> {
  /** Makes an undeclared entity an error also where it leaves the document well-formed. Otherwise it is a warning. */
  readonly validating?: boolean;
  /** The delimiters of a template's placeholders, inside which no rule applies. */
  readonly placeholders?: readonly Delimiters[];
  /**
   * Lets documents share a parsed DTD. `key` covers the DOCTYPE and every option but `uri` and `resolver`: where
   * those too would give the same files, an earlier result of `read` may be returned.
   */
  readonly shareDtd?: (key: string, read: () => Dtd) => Dtd;
}

/** The first DOCTYPE of a document, wherever it stands. */
export function doctypeToken(tree: SyntaxTree): Token | undefined {
  let token = tree.tokenAt(nextBlock(tree.rope, 0, ({ hasDoctype }) => hasDoctype)?.start ?? -1);
  while (token && token.kind !== TokenKind.Doctype) token = token.next();
  return token;
}

type Answers = Map<string, ReturnType<EntityResolver>>;

/** Typing in a DOCTYPE asks for every address along the way, so only the latest answers are kept. */
const MOST_ANSWERS_KEPT = 1000;

function remembering(resolver: EntityResolver, answers: Answers): EntityResolver {
  return (request) => {
    const key = JSON.stringify({ ...request, name: undefined });
    const answer = answers.has(key) ? answers.get(key) : resolver(request);
    answers.delete(key);
    answers.set(key, answer);
    for (const oldest of answers.keys()) {
      if (answers.size <= MOST_ANSWERS_KEPT) break;
      answers.delete(oldest);
    }
    return answer;
  };
}

/** All that follows from the text of a DOCTYPE. It lasts for as long as that text does. */
class Reading {
  readonly dtd: Dtd | undefined;
  readonly outer: OuterContext | undefined;
  readonly entities: Entities;
  readonly defaults: Defaults;
  readonly expansion: Tally;

  constructor(
    tree: SyntaxTree,
    readonly text: string,
    readonly standalone: boolean,
    readonly answers: Answers,
  ) {
    const { version } = tree;
    const { resolver, shareDtd, namespaces, maxEntityExpansion, externalSubset } = tree.options;
    const options = merged(tree.options, { version, standalone, resolver: resolver && remembering(resolver, answers) });
    if (text !== '' || externalSubset !== undefined) {
      const read = (): Dtd => parseDoctype(text, options);
      const key = [version, standalone, namespaces, maxEntityExpansion, externalSubset, text];
      this.dtd = shareDtd === undefined ? read() : shareDtd(JSON.stringify(key), read);
    } else this.outer = tree.options.outer;
    const scanner = tree.newScanner();
    this.entities = new Entities(this.dtd ?? this.outer?.dtd ?? new Dtd(version), options);
    this.defaults = new Defaults(this.entities.dtd, scanner);
    this.expansion = new Tally((block) => expansionIn(block, scanner, this.entities));
  }
}

/** What the tree needs to know of a document's DTD. */
export class Doctype {
  private constructor(
    private readonly reading: Reading,
    /** Whether an attribute default could break a namespace rule on an element whose tag shows nothing of it. */
    readonly hasRiskyDefaults: boolean,
  ) {}

  /** Reads the DOCTYPE of `tree`, or gives `earlier` again if nothing that it rests on has changed. */
  static of(tree: SyntaxTree, earlier: Doctype | undefined): Doctype {
    const text = doctypeToken(tree)?.text ?? '';
    const hasDtd = text !== '' || tree.options.externalSubset !== undefined;
    const standalone = hasDtd && tree.declaration?.standalone === true;
    let reading = earlier?.reading;
    if (reading?.text !== text || reading.standalone !== standalone) {
      reading = new Reading(tree, text, standalone, reading?.answers ?? (new Map() as Answers));
    }
    const isRisky = reading.defaults.areRiskyIn(tree);
    return earlier?.reading === reading && earlier.hasRiskyDefaults === isRisky
      ? earlier
      : new Doctype(reading, isRisky);
  }

  /** Undefined for a document without one. Its own offsets count from the start of the DOCTYPE. */
  get dtd(): Dtd | undefined {
    return this.reading.dtd;
  }

  /** Set for an external entity that is read as a part of a document. It then has no `dtd`, but has `entities`. */
  get outer(): OuterContext | undefined {
    return this.reading.outer;
  }

  get entities(): Entities {
    return this.reading.entities;
  }

  /** What the references in a stretch of the document count towards the limit on expansion. */
  get expansion(): Tally {
    return this.reading.expansion;
  }

  /** Offsets count from the start of the DOCTYPE. */
  get problems(): readonly Problem[] {
    return this.reading.entities.dtd.problems;
  }

  attributeValue(elementName: string, attributeName: string, raw: string): string {
    return this.entities.typedValue(elementName, attributeName, raw, true);
  }

  attributeDefaults(elementName: string): readonly AttributeDefault[] {
    return this.reading.defaults.of(elementName);
  }

  /** The text of a parsed general entity, with its references still in it. Undefined when it is not known. */
  replacementText(name: string): string | undefined {
    const found = this.entities.textOf(name);
    if (found?.uri === undefined) return found?.text;
    return normalizeLineEnds(found.text.slice(found.start), this.entities.dtd.version);
  }
}
