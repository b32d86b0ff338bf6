// Answers `xylem/query`. It is loaded on first use, since it brings the XPath engine.
import { ErrorCodes, ResponseError } from 'vscode-languageserver';
import { runQuery } from '../../features/query/query';
import { toRange } from '../convert';
import type { QueryAnswer, QueryParams } from '../protocol';
import type { Request, Session } from '../session';

/** How long the server may be deaf to other messages: unless the client says otherwise, and at most. */
const USUAL_MS = 150;
const LONGEST_MS = 5000;
/** Lower than the engine's own, since the server has documents to hold, and no operation on them can be stopped midway. */
const LIMITS = { maxItems: 5_000_000, maxBytes: 200_000_000, maxStringLength: 10_000_000 };
const MOST_RESULTS = 1000;
const LONGEST_TEXT = 1000;
const LONGEST_EXPRESSION = 20_000;

const invalid = (message: string): ResponseError => new ResponseError(ErrorCodes.InvalidParams, message);

export async function answerQuery(session: Session, request: Request, params: QueryParams): Promise<QueryAnswer> {
  const { document } = request;
  const { schemas } = session;
  const { expression, position, timeLimit } = params;
  const namespaces = params.namespaces ?? {};
  if (typeof expression !== 'string' || expression.length > LONGEST_EXPRESSION)
    throw invalid(`The expression must be a string of up to ${LONGEST_EXPRESSION} characters.`);
  if (Object.values(namespaces).some((uri) => typeof uri !== 'string')) throw invalid('A namespace must be a string.');
  const query = {
    expression,
    namespaces,
    offset: position ? request.offset : undefined,
    milliseconds: typeof timeLimit === 'number' && timeLimit > 0 ? Math.min(timeLimit, LONGEST_MS) : USUAL_MS,
    limits: LIMITS,
    mostResults: MOST_RESULTS,
    longestText: LONGEST_TEXT,
  };
  for (;;) {
    const answer = await request.run(
      runQuery(document, schemas.sourcesFor(document), query, schemas.baseOf(document.uri)),
    );
    const arriving = answer.isEarly ? (schemas.pendingDownloads() ?? schemas.pendingReads()) : undefined;
    if (arriving !== undefined) {
      await arriving;
      continue;
    }
    const items = answer.results.map(({ type, text, isCut, place }) => ({
      type,
      value: text,
      isCut: isCut || undefined,
      location: place && {
        uri: session.openAt(place.file.uri)?.uri ?? place.file.uri,
        range: toRange(place.file.tree, place),
      },
    }));
    return { items, count: answer.count, error: answer.error };
  }
}
