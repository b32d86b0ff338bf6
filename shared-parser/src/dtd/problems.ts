// The mistakes in a DTD and in references to its entities.
import { type Fix, inserting, type Problem, problem, replacing, type Span, span, sure } from '../diagnostics/problem';
import { limitExceeded } from '../diagnostics/structure';
import { describeCharacter, excerpt } from '../diagnostics/wording';
import { positionIn } from '../encoding/position';
import { DEEPEST_NESTING } from './options';

export const DTD_CODES = [
  'dtd-syntax',
  'entity-nesting',
  'invalid-entity-reference',
  'malformed-entity',
  'misplaced-parameter-entity',
  'recursive-entity',
  'unclosed-declaration',
  'undeclared-entity',
  'unreadable-entity',
] as const;

export type DtdProblem = Problem<(typeof DTD_CODES)[number]>;

export const syntax = (at: Span, message: string, ...fixes: Fix[]): DtdProblem =>
  problem('dtd-syntax', at, message, ...fixes);

/** `found` is the word or character at `at`, and is empty at the end of the text. */
export function expected(at: Span, what: string, found: string, ...fixes: Fix[]): DtdProblem {
  const single = [...found].length === 1 ? describeCharacter(found.codePointAt(0) ?? 0) : `"${excerpt(found)}"`;
  return syntax(at, found === '' ? `Write ${what} here.` : `Write ${what} here, not ${single}.`, ...fixes);
}

export function mistypedKeyword(at: Span, written: string, keyword: string): DtdProblem {
  return syntax(
    at,
    `${excerpt(written)} must be written ${keyword}.`,
    sure(replacing(`Write ${keyword}`, at, keyword), written.toUpperCase() === keyword),
  );
}

export function missingSpace(at: Span, before: string): Problem {
  return problem('missing-space', at, `Put a space before ${before}.`, sure(inserting('Add a space', at.start, ' ')));
}

export const spaceBefore = (gap: Span, mark: string): DtdProblem =>
  syntax(gap, `No space may come before ${mark}. Remove it.`, sure(replacing('Remove the space', gap, '')));

export function missingQuote(at: Span, what: string, quote: string, closeAt: Span): Problem {
  const message = `The closing quote of ${what} is missing. Add ${quote}.`;
  return problem('missing-quote', at, message, replacing('Add the closing quote', closeAt, quote));
}

export function needsQuotes(at: Span, what: string, value: string, isTypographic: boolean): Problem {
  const fix = replacing(isTypographic ? 'Use straight quotes' : 'Put it in quotes', at, `"${value}"`);
  const message = `Put ${what} in ${isTypographic ? 'straight ' : ''}quotes: "${excerpt(value)}".`;
  return problem(isTypographic ? 'typographic-quote' : 'unquoted-value', at, message, sure(fix, isTypographic));
}

export function unclosed(at: Span, what: string, closer: string, closeAt?: number): DtdProblem {
  const fixes = closeAt === undefined ? [] : [sure(inserting(`Add ${closer}`, closeAt, closer), /^]?>?$/.test(closer))];
  return problem('unclosed-declaration', at, `${what} is never closed. End it with ${closer}.`, ...fixes);
}

export function barePercent(at: number): DtdProblem {
  const where = span(at, at + 1);
  const message = 'A plain % in the value of an entity must be written as &#37;.';
  return syntax(where, message, sure(replacing('Write &#37;', where, '&#37;')));
}

export function unfinishedParameterReference(at: Span, reference: string): Problem {
  const message = `The reference ${excerpt(reference)} has no closing ";". Add it.`;
  return problem('missing-semicolon', at, message, sure(inserting('Add ;', at.end, ';')));
}

// WFC: PEs in Internal Subset
export function misplacedParameterReference(at: Span, name: string): DtdProblem {
  const message = `Inside a DOCTYPE, %${excerpt(name)}; may only stand between declarations. Write out its text, or move the declaration to a DTD file.`;
  return problem('misplaced-parameter-entity', at, message);
}

