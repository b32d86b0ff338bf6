// Loads the files of a grammar (sections 4.5 to 4.7). It reads nothing itself: files come from the loader.
import { excerpt } from '@xylem/parser/diagnostics';
import type { SyntaxTree } from '@xylem/parser/syntax';
import type { Source } from '../../sources/sources';
import { DEEPEST_NESTING, MOST_INCLUSIONS, TooComplex } from '../limits';
import type { Findings } from '../problems';
import { readCompact } from '../syntax/compact-reader';
import type { GrammarDocument, GrammarNode } from '../syntax/model';
import { readPlainXml, readXml } from '../syntax/xml-reader';

/**
 * What has a tree is in the XML syntax, and a text alone in the compact one. A `Source` makes its tree only if that is
 * needed. `uri` is the same however the file is reached.
 */
export type GrammarSource =
  Source | { readonly uri: string; readonly tree: SyntaxTree } | { readonly uri: string; readonly text: string };

export interface GrammarRequest {
  readonly kind: 'include' | 'externalRef';
  readonly location: string;
  readonly baseUri: string;
  /** That of the file which asks. */
  readonly syntax: 'xml' | 'compact';
}

/** A `failure` is a sentence with the cause. */
export type GrammarLoader = (request: GrammarRequest) => GrammarSource | { readonly failure: string };

const readings = new WeakMap<object, GrammarDocument>();

/** The same tree, or the same source of a text, is read once. */
export function readGrammar(source: GrammarSource): GrammarDocument {
  const key = 'text' in source ? source : source.tree;
  let document = readings.get(key);
  if (document?.uri !== source.uri) {
    if (!('tree' in source)) document = readCompact(source.uri, source.text);
    else document = ('text' in source ? readPlainXml(source) : undefined) ?? readXml(source.uri, source.tree);
    readings.set(key, document);
  }
  return document;
}

/** One use of a file. */
export interface Inclusion {
  readonly document: GrammarDocument;
  readonly outer: Inclusion | undefined;
  /** For the names that state none. */
  readonly namespace: string;
}

export interface LoadedFile {
  readonly source: GrammarSource;
  readonly document: GrammarDocument;
  /** The `include` or `externalRef` that first led to it. */
  readonly via: GrammarNode | undefined;
}

export class GrammarFiles {
  /** By URI, in the order in which they were reached. */
  readonly loaded = new Map<string, LoadedFile>();
  /** What each `include` and `externalRef` leads to. */
  readonly targets = new Map<GrammarNode, GrammarDocument>();
  private followed = 0;

  constructor(
    private readonly load: GrammarLoader,
    private readonly findings: Findings,
  ) {}

  add(source: GrammarSource, via?: GrammarNode): GrammarDocument {
    const file = this.loaded.get(source.uri) ?? { source, document: readGrammar(source), via };
    this.loaded.set(source.uri, file);
    return file.document;
  }

  /** Counts from 1. */
  lineOf(uri: string, offset: number): number {
    const source = this.loaded.get(uri)?.source;
    if (source === undefined) return 1;
    return 'tree' in source ? source.tree.lineAt(offset) + 1 : source.text.slice(0, offset).split(/\r\n?|\n/).length;
  }

  /** Undefined after a report. */
  follow(node: GrammarNode, outer: Inclusion): Inclusion | undefined {
    if (++this.followed > MOST_INCLUSIONS) throw new TooComplex();
    const document = this.targets.get(node) ?? this.fetch(node);
    if (document === undefined) return undefined;
    this.targets.set(node, document);
    let depth = 0;
    for (let each: Inclusion | undefined = outer; each; each = each.outer) {
      if (++depth > DEEPEST_NESTING) throw new TooComplex();
      if (each.document !== document) continue;
      this.findings.report(
        node,
        'circular-definition',
        `${excerpt(node.value)} leads back to this file. Remove the loop.`,
      );
      return undefined;
    }
    return { document, outer, namespace: node.namespace ?? outer.namespace };
  }

  private fetch(node: GrammarNode): GrammarDocument | undefined {
    if (node.valueSpan === undefined) return undefined;
    if (node.value.includes('#')) {
      this.findings.report(
        node,
        'invalid-schema',
        'The address of a grammar cannot have a fragment. Remove "#" and what follows.',
      );
      return undefined;
    }
    const { uri, syntax } = node.document;
    const kind = node.kind === 'include' ? 'include' : 'externalRef';
    const source = this.load({ kind, location: node.value, baseUri: node.baseUri ?? uri, syntax });
    if (!('failure' in source)) return this.add(source, node);
    this.findings.report(node, 'schema-not-loaded', `${excerpt(node.value)} cannot be read. ${source.failure}`);
    return undefined;
  }
}
