// Checks a file that no editor shows, so that all that it waits for can be awaited.
import type { Problem } from '@xylem/parser/diagnostics';
import type { Task } from '@xylem/parser/syntax';
import { canonicalUri } from '@xylem/schema/core';
import type { XmlDocument } from '../semantics/document';
import { quickProblems, slowProblems } from './analysis';
import type { SchemaService } from './schema-service';

export interface Checked {
  readonly document: XmlDocument;
  readonly problems: readonly Problem[];
}

/** Undefined when the latest answers lacked nothing. Otherwise, ask again afterwards. */
export const pendingIn = (schemas: SchemaService): Promise<unknown> | undefined =>
  schemas.pendingDownloads() ?? schemas.pendingReads() ?? schemas.project.pending();

/** With all that has to be downloaded, read or found in the project for it. */
export async function settledProblems(
  document: XmlDocument,
  schemas: SchemaService,
  run: (task: Task<Problem[]>) => Problem[] | Promise<Problem[]>,
): Promise<Checked> {
  const { uri, settings } = document;
  for (;;) {
    const quick = quickProblems(document, schemas);
    const problems = [...quick, ...(await run(slowProblems(document, schemas, quick, false)))];
    const pending = pendingIn(schemas);
    const isPart = schemas.includes.graph.wholeOf(canonicalUri(uri)) !== undefined;
    if (pending === undefined && (isPart || !schemas.project.suspect(canonicalUri(uri), document, problems)))
      return { document, problems };
    await pending;
    let options = schemas.doctypeOptions(uri, settings);
    // Looking for what includes it may be the first question to the index.
    const building = schemas.project.pending();
    if (building !== undefined) options = await building.then(() => schemas.doctypeOptions(uri, settings));
    document = { ...document, tree: document.tree.withDoctypeOptions(options) };
  }
}
