// One file's part of `xylem query`. This loads the XPath engine.
import { relative } from 'node:path';
import { finish } from '@xylem/parser/syntax';
import { canonicalUri } from '@xylem/schema/core';
import { URI } from 'vscode-uri';
import { type Answer, type Query, runQuery, UNBOUND_PREFIX } from '../features/query/query';
import { asConfigured, syntaxProblems } from '../project/problems/syntax';
import type { SchemaService } from '../project/schema-service';
import type { XmlDocument } from '../semantics/document';
import { toFinding } from './findings';
import type { Match, Outcome } from './job';

export function queryFile(document: XmlDocument, schemas: SchemaService, query: Query): Outcome {
  const { uri, tree, language, settings } = document;
  if (language !== 'xml') return { findings: [] };
  // The repaired tree is a guess, which a script must not get for the data.
  const problems = asConfigured(syntaxProblems(document), settings);
  const error = problems.find(({ severity = 'error' }) => severity === 'error');
  if (error !== undefined) return { findings: [toFinding(tree, error)] };

  const run = (asked: Query): Answer =>
    finish(runQuery(document, schemas.sourcesFor(document), asked, canonicalUri(uri)));
  const strict = run(query);
  const unbound = strict.error?.code === UNBOUND_PREFIX ? strict.error : undefined;
  const answer = unbound ? run({ ...query, allowsUnbound: true }) : strict;
  const matches = answer.results.map(({ type, text, place }): Match => ({
    file: place && place.file !== document ? relative('', URI.parse(place.file.uri).fsPath) : undefined,
    type,
    value: text,
    range: place && {
      start: place.file.tree.visiblePositionAt(place.start),
      end: place.file.tree.visiblePositionAt(place.end),
    },
  }));
  // Such as an entity that was not read, whose text the results then lack.
  const findings = problems.filter(({ severity }) => severity === 'warning').map((found) => toFinding(tree, found));
  return answer.error ? { findings, queryError: answer.error } : { findings, matches, queryError: unbound };
}
