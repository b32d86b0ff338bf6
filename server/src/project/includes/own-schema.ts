// A part may name schemas of its own. They apply too, but not to what only the whole can answer.
import type { Problem } from '@xylem/parser/diagnostics';
import type { Task } from '@xylem/parser/syntax';
import { bind, validityProblems } from '@xylem/schema/bind';
import type { Subject } from '@xylem/schema/binding';
import { assemble, assembledProblems } from '@xylem/schema/xinclude';
import { Id } from '../../semantics/names/id';
import { REFERENCE_CODES, ROOT_CODES } from './access';
import type { Whole } from './wholes';

/** Adds to `found`, which is what the whole has to say about the part. */
export function* withOwnProblems(found: Problem[], whole: Whole, subject: Subject): Task<Problem[]> {
  const { assembly, binding: outer, reader } = whole;
  const { uri, tree } = subject;
  const isValidated = outer.validators.length > 0;
  const own = bind(isValidated ? { ...subject, guessers: [] } : subject);
  const isCovered = assembly.entryOf(uri) !== undefined;
  // A rule that both have is judged on the whole, where it sees all that it may ask about.
  const hasOwnRules = own.schemas.some((schema) => !outer.schemas.some((other) => other.uri === schema.uri));
  const binding = {
    ...own,
    validators: own.validators.filter((schema) => !isCovered || !outer.validators.includes(schema)),
    checks: hasOwnRules && outer.checks.length === 0 ? own.checks : [],
  };
  const isIdle = binding.validators.length + binding.checks.length === 0;
  const alone = isIdle ? undefined : yield* assemble({ uri, tree }, reader);
  const problems = alone
    ? alone.problemsIn(
        uri,
        (yield* assembledProblems(binding, alone, reader)).filter(({ part }) => part.uri === uri),
      )
    : [...own.problems, ...(yield* validityProblems(binding, tree))];

  const places = new Set(found.map(({ start }) => start));
  const added: Problem[] = [];
  for (const problem of problems) {
    const { code, start } = problem;
    if (places.has(start) || (code === 'no-schema' && outer.schemas.some(({ isGuessed }) => !isGuessed))) continue;
    if (ROOT_CODES.has(code) && start === tree.root?.startTag.nameStart && (isValidated || !hasOwnRules)) continue;
    if (REFERENCE_CODES.has(code)) {
      if (isValidated || assembly.hasGaps) continue;
      if ((yield* new Id(assembly.tree, 0, tree.textOf(problem).trim()).definitions()).length > 0) continue;
    }
    added.push(problem);
  }
  return [...found, ...added].sort((a, b) => a.start - b.start);
}
