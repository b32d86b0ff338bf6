// Assembles a whole once for all its parts, and keeps it until one of them changes.
import type { Problem } from '@xylem/parser/diagnostics';
import type { Rope, SyntaxTree, Task } from '@xylem/parser/syntax';
import { bind } from '@xylem/schema/bind';
import { type Binding, canonicalUri, Failure } from '@xylem/schema/core';
import {
  assemble,
  assembledProblems,
  type Assembly,
  type IncludeReader,
  includeRequest,
  type Part,
  type PartProblem,
} from '@xylem/schema/xinclude';
import type { XmlDocument } from '../../semantics/document';
import type { Settings } from '../../settings/settings';
import { type IncludeAccess, resolvesIncludes } from './access';
import type { IncludeGraph } from './graph';
import { withOwnProblems } from './own-schema';
import { projectReader } from './reader';

export interface Whole {
  readonly assembly: Assembly;
  /** That of the outermost file. */
  readonly binding: Binding;
  readonly reader: IncludeReader;
  /** Those of all its files, once it has been validated. */
  problems?: readonly PartProblem[];
}

/** A whole, as one of its files sees it. */
export interface Membership {
  readonly whole: Whole;
  /** What the assembly calls that file. */
  readonly uri: string;
}

interface Entry {
  readonly settings: Settings;
  whole?: Whole;
  /** The resources that have changed since it was begun. */
  readonly changed: Set<string | undefined>;
}

export class Wholes {
  private readonly entries = new Map<string, Entry>();
  private trees = new WeakMap<Rope, SyntaxTree>();

  constructor(
    private readonly access: IncludeAccess,
    private readonly graph: IncludeGraph,
  ) {}

  /** What surrounds a document does not change with its own text, so `mayLag` spares a keystroke the assembling. */
  *of(document: XmlDocument, mayLag = false): Task<Membership | undefined> {
    const atHand = { uri: this.access.contextOf(document).uri, tree: document.tree };
    const outer = this.graph.wholeOf(atHand.uri);
    const around = outer && (yield* this.assembled(outer, atHand, mayLag));
    const whole = around?.assembly.parts.has(atHand.uri) ? around : yield* this.assembled(document, atHand, mayLag);
    return whole && { whole, uri: atHand.uri };
  }

  *problems(document: XmlDocument): Task<Problem[] | undefined> {
    const membership = yield* this.of(document);
    if (membership === undefined) return undefined;
    const { whole, uri } = membership;
    const { assembly, binding, reader } = whole;
    const found = assembly.problemsIn(uri, (whole.problems ??= yield* assembledProblems(binding, assembly, reader)));
    if (uri === assembly.main.uri) return found;
    return yield* withOwnProblems(found, whole, { ...this.access.contextOf(document), tree: document.tree });
  }

  /** The document as XInclude defines it, whatever the settings for validation say. */
  expand(document: XmlDocument): Task<Assembly | undefined> {
    const context = this.access.contextOf(document);
    const main = { uri: context.uri, tree: document.tree };
    return assemble(main, projectReader(context, this.access, this.trees, main), { fixesUp: true, isStrict: true });
  }

  /** The whole at a canonical URI as it was last validated, unless something has changed since. */
  validated(uri: string): Whole | undefined {
    const entry = this.entries.get(uri);
    return entry?.changed.size === 0 && entry.whole?.problems ? entry.whole : undefined;
  }

  outdate(uri: string | undefined, users: readonly string[]): string[] {
    const touched = new Set([uri, ...users.map(canonicalUri)]);
    for (const [key, { changed, whole }] of this.entries) {
      if (!touched.has(key)) continue;
      changed.add(uri);
      // It may be a DTD or an entity of one of the files.
      if (uri === undefined || !whole?.assembly.parts.has(uri)) this.trees = new WeakMap();
    }
    return [...touched].flatMap((key) => [...((key && this.graph.get(key)?.parts) || [])]);
  }

  release(documentUris: readonly string[]): void {
    const kept = new Set(documentUris.map(canonicalUri));
    for (const [key, { changed }] of this.entries) {
      if (kept.has(key) && [key, ...(this.graph.get(key)?.parts ?? [])].some((uri) => this.access.isOpen(uri)))
        continue;
      // What it was read from is no longer followed.
      changed.add(undefined);
      this.entries.delete(key);
      this.trees = new WeakMap();
    }
  }

  private *assembled(
    outermost: Pick<XmlDocument, 'uri' | 'settings'>,
    atHand: Part,
    mayLag: boolean,
  ): Task<Whole | undefined> {
    const { settings } = outermost;
    const key = canonicalUri(outermost.uri);
    const known = this.entries.get(key);
    if (known?.whole && known.settings === settings) {
      const isCurrent =
        known.changed.size === 0 && known.whole.assembly.parts.get(atHand.uri)?.tree.rope === atHand.tree.rope;
      if (isCurrent || (mayLag && [...known.changed].every((uri) => uri === atHand.uri))) return known.whole;
    }
    const entry: Entry = { settings, changed: new Set() };
    this.entries.set(key, entry);
    const context = this.access.contextOf(outermost);
    const reader = projectReader(context, this.access, this.trees, atHand);
    const main = context.uri === atHand.uri ? atHand : reader.xml(includeRequest(context.uri, context.uri));
    const assembly =
      main instanceof Failure || !resolvesIncludes({ ...main, language: 'xml', settings })
        ? undefined
        : yield* assemble(main, reader, { isStrict: settings.validation.requireSchema });
    const parts = new Set([...(assembly?.parts.keys() ?? [])].slice(1));
    if (this.entries.get(key) === entry)
      this.access.onMoved(this.graph.record(key, { uri: outermost.uri, settings, parts }));
    if (assembly === undefined) return undefined;
    return (entry.whole = { assembly, reader, binding: bind({ ...context, tree: assembly.main.tree }) });
  }
}