// VC: Proper Declaration/PE Nesting, Proper Group/PE Nesting and Proper Conditional Section/PE Nesting
export function improperNesting(at: Span, what: string): DtdProblem {
  const message = `A parameter entity holds only a part of the delimiters of this ${what}. Put them all inside it, or all outside.`;
  return problem('entity-nesting', at, message);
}

/** `reference` is `&name;` or `%name;`. */
export function undeclaredEntity(at: Span, reference: string, meant?: string, ...fixes: Fix[]): DtdProblem {
  const plain = reference.startsWith('&') ? ', or write &amp; for a plain &' : ' before it is used';
  // By far the most common case, and its author wants no DTD.
  const declare = reference === '&nbsp;' ? 'Write &#160; for a no-break space.' : `Declare it in the DTD${plain}.`;
  const remedy = meant === undefined ? declare : `Did you mean ${excerpt(meant)}?`;
  const respell = meant === undefined ? [] : [replacing(`Write ${excerpt(meant)}`, at, meant)];
  const message = `The entity ${excerpt(reference)} is not declared. ${remedy}`;
  return problem('undeclared-entity', at, message, ...respell, ...fixes);
}

export function declaredExternally(at: Span, name: string): DtdProblem {
  const message = `A standalone document cannot use &${excerpt(name)};, which is declared outside its DOCTYPE. Declare it there, or write standalone="no".`;
  return problem('invalid-entity-reference', at, message);
}

// WFC: Parsed Entity
export function unparsedReference(at: Span, name: string): DtdProblem {
  const message = `${excerpt(name)} is an unparsed entity, so it has no text. Name it in an attribute of type ENTITY, without & and ;.`;
  return problem('invalid-entity-reference', at, message);
}

// WFC: No External Entity References
export function externalInValue(at: Span, name: string): DtdProblem {
  const message = `An attribute value cannot use the external entity &${excerpt(name)};. Declare it with a value in quotes.`;
  return problem('invalid-entity-reference', at, message);
}

// WFC: No < in Attribute Values
export function markupInValue(at: Span, name: string): DtdProblem {
  const message = `&${excerpt(name)}; holds a <, which an attribute value cannot. Write &lt; in the entity.`;
  return problem('invalid-entity-reference', at, message);
}

/** WFC: No Recursion. `cycle` holds references, each of which leads to the next. */
export function recursiveEntity(at: Span, cycle: readonly string[]): DtdProblem {
  const through = cycle.length > 1 ? ` through ${excerpt(cycle.slice(1).join(' '))}` : '';
  return problem('recursive-entity', at, `${excerpt(cycle[0])} refers to itself${through}. Remove that reference.`);
}

export function unreadableEntity(at: Span, name: string, reason: string): DtdProblem {
  const message = `The text of &${excerpt(name)}; was not read, so it is not checked. ${reason}`;
  return { ...problem('unreadable-entity', at, message), severity: 'warning' };
}

export const expansionTooLarge = (at: Span, limit: number): Problem =>
  limitExceeded(at, `Entities expand to more than ${limit} characters here`, 'maxEntityExpansion');

export const nestedTooDeeply = (at: Span, what: string): Problem =>
  problem('limit-exceeded', at, `${what} are nested more than ${DEEPEST_NESTING} deep here. Nest them less.`);

/** A mistake in another file, told at the place `at` that leads there. */
export function inFile(at: Span, found: Problem, uri: string, text: string): Problem {
  const file = excerpt(uri.slice(uri.lastIndexOf('/') + 1));
  const message = `In ${file}, line ${positionIn(text, found.start).line}: ${found.message}`;
  const related = [{ uri, start: found.start, end: found.end, message: found.message }];
  return { ...problem(found.code, at, message), related };
}

/** A mistake in the replacement text of an internal entity, told at a reference. */
export const inEntity = (at: Span, found: Problem, reference: string): Problem =>
  problem(found.code, at, `In the text of ${excerpt(reference)} — ${found.message}`);
