import { check } from '../check/check';
import { isError, type Problem, problem, span } from '../diagnostics/problem';
import type { SyntaxTree } from '../syntax/tree';
import { ChangeList } from './change-list';

export const FORMAT_CODES = ['not-formatted'] as const;

export interface FormatOutcome {
  readonly changes: ChangeList;
  /** Why nothing was changed, when the document could not be formatted. */
  readonly refusal?: Problem;
}

export const refuse = (refusal: Problem): FormatOutcome => ({ changes: new ChangeList(), refusal });

const notFormatted = (at: number, message: string): Problem<(typeof FORMAT_CODES)[number]> =>
  problem('not-formatted', span(at, at), message);

export const failedAudit = (at: number): Problem =>
  notFormatted(at, 'Formatting would have changed content here. This is a fault in Xylem: please report it.');

export const tooLong = (): Problem =>
  notFormatted(0, 'The formatted text would be too long to hold. Use a smaller indent.');

/** Mistakes after which it is still plain what is markup and how it nests. */
const HARMLESS_CODES = new Set([
  'bare-ampersand',
  'bare-less-than',
  'cdata-end-in-text',
  'double-hyphen-in-comment',
  'duplicate-attribute',
  'empty-namespace',
  'illegal-character',
  'invalid-character-reference',
  'invalid-qualified-name',
  'misplaced-declaration',
  'misplaced-doctype',
  'missing-root',
  'missing-semicolon',
  'multiple-roots',
  'reserved-namespace',
  'unbound-prefix',
  'undeclared-entity',
]);

export const isHarmless = (found: Problem): boolean => !isError(found) || HARMLESS_CODES.has(found.code);

/** The mistake that puts the structure in doubt at or after `offset`, in the words of its diagnostic. */
export function doubtIn(tree: SyntaxTree, offset: number): Problem {
  const reaches = (candidate: Problem): boolean => candidate.end >= offset && isError(candidate);
  const grave = check(tree, { ignores: (code) => HARMLESS_CODES.has(code) });
  // A mistake that is harmless elsewhere can be the cause, as an illegal character is outside the root.
  const found = grave.find(reaches) ?? check(tree).find(reaches) ?? grave.find(isError);
  return found ?? notFormatted(offset, 'The structure is unclear here. Mend the errors in the document first.');
}
