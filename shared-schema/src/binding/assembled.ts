// Applies the schemas of a document to what it is once its includes are resolved.
import { type Problem, problem, span } from '@xylem/parser/diagnostics';
import type { Task } from '@xylem/parser/syntax';
import type { Assembly, PartProblem } from '../xinclude/assembly';
import type { IncludeReader } from '../xinclude/reader';
import { validateAssembled } from '../xinclude/validate-assembled';
import { schemaProblems, validityProblems } from './bind';
import type { Binding } from './bound';

/** `binding` is that of the outermost file. The result has the problems of binding and of the includes too. */
export function* assembledProblems(binding: Binding, assembly: Assembly, reader: IncludeReader): Task<PartProblem[]> {
  const { subject, validators, ownLanguage } = binding;
  const inMain = (problem: Problem): PartProblem => ({ part: assembly.main, problem });
  // A schema is read as it is written, so that is how it is checked.
  if (ownLanguage !== undefined) return [...(yield* schemaProblems(subject)).map(inMain), ...assembly.problems];
  const found = yield* validateAssembled(assembly, {
    reader,
    schemas: validators,
    // A rule cannot be told that some content is unknown, so it would report all that follows from that.
    validate: ({ tree, hasGaps }) => validityProblems(hasGaps ? { ...binding, checks: [] } : binding, tree),
  });
  // A gap without a problem is a file that is on its way.
  const isSkipping = assembly.hasGaps && assembly.problems.length > 0 && binding.checks.length > 0;
  const skipped = isSkipping ? [inMain(rulesSkipped(assembly))] : [];
  return [...binding.problems.map(inMain), ...found, ...skipped];
}

function rulesSkipped({ main }: Assembly): Problem {
  const message = 'The Schematron rules are not checked while an include cannot be read or has a mistake.';
  const at = main.tree.root?.startTag.nameSpan ?? span(0, 0);
  return { ...problem('rule-not-checked', at, message), severity: 'information' };
}
