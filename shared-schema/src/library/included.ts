// Validates a document of the library with its includes resolved.
import type { Problem } from '@xylem/parser/diagnostics';
import type { EntityResolver } from '@xylem/parser/dtd';
import type { Task } from '@xylem/parser/syntax';
import { assembledProblems } from '../binding/assembled';
import { bind, schemaProblems } from '../binding/bind';
import type { Subject } from '../binding/references';
import { assemble } from '../xinclude/assembler';
import { resolverReader } from '../xinclude/reader';

/** What is wrong in another file stands on the include, with its own place as a related one. */
export function* problemsWithIncludes(subject: Subject, resolver: EntityResolver): Task<Problem[]> {
  const { uri, tree } = subject;
  const reader = resolverReader(resolver, tree.options);
  const assembly = yield* assemble({ uri, tree }, reader);
  if (assembly === undefined) return yield* schemaProblems(subject);
  return assembly.problemsIn(uri, yield* assembledProblems(bind(subject), assembly, reader));
}
