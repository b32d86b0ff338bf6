// Makes a document an example for an inferred schema, in the same way for both front ends.
import { isError, type Problem } from '@xylem/parser/diagnostics';
import type { Task } from '@xylem/parser/syntax';
import type { Inference } from '@xylem/schema/infer';
import { resolvesIncludes } from '../project/includes/access';
import { syntaxProblems, tooLarge } from '../project/problems/syntax';
import type { SchemaService } from '../project/schema-service';
import type { XmlDocument } from '../semantics/document';

/** Gives the error that keeps it from being one: a repaired tree is a guess, which must not become a rule. */
export function* addExample(
  inference: Inference,
  document: XmlDocument,
  schemas: SchemaService,
): Task<Problem | undefined> {
  const error = tooLarge(document.tree.length, document.settings) ?? syntaxProblems(document).find(isError);
  if (error !== undefined) return error;
  yield* inference.add(document.tree);
  // Xylem validates the assembled document, and most other validators the one that is written.
  const assembly = resolvesIncludes(document) ? yield* schemas.includes.wholes.expand(document) : undefined;
  if (assembly !== undefined && !assembly.problems.some(({ problem }) => isError(problem)))
    yield* inference.add(assembly.tree);
  return undefined;
}
