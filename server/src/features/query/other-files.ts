// What `doc()` and `unparsed-text()` may read: as for an external entity, files within a trusted workspace.
import { check, type SyntaxTree, type Task } from '@xylem/parser/syntax';
import { Failure, type Source, type Sources } from '@xylem/schema/core';
import { fail, fromSyntaxTree, type Limits, nodesOf, Session, type XNode, type XPathError } from '@xylem/xpath/engine';

/** The nodes of a longer document are made in slices, between two tries of the expression. */
const SMALL_DOCUMENT = 100_000;
const NOT_AVAILABLE = ['FODC0002', 'FOUT1170'];

/** Thrown through the evaluation, which is to be tried again after `task`. */
export class NotReady extends Error {
  constructor(readonly task: Task<unknown>) {
    super();
  }
}

export interface SourceFile {
  readonly uri: string;
  readonly tree: SyntaxTree;
}

export class OtherFiles {
  /** Whether a file was asked for that has not arrived yet. */
  isWaiting = false;
  private readonly roots = new Map<string | undefined, XNode>();
  private readonly files = new Map<XNode, SourceFile>();
  /** Why the last file was not available. */
  private reason: string | undefined;

  constructor(
    private readonly sources: Sources,
    private readonly limits: Partial<Limits> | undefined,
  ) {}

  add(root: XNode, file: SourceFile): XNode {
    this.roots.set(root.tree.uri, root);
    this.files.set(root, file);
    return root;
  }

  /** Undefined for a node that the expression has made. */
  fileOf(node: XNode): SourceFile | undefined {
    return this.files.get(node.root);
  }

  document(uri: string, checkCancelled: () => void): XNode | undefined {
    const source = this.roots.has(uri) ? undefined : this.read(uri);
    const known = this.roots.get(source?.uri ?? uri);
    if (known !== undefined || source === undefined) return known;
    const { tree } = source;
    const error = check(tree).find(({ severity = 'error' }) => severity === 'error');
    if (error !== undefined) {
      this.reason = `line ${tree.lineAt(error.start) + 1} has a mistake: ${error.message.replace(/\.$/, '')}`;
      return undefined;
    }
    if (tree.length > SMALL_DOCUMENT) throw new NotReady(this.load(source));
    return this.add(fromSyntaxTree(tree, source.uri, new Session({ limits: this.limits, checkCancelled })), source);
  }

  text(uri: string, encoding = 'UTF-8'): string | undefined {
    if (!/^(?:utf-?(?:8|16)|us-ascii)$/i.test(encoding))
      fail('FOUT1190', 'A text must be in UTF-8, or in UTF-16 with a byte order mark.');
    return this.read(uri)?.text.replace(/^\ufeff/, '');
  }

  explained({ code, message }: XPathError): string {
    return this.reason && NOT_AVAILABLE.includes(code) ? message.replace(/\.$/, () => `: ${this.reason}.`) : message;
  }

  private *load(source: Source): Task<void> {
    this.add(yield* nodesOf(source.tree, source.uri, new Session({ limits: this.limits })), source);
  }

  private read(uri: string): Source | undefined {
    const request = { name: uri, publicId: undefined, systemId: uri, baseUri: uri, tainted: false, inline: true };
    const source = this.sources.entity({ kind: 'general', ...request });
    this.reason = source instanceof Failure ? source.reason : undefined;
    if (!(source instanceof Failure)) return source;
    this.isWaiting ||= source.cause === 'downloading';
    return undefined;
  }
}
