// The door to XInclude. It is cheap to load, and for a document that neither includes nor is included it loads no more.
import type { Problem } from '@xylem/parser/diagnostics';
import type { Task } from '@xylem/parser/syntax';
import { canonicalUri } from '@xylem/schema/core';
import type { XmlDocument } from '../../semantics/document';
import { type IncludeAccess, resolvesIncludes } from './access';
import { IncludeGraph } from './graph';
import type * as Engine from './wholes';

export class Includes {
  readonly graph = new IncludeGraph();
  private engine: Engine.Wholes | undefined;
  /** For each file that the index has named as a whole, the parts that it was named for. */
  private introduced = new WeakMap<object, Set<string>>();

  constructor(private readonly access: IncludeAccess) {}

  get wholes(): Engine.Wholes {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- a document without includes must not pay for it
    return (this.engine ??= new (require('./wholes') as typeof Engine).Wholes(this.access, this.graph));
  }

  /** When false, the document stands alone. */
  concern(document: XmlDocument): boolean {
    const uri = canonicalUri(document.uri);
    if (document.language === 'xml' && this.graph.wholeOf(uri) === undefined) this.introduce(document, uri);
    const isPart = document.language === 'xml' && this.graph.wholeOf(uri) !== undefined;
    return isPart || this.graph.get(uri) !== undefined || resolvesIncludes(document);
  }

  /** Those of binding, validation and inclusion. Undefined for a document that stands alone. */
  *problems(document: XmlDocument): Task<Problem[] | undefined> {
    return this.concern(document) ? yield* this.wholes.problems(document) : undefined;
  }

  /** A resource has changed, or all have, and `users` rest on it. Gives the parts that must follow their wholes. */
  outdate(uri: string | undefined, users: readonly string[]): string[] {
    return this.engine?.outdate(uri, users) ?? [];
  }

  /** Frees the assemblies that none of these documents has a share in. */
  release(documentUris: readonly string[]): void {
    this.engine?.release(documentUris);
  }

  /** Forgets what includes what. */
  clear(): void {
    this.graph.clear();
    this.engine = undefined;
    this.introduced = new WeakMap();
  }

  /** Takes the index's word once. Assembling the whole then tells what its parts really are. */
  private introduce(document: XmlDocument, uri: string): void {
    const whole = this.access.wholeOf(document);
    if (whole?.settings === undefined) return;
    const named = this.introduced.get(whole) ?? new Set<string>();
    if (named.has(uri)) return;
    this.introduced.set(whole, named.add(uri));
    const known = this.graph.get(whole.uri) ?? { uri: whole.uri, settings: whole.settings, parts: [] };
    this.graph.record(whole.uri, { ...known, parts: new Set([...known.parts, uri]) });
  }
}
