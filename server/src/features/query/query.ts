// Evaluates an XPath expression on a document. This loads the XPath engine.
import type { Span } from '@xylem/parser/diagnostics';
import type { SyntaxTree, Task } from '@xylem/parser/syntax';
import type { Sources } from '@xylem/schema/core';
import {
  compileExpression,
  type Limits,
  nodeAt,
  nodesOf,
  type Sequence,
  Session,
  Kind,
  type XNode,
  XPathError,
} from '@xylem/xpath/engine';
import { PREDECLARED } from '@xylem/xpath/results';
import type { XmlDocument } from '../../semantics/document';
import { NotReady, OtherFiles } from './other-files';
import { type QueryResult, resultOf } from './results';

export interface Query {
  readonly expression: string;
  /** By prefix, with `''` for the default namespace. They win over the document's. */
  readonly namespaces?: Readonly<Record<string, string>>;
  /** A prefix that nothing binds is no error, and matches no name. */
  readonly allowsUnbound?: boolean;
  /** The element there is the context node. Without it, the document is. */
  readonly offset?: number;
  /** Evaluation cannot pause, so this is how long it may hold the thread. */
  readonly milliseconds?: number;
  readonly limits?: Partial<Limits>;
  readonly mostResults?: number;
  /** Longer texts are cut. */
  readonly longestText?: number;
}

export interface QueryError {
  /** The specification's, or `timeout`. */
  readonly code: string;
  readonly message: string;
  /** In the expression. */
  readonly span?: Span;
}

export interface Answer {
  readonly results: readonly QueryResult[];
  /** With those beyond `mostResults`. */
  readonly count: number;
  readonly error?: QueryError;
  /** A file was still on its way, so the answer may differ once it has come. */
  readonly isEarly?: boolean;
}

const failed = ({ code, message, span }: QueryError): Answer => ({
  results: [],
  count: 0,
  error: { code, message, span },
});

/** What is wrong with an expression whatever the document, if anything is. A document may bind any prefix. */
export function staticErrorOf({ expression, namespaces = {} }: Query): QueryError | undefined {
  const given = new Map([...PREDECLARED, ['', ''], ...Object.entries(namespaces)]);
  try {
    compileExpression(expression, { namespaceOf: (prefix) => given.get(prefix) });
    return undefined;
  } catch (error) {
    if (error instanceof XPathError) return error.code === UNBOUND_PREFIX ? undefined : error;
    throw error;
  }
}

export const UNBOUND_PREFIX = 'XPST0081';

/** The root's declarations apply. A prefix that it lacks has the meaning of its first use further down. */
function namespacesOf(top: XNode, { namespaces = {}, allowsUnbound }: Query): (prefix: string) => string | undefined {
  const known = new Map<string, string | undefined>(Object.entries(namespaces));
  const root = top.children().find(({ kind }) => kind === Kind.Element);
  const further = (prefix: string): string | undefined => {
    if (prefix === '' || PREDECLARED.has(prefix)) return undefined;
    const first = top.tree.nodes.find(({ scope, parent }) => scope !== parent?.scope && scope.uriOf(prefix));
    // No document can hold a NUL.
    return first?.scope.uriOf(prefix) ?? (allowsUnbound ? `\0${prefix}` : undefined);
  };
  return (prefix) => {
    if (!known.has(prefix)) known.set(prefix, root?.scope.uriOf(prefix) || further(prefix));
    return known.get(prefix);
  };
}

function elementAt(top: XNode, offset: number): XNode {
  let node = nodeAt(top, offset);
  while (node.kind !== Kind.Element && node.parent !== undefined) node = node.parent;
  return node;
}

const unfinished = new WeakMap<SyntaxTree, Task<XNode>>();

/** Each keystroke in the expression cancels a request. The next one goes on where that stopped. */
function* resumedNodesOf(tree: SyntaxTree, uri: string, limits: Query['limits']): Task<XNode> {
  for (;;) {
    const task = unfinished.get(tree) ?? nodesOf(tree, uri, new Session({ limits }));
    unfinished.delete(tree);
    const step = task.next();
    if (step.done) return step.value;
    unfinished.set(tree, task);
    yield;
  }
}

/** Throws once the time since its last `start` is up. */
function stopwatch(milliseconds = Infinity): { start: () => void; check: () => void } {
  let deadline = Infinity;
  return {
    start: () => void (deadline = performance.now() + milliseconds),
    check(): void {
      if (performance.now() < deadline) return;
      throw new XPathError('timeout', `The query was stopped after ${milliseconds} ms, to keep the editor responsive.`);
    },
  };
}

/** `baseUri` is what the addresses in the expression count from. */
export function* runQuery(document: XmlDocument, sources: Sources, query: Query, baseUri: string): Task<Answer> {
  const { limits, offset } = query;
  const files = new OtherFiles(sources, limits);
  try {
    const top = yield* resumedNodesOf(document.tree, baseUri, limits);
    files.add(top, document);
    const expression = compileExpression(query.expression, { namespaceOf: namespacesOf(top, query), baseUri });
    const from = offset === undefined ? top : elementAt(top, offset);
    const watch = stopwatch(query.milliseconds);
    const session = new Session({
      limits,
      checkCancelled: watch.check,
      resolveDocument: (uri) => files.document(uri, watch.check),
      resolveText: (uri, encoding) => files.text(uri, encoding),
    });
    let items: Sequence | undefined;
    while (items === undefined) {
      // A request that is already cancelled ends here.
      yield;
      watch.start();
      try {
        items = expression.evaluate(from, { session });
      } catch (error) {
        if (!(error instanceof NotReady)) throw error;
        yield* error.task;
      }
    }
    const results: QueryResult[] = [];
    for (const item of items.slice(0, query.mostResults)) {
      watch.start();
      results.push(resultOf(item, files, session, query.longestText));
      yield;
    }
    return { results, count: items.length, isEarly: files.isWaiting };
  } catch (error) {
    if (!(error instanceof XPathError)) throw error;
    return {
      ...failed({ code: error.code, message: files.explained(error), span: error.span }),
      isEarly: files.isWaiting,
    };
  }
}
