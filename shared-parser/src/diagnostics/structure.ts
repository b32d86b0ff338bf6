// The mistakes in how tags pair up and in what stands at the top level. The tree and the reader both report these.
import { type Fix, inserting, type Problem, problem, relatedTo, type Span, sure } from './problem';
import { excerpt } from './wording';

export const STRUCTURE_CODES = [
  'crossed-tags',
  'extra-slash',
  'limit-exceeded',
  'misplaced-doctype',
  'mismatched-end-tag',
  'missing-less-than',
  'missing-root',
  'missing-slash',
  'multiple-roots',
  'stray-end-tag',
  'text-outside-root',
  'too-many-diagnostics',
  'unclosed-element',
] as const;

export type StructureProblem = Problem<(typeof STRUCTURE_CODES)[number]>;

export interface Named extends Span {
  readonly name: string;
}

export function unclosedElement(tag: Named, ...fixes: Fix[]): StructureProblem {
  const name = excerpt(tag.name);
  return problem('unclosed-element', tag, `<${name}> is never closed. Add </${name}>, or write <${name}/>.`, ...fixes);
}

export function repeatedStartTag(tag: Named, ...fixes: Fix[]): StructureProblem {
  const message = `<${excerpt(tag.name)}> is written twice, and this one is never closed. Remove it, or close it.`;
  return problem('unclosed-element', tag, message, ...fixes);
}

/** `tag` starts the innermost of the elements that are open at the end of the text. */
export function stopsEarly(tag: Named, others: number, fix: Fix): StructureProblem {
  const around = others === 1 ? 'the element' : `the ${others} elements`;
  const message = `The document stops before <${excerpt(tag.name)}> and ${around} around it are closed. Add what is missing, or close them.`;
  return problem('unclosed-element', tag, message, fix);
}

export function rootClosedEarly(tag: Named, fix: Fix): StructureProblem {
  const name = excerpt(tag.name);
  return problem('stray-end-tag', tag, `The root <${name}> is closed twice. Remove the earlier </${name}>.`, fix);
}

export function strayEndTag(tag: Named, ...fixes: Fix[]): StructureProblem {
  const name = excerpt(tag.name);
  return problem('stray-end-tag', tag, `</${name}> has no start tag. Add <${name}> before it, or remove it.`, ...fixes);
}

export function endTagOfEmptyTag(tag: Named, emptyTag: Span, ...fixes: Fix[]): StructureProblem {
  const name = excerpt(tag.name);
  const message = `</${name}> has nothing to close, because <${name}/> closes itself. Remove that /, or this end tag.`;
  return relatedTo(problem('stray-end-tag', tag, message, ...fixes), emptyTag, `<${name}/> closes itself here.`);
}

/** `blamed` is the tag that is more likely the misspelt one. */
export function mismatchedEndTag(start: Named, end: Named, blamed: Named, ...fixes: Fix[]): StructureProblem {
  const [opening, closing] = [`<${excerpt(start.name)}>`, `</${excerpt(end.name)}>`];
  const cause = start.name.toLowerCase() === end.name.toLowerCase() ? ': letter case counts in XML' : '';
  const message =
    blamed === end
      ? `${closing} does not match ${opening}${cause}. Write </${excerpt(start.name)}>.`
      : `${opening} does not match ${closing}${cause}. Write <${excerpt(end.name)}>.`;
  const found = problem('mismatched-end-tag', blamed, message, ...fixes);
  return blamed === end
    ? relatedTo(found, start, `${opening} starts here.`)
    : relatedTo(found, end, `${closing} is here.`);
}

export function missingSlash(tag: Named, start: Span, fix: Fix): StructureProblem {
  const name = excerpt(tag.name);
  const found = problem('missing-slash', tag, `This <${name}> should end the one before it. Write </${name}>.`, fix);
  return relatedTo(found, start, `<${name}> starts here.`);
}

export function extraSlash(tag: Named, end: Span, fix: Fix): StructureProblem {
  const name = excerpt(tag.name);
  const found = problem('extra-slash', tag, `This </${name}> should start the element. Write <${name}>.`, fix);
  return relatedTo(found, end, `</${name}> ends it here.`);
}

/** `at` covers the text that would be the tag's `name` or `/name`. */
export function missingLessThan(at: Named, partner: Span): StructureProblem {
  const message = `The tag <${excerpt(at.name)}> has no <, so it is read as text. Add the <.`;
  return relatedTo(
    problem('missing-less-than', at, message, sure(inserting('Add the <', at.start, '<'))),
    partner,
    'Its partner is here.',
  );
}

export function crossedTags(early: Named, late: Named, ...fixes: Fix[]): StructureProblem {
  const [outer, inner] = [excerpt(early.name), excerpt(late.name)];
  const message = `</${outer}> comes while <${inner}> is still open. Put </${inner}> first.`;
  return relatedTo(problem('crossed-tags', early, message, ...fixes), late, `</${inner}> is here.`);
}

export function missingRoot(at: Span, isEmpty: boolean, ...fixes: Fix[]): StructureProblem {
  const cause = isEmpty ? 'The document is empty' : 'The document has no element';
  return problem('missing-root', at, `${cause}. XML needs one root element, such as <root/>.`, ...fixes);
}

export function multipleRoots(tag: Named, ...fixes: Fix[]): StructureProblem {
  const message = `<${excerpt(tag.name)}> is a second root element. Move it into the first, or wrap them in one.`;
  return problem('multiple-roots', tag, message, ...fixes);
}

export function textOutsideRoot(at: Span, what: string, ...fixes: Fix[]): StructureProblem {
  const message = `${what} cannot stand outside the root element. Move it inside, or remove it.`;
  return problem('text-outside-root', at, message, ...fixes);
}

export function misplacedDoctype(at: Span, isSecond: boolean, ...fixes: Fix[]): StructureProblem {
  const message = isSecond
    ? 'A document has only one DOCTYPE. Remove this one.'
    : 'The DOCTYPE must come before the root element. Move it up.';
  return problem('misplaced-doctype', at, message, ...fixes);
}

/** `cause` is a sentence without its full stop; `setting` is the name under `xylem.limits`. */
export function limitExceeded(at: Span, cause: string, setting: string): StructureProblem {
  return problem('limit-exceeded', at, `${cause}. To go on, raise xylem.limits.${setting}.`);
}

export function tooManyDiagnostics(at: Span, limit: number): StructureProblem {
  const message = `Only the first ${limit} problems are shown. To see more, raise xylem.limits.maxDiagnostics.`;
  return { ...problem('too-many-diagnostics', at, message), severity: 'information' };
}
