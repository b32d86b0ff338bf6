// One named constructor for each message about includes.
import {
  describeCharacter,
  excerpt,
  limitExceeded,
  type Problem,
  problem,
  type RelatedPlace,
  replacing,
  type Span,
} from '@xylem/parser/diagnostics';
import type { XINCLUDE_CODES } from './detect';

type IncludeProblem = Problem<(typeof XINCLUDE_CODES)[number]>;

const invalid = (at: Span, message: string): IncludeProblem => problem('invalid-include', at, message);

/** Addresses differ at their ends, so a long one keeps that. */
const shown = (href: string): string => (href.length > 100 ? `"…${href.slice(-100)}"` : `"${href}"`);

/** `reason` is a clause. */
export const unreadableInclude = (at: Span, href: string, reason: string): IncludeProblem => ({
  ...problem('unreadable-include', at, `${href === '' ? 'This' : shown(href)} cannot be included: ${reason}.`),
  severity: 'warning',
});

export const fallbackUsed = (at: Span, href: string, reason: string): IncludeProblem => ({
  ...problem('unreadable-include', at, `The fallback stands in for ${shown(href)}: ${reason}.`),
  severity: 'information',
});

export const includeLoop = (at: Span, href: string): IncludeProblem =>
  problem(
    'include-loop',
    at,
    `${href === '' ? 'What this points to' : shown(href)} leads back to this include, which would never end.`,
  );

export const noTarget = (at: Span, name: string): IncludeProblem =>
  invalid(at, `<${name}> needs an href or an xpointer that says what to include.`);

export const unknownParse = (at: Span, value: string): IncludeProblem => ({
  ...invalid(at, `parse must be "xml" or "text", not "${excerpt(value)}".`),
  fixes: (/te?xt/i.test(value) ? ['text', 'xml'] : ['xml', 'text']).map((to) => replacing(`Change to "${to}"`, at, to)),
});

export const fragmentInHref = (at: Span): IncludeProblem =>
  invalid(at, 'The href of an include may not have a #fragment. Name the element in an xpointer attribute.');

export const badEscape = (at: Span): IncludeProblem =>
  invalid(at, 'A % in an href must be followed by two hexadecimal digits. Write a percent sign as %25.');

export const pointerIntoText = (at: Span): IncludeProblem =>
  invalid(at, 'An xpointer selects an element, so it cannot be used with parse="text".');

export const badHeader = (at: Span, name: string): IncludeProblem =>
  invalid(at, `${name} may hold only printable ASCII characters.`);

export const secondFallback = (at: Span): IncludeProblem => invalid(at, 'An include may have only one fallback.');

export const strayFallback = (at: Span, name: string): IncludeProblem =>
  invalid(at, `<${name}> may stand only directly within an include.`);

export const strayChild = (at: Span, name: string): IncludeProblem =>
  invalid(at, `<${name}> may not stand directly within an include. Put it in a fallback, or after the include.`);

export const notOneRoot = (at: Span): IncludeProblem =>
  invalid(at, 'An include that is the root must give exactly one element, and no text.');

export const illegalCharacter = (at: Span, href: string, code: number, line: number): IncludeProblem =>
  invalid(at, `Line ${line} of ${shown(href)} holds ${describeCharacter(code)}, which XML does not allow.`);

export const unreadEntity = (at: Span, name: string): IncludeProblem => ({
  ...problem('unreadable-include', at, `The text of &${excerpt(name)}; is not known, so it cannot be included.`),
  severity: 'warning',
});

export const tooMuchIncluded = (at: Span, limit: number): Problem =>
  limitExceeded(
    at,
    `Includes and entities add more than ${limit.toLocaleString('en')} characters`,
    'maxEntityExpansion',
  );

export const nestedTooDeeply = (at: Span, limit: number): IncludeProblem =>
  invalid(at, `Includes are nested more than ${limit} deep here, which is the limit.`);

/** Stands on an include for all that is wrong in what it brings in. */
export function includedProblem(
  at: Span,
  worst: Problem,
  place: string,
  count: number,
  related: readonly RelatedPlace[],
): IncludeProblem {
  const more = count > 1 ? ` What is included here has ${count - 1} more ${count > 2 ? 'problems' : 'problem'}.` : '';
  return {
    ...problem('included-problem', at, `In ${place}: ${worst.message}${more}`),
    severity: worst.severity,
    related,
  };
}
