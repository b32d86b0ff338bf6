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

  constructor(private readonly access: IncludeAccess) {}

  get wholes(): Engine.Wholes {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- a document without includes must not pay for it
    return (this.engine ??= new (require('./wholes') as typeof Engine).Wholes(this.access, this.graph));
  }

  /** When false, the document stands alone. */
  concern(document: XmlDocument): boolean {
    if (this.engine === undefined) return resolvesIncludes(document);
    const uri = canonicalUri(document.uri);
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
  }
}
