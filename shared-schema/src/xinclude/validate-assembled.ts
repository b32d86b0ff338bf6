// Validates an assembled document, in whatever schema language.
import type { Problem } from '@xylem/parser/diagnostics';
import type { SyntaxTree, Task } from '@xylem/parser/syntax';
import type { Schema } from '../schema';
import { stateAt } from '../state-at';
import { assemble, type AssemblyOptions } from './assembler';
import type { Assembly, PartProblem } from './assembly';
import { XINCLUDE_NAMESPACE } from './detect';
import type { Inclusion, Origin } from './mapped-text';
import type { IncludeReader } from './reader';

export interface AssembledValidation extends AssemblyOptions {
  readonly reader: IncludeReader;
  /** The grammars among what `validate` applies. */
  readonly schemas: readonly Schema[];
  readonly validate: (assembly: Assembly) => Task<Problem[]>;
}

/** These say that an element does not hold what its schema wants. */
const CONTENT_CODES = new Set([
  'misplaced-element',
  'missing-element',
  'undeclared-element',
  'unexpected-element',
  'unexpected-text',
]);

const keyOf = ({ part, start }: Origin): string => `${start} ${part.uri}`;

/** All the problems of all its files. Where a schema wants the `xi:include` itself, that is left as it is written. */
export function* validateAssembled(assembly: Assembly, options: AssembledValidation): Task<PartProblem[]> {
  if (assembly.tree.root === undefined) return [...assembly.problems];
  let found = yield* options.validate(assembly);
  let validated = assembly;
  const kept = yield* wantedAsWritten(assembly, found, options.schemas);
  if (kept.size > 0) {
    const keeps = (at: Origin): boolean => kept.has(keyOf(at));
    validated = (yield* assemble(assembly.main, options.reader, { ...options, keeps })) ?? assembly;
    found = yield* options.validate(validated);
  }
  const located = found.flatMap((problem) => validated.locate(problem) ?? []);
  return [...assembly.problems, ...(validated === assembly ? located : located.map(withoutOffset))];
}

const withoutOffset = (found: PartProblem): PartProblem => ({ ...found, offset: undefined });

/** The includes that a schema names, in elements whose assembled content it does not take. */
function* wantedAsWritten(
  assembly: Assembly,
  found: readonly Problem[],
  schemas: readonly Schema[],
): Task<Set<string>> {
  const { tree, text } = assembly;
  const faulted = new Set<number>();
  for (const { code, start } of found) {
    const element = CONTENT_CODES.has(code) ? tree.elementAt(start) : undefined;
    if (element !== undefined) faulted.add(code === 'missing-element' ? element.start : start);
  }
  const kept = new Set<string>();
  for (const inclusion of faulted.size === 0 ? [] : text.inclusions) {
    if (isFaulted(tree, inclusion, faulted) && schemas.some((schema) => names(schema, tree, inclusion)))
      kept.add(keyOf(inclusion.at));
    yield;
  }
  return kept;
}

function isFaulted(tree: SyntaxTree, { start, end }: Inclusion, faulted: ReadonlySet<number>): boolean {
  const parent = tree.enclosingElement(start);
  if (parent !== undefined && faulted.has(parent.start)) return true;
  const top = tree.tokenAt(start)?.start === start ? [...tree.nodesBetween(start, end, parent)] : [];
  const holdsText = (at: number): boolean => start <= at && at < end && tree.elementAt(at)?.start === parent?.start;
  return top.some((node) => faulted.has(node.start + 1)) || [...faulted].some(holdsText);
}

const names = (schema: Schema, tree: SyntaxTree, inclusion: Inclusion): boolean =>
  stateAt(schema, tree, inclusion.start)
    .allowedElements()
    .some(({ element: { name } }) =>
      schema.usesNamespaces
        ? name.namespace === XINCLUDE_NAMESPACE && name.localName === 'include'
        : name.localName === inclusion.name,
    );
