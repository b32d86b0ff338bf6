// The mistakes that one token shows by itself.
import {
  type Fix,
  hasWords,
  inserting,
  type Problem,
  problem,
  relatedTo,
  replacing,
  type Span,
  span,
  sure,
} from './problem';
import { capitalized, describeCharacter, excerpt } from './wording';

export const LEXICAL_CODES = [
  'bare-ampersand',
  'bare-less-than',
  'cdata-end-in-text',
  'double-hyphen-in-comment',
  'duplicate-attribute',
  'illegal-character',
  'invalid-character-reference',
  'invalid-declaration',
  'invalid-instruction',
  'invalid-markup',
  'invalid-name',
  'invalid-qualified-name',
  'merge-conflict',
  'misplaced-declaration',
  'missing-attribute-value',
  'missing-equals',
  'missing-quote',
  'missing-semicolon',
  'missing-space',
  'quote-in-value',
  'typographic-quote',
  'unclosed-cdata',
  'unclosed-comment',
  'unclosed-instruction',
  'unclosed-tag',
  'unexpected-in-tag',
  'unquoted-value',
] as const;

export type LexicalProblem = Problem<(typeof LEXICAL_CODES)[number]>;

const character = (at: number): Span => span(at, at + 1);
const removing = (what: string, at: Span): Fix => replacing(`Remove ${what}`, at, '');
const writing = (text: string, at: Span): Fix => replacing(`Write ${excerpt(text)}`, at, text);

/** `at` covers a run of one or more `&`. */
export function bareAmpersand(at: Span, isSure = true): LexicalProblem {
  const fix = replacing('Write &amp;', at, '&amp;'.repeat(at.end - at.start));
  return problem('bare-ampersand', at, 'A plain & must be written as &amp;.', sure(fix, isSure));
}

/** The first `&` of `&&name;`. */
export function extraAmpersand(at: Span): LexicalProblem {
  const message = 'This & starts no reference. Remove it, or write &amp; for a plain &.';
  return problem('bare-ampersand', at, message, removing('the extra &', at), writing('&amp;', at));
}

export function missingSemicolon(at: Span, reference: string): LexicalProblem {
  const message = `The reference ${excerpt(reference)} has no closing ";". Add it, or write &amp; for a plain &.`;
  const escape = writing('&amp;', character(at.start));
  return problem('missing-semicolon', at, message, sure(inserting('Add ;', at.end, ';')), escape);
}

/** `at` covers a run of one or more `<`. */
export function bareLessThan(at: Span): LexicalProblem {
  const fix = replacing('Write &lt;', at, '&lt;'.repeat(at.end - at.start));
  return problem('bare-less-than', at, 'A < that starts no tag must be written as &lt;.', sure(fix));
}

export function extraLessThan(at: Span, ...fixes: Fix[]): LexicalProblem {
  return problem('bare-less-than', at, 'This < starts no tag. Remove it, or write &lt; for a plain <.', ...fixes);
}

export function lessThanInValue(places: readonly number[]): LexicalProblem {
  const fix = { title: 'Write &lt;', changes: places.map((at) => ({ ...character(at), text: '&lt;' })) };
  return problem(
    'bare-less-than',
    character(places[0]),
    'A < in an attribute value must be written as &lt;.',
    sure(fix),
  );
}

export function cdataEndInText(at: number): LexicalProblem {
  const message = ']]> ends no CDATA section here. In text, write it as ]]&gt;.';
  return problem('cdata-end-in-text', span(at, at + 3), message, replacing('Write ]]&gt;', character(at + 2), '&gt;'));
}

export function illegalCharacter(at: Span, codePoint: number): LexicalProblem {
  const what = describeCharacter(codePoint);
  return problem(
    'illegal-character',
    at,
    `XML does not allow ${what}. Remove it.`,
    sure(removing(what, at), codePoint < 0x20),
  );
}

export function restrictedCharacter(at: Span, codePoint: number): LexicalProblem {
  const what = describeCharacter(codePoint);
  const message = `XML 1.1 allows ${what} only as a reference. Write &#${codePoint};, or remove it.`;
  return problem('illegal-character', at, message, removing(what, at));
}

export function illegalCharacterReference(at: Span, reference: string, codePoint: number): LexicalProblem {
  const what = codePoint > 0x10ffff ? 'no Unicode character' : `${describeCharacter(codePoint)}, which XML forbids`;
  const message = `${excerpt(reference)} stands for ${what}. Remove it.`;
  return problem('invalid-character-reference', at, message, removing('the reference', at));
}

export function splitSurrogateReference(at: Span, codePoint: number): LexicalProblem {
  const whole = `&#x${codePoint.toString(16).toUpperCase()};`;
  const message = `These references are the two UTF-16 halves of one character. Write ${whole}.`;
  return problem('invalid-character-reference', at, message, sure(writing(whole, at)));
}

export function malformedCharacterReference(at: Span, reference: string): LexicalProblem {
  const digits = /^&#X?([\da-fA-F]+);$/.exec(reference)?.[1];
  const message = `${excerpt(reference)} is no character reference. Write one like &#233; or &#xE9;, or &amp; for a plain &.`;
  const fixes = digits === undefined ? [] : [sure(writing(`&#x${digits};`, at), reference.startsWith('&#X'))];
  return problem('invalid-character-reference', at, message, ...fixes, writing('&amp;', character(at.start)));
}

/** `runs` are the runs of hyphens; the first is marked, and the fix parts them all. */
export function doubleHyphen(runs: readonly Span[], isSure = true): LexicalProblem {
  const changes = runs.map((run) => ({ ...run, text: '- '.repeat(run.end - run.start) }));
  const message = 'A comment cannot hold "--", or end in "-". Put a space after the hyphen.';
  return problem('double-hyphen-in-comment', runs[0], message, {
    title: 'Put spaces between the hyphens',
    changes,
    isSure,
  });
}

export function nestedComment(runs: readonly Span[]): LexicalProblem {
  return {
    ...doubleHyphen(runs, false),
    message: 'Comments cannot be nested. Remove the inner one, or part its hyphens.',
  };
}

/** `closeAt` is where the terminator belongs, and covers any mistyped one. */
export function unclosedComment(at: number, closeAt: Span, isSure: boolean): LexicalProblem {
  const closer = closeAt.end > closeAt.start ? '-->' : ' -->';
  const message = 'This comment is never closed. Add -->.';
  return problem('unclosed-comment', span(at, at + 4), message, sure(replacing('Add -->', closeAt, closer), isSure));
}

export function unclosedCData(at: Span, closeAt: Span): LexicalProblem {
  const message = 'This CDATA section is never closed. Add ]]>.';
  return problem(
    'unclosed-cdata',
    at,
    message,
    sure(replacing('Add ]]>', closeAt, ']]>'), closeAt.end > closeAt.start),
  );
}

export function unclosedInstruction(at: Span, target: string, closeAt: Span): LexicalProblem {
  const message = `<?${excerpt(target)} is never closed. End it with ?>.`;
  const fix =
    target === ''
      ? removing('<?', at)
      : sure(replacing('End with ?>', closeAt, '?>'), target === 'xml' || closeAt.end > closeAt.start);
  return problem('unclosed-instruction', at, message, fix);
}

export function missingTarget(at: Span): LexicalProblem {
  const message = 'A name must come straight after <?, as in <?xml-stylesheet … ?>.';
  const space = span(at.start + 2, at.end);
  return problem(
    'invalid-instruction',
    at,
    message,
    ...(space.end > space.start ? [sure(removing('the space', space))] : []),
  );
}

export function noSpaceAfterTarget(at: number, target: string): LexicalProblem {
  const message = `A space or ?> must follow <?${excerpt(target)}.`;
  return problem('invalid-instruction', character(at), message, inserting('Add a space', at, ' '));
}

export function invalidDeclaration(at: Span, message: string, ...fixes: Fix[]): LexicalProblem {
  return problem('invalid-declaration', at, message, ...fixes);
}

export function misplacedDeclaration(at: Span, ...fixes: Fix[]): LexicalProblem {
  const message = 'Nothing may come before the XML declaration, not even a blank line. Move it to the very start.';
  return problem('misplaced-declaration', at, message, ...fixes);
}

export function mistypedOpener(at: Span, written: string, opener: string): LexicalProblem {
  return problem('invalid-markup', at, `${excerpt(written)} must be written ${opener}.`, sure(writing(opener, at)));
}

/** Word processors and blogs turn `--` into a dash. */
export function dashedComment(at: Span): LexicalProblem {
  const changes = [at.start + 2, at.end - 2].map((dash) => ({ ...character(dash), text: '--' }));
  const message = 'This comment has dashes in place of two hyphens. Write <!-- and -->.';
  return problem('invalid-markup', span(at.start, at.start + 3), message, {
    title: 'Write <!-- and -->',
    changes,
    isSure: true,
  });
}

export function unknownMarkup(at: Span, written: string): LexicalProblem {
  const message = /^<!(ELEMENT|ATTLIST|ENTITY|NOTATION)/.test(written)
    ? `${written} belongs in a DTD. Move it between the brackets of <!DOCTYPE name [ … ]>.`
    : `${excerpt(written)} starts no comment, CDATA section or DOCTYPE. Write <!-- for a comment, or &lt; for a plain <.`;
  const isHalfTyped = /^<!-?$/.test(written);
  return problem('invalid-markup', at, message, ...(isHalfTyped ? [removing(written, at)] : []));
}

export function mergeConflict(at: Span, ...fixes: Fix[]): LexicalProblem {
  return problem(
    'merge-conflict',
    at,
    'This merge conflict is not resolved. Keep one side and remove the markers.',
    ...fixes,
  );
}

export function unclosedTag(at: Span, opening: string, ...fixes: Fix[]): LexicalProblem {
  return problem('unclosed-tag', at, `The tag ${excerpt(opening)} is not finished. End it with >.`, ...fixes);
}

export function invalidName(at: Span, name: string): LexicalProblem {
  if (name === '') return problem('invalid-name', at, 'This tag has no name. Write the name of the element.');
  const first = describeCharacter(name.codePointAt(0) ?? 0);
  return problem('invalid-name', at, `A name cannot start with ${first}. Start ${excerpt(name)} with a letter or _.`);
}

/** `at` and `other` are the words in the start tag and in the end tag. */
export function spaceInName(at: Span, other: Span, words: string): LexicalProblem {
  const text = words.replaceAll(' ', '_');
  const fix = { title: `Write ${excerpt(text)}`, changes: [at, other].map((place) => ({ ...place, text })) };
  const found = problem('invalid-name', at, `A name cannot hold a space. Write ${excerpt(text)} in both tags.`, fix);
  return relatedTo(found, other, 'The end tag is here.');
}

export function invalidQualifiedName(at: Span, name: string): LexicalProblem {
  const message = `${excerpt(name)} is not a valid name: a colon may only stand once, between a prefix and a name.`;
  return problem('invalid-qualified-name', at, message);
}

export function colonInName(at: Span, name: string, what: string): LexicalProblem {
  return problem('invalid-qualified-name', at, `The name of ${what} cannot hold a colon. Rename ${excerpt(name)}.`);
}

export function unexpectedInTag(at: Span, text: string, removal: Span = at): LexicalProblem {
  const codePoint = text.codePointAt(0) ?? 0;
  const what = text === String.fromCodePoint(codePoint) ? describeCharacter(codePoint) : `"${excerpt(text, 30)}"`;
  const message = `${capitalized(what)} does not belong in this tag. Remove it.`;
  // A / or = is a sign of more than one slip.
  return problem('unexpected-in-tag', at, message, sure(removing(what, removal), /^["',;]$/.test(text)));
}

export function spaceInTag(at: Span, after: string): LexicalProblem {
  return problem(
    'unexpected-in-tag',
    at,
    `No space may follow ${after} in a tag. Remove it.`,
    sure(removing('the space', at)),
  );
}

export function mistypedEndTag(at: Span, written: string): LexicalProblem {
  return problem(
    'unexpected-in-tag',
    at,
    `An end tag starts with </, not with "${written}".`,
    sure(writing('</', at), !hasWords(written)),
  );
}

/** `spaceStart` is where the white space before the comment starts. */
export function commentInTag(at: Span, comment: string, spaceStart: number, tagStart: number): LexicalProblem {
  const removal = removing('the comment', span(spaceStart, at.end));
  const move = {
    title: 'Move the comment before the tag',
    changes: [{ ...span(tagStart, tagStart), text: comment }, ...removal.changes],
  };
  return problem(
    'unexpected-in-tag',
    at,
    'A comment cannot stand inside a tag. Move it before the tag.',
    sure(move),
    removal,
  );
}

export function falseSpaceInTag(places: readonly number[], codePoint: number): LexicalProblem {
  const message = `${capitalized(describeCharacter(codePoint))} is not white space in XML. Use a plain space in a tag.`;
  const changes = places.map((at) => ({ ...character(at), text: ' ' }));
  return problem('unexpected-in-tag', character(places[0]), message, {
    title: 'Use a plain space',
    changes,
    isSure: true,
  });
}

export function contentInEndTag(at: Span, name: string, removal: Span, content: string): LexicalProblem {
  const message = `An end tag holds only the name. Write </${excerpt(name)}>.`;
  return problem(
    'unexpected-in-tag',
    at,
    message,
    sure(replacing(`Write </${excerpt(name)}>`, removal, ''), !hasWords(content)),
  );
}

export function missingSpace(at: Span, name: string): LexicalProblem {
  const message = `Put a space before the attribute ${excerpt(name)}.`;
  return problem('missing-space', at, message, sure(inserting('Add a space', at.start, ' ')));
}

export function missingEquals(at: Span, name: string, gap: Span): LexicalProblem {
  return problem(
    'missing-equals',
    at,
    `Put = between ${excerpt(name)} and its value.`,
    sure(replacing('Add =', gap, '=')),
  );
}

/** `whole` runs from the space before the attribute to its end. */
export function missingValue(at: Span, name: string, whole: Span, hasEquals: boolean): LexicalProblem {
  const message = `The attribute ${excerpt(name)} has no value. Write ${excerpt(name)}="…", or remove it.`;
  const add = inserting('Add an empty value', whole.end, hasEquals ? '""' : '=""');
  const remove = removing(excerpt(name), whole);
  return problem('missing-attribute-value', at, message, ...(name.endsWith(':') ? [remove] : [add, remove]));
}

export function unquotedValue(at: Span, name: string, value: string): LexicalProblem {
  const quoted = `"${value.replaceAll('"', '&quot;')}"`;
  const message = `The value of ${excerpt(name)} needs quotes. Write ${excerpt(name)}=${excerpt(quoted)}.`;
  return problem(
    'unquoted-value',
    at,
    message,
    sure(replacing('Put the value in quotes', at, quoted), !/[\s"'\\]|^=/.test(value)),
  );
}

export function missingQuote(
  at: Span,
  name: string,
  side: 'opening' | 'closing',
  where: Span,
  text: string,
  isSure: boolean,
): LexicalProblem {
  const message = `The value of ${excerpt(name)} has no ${side} quote. Add ${text[0]}.`;
  return problem('missing-quote', at, message, sure(replacing(`Add the ${side} quote`, where, text), isSure));
}

export function typographicQuotes(at: Span, name: string, value: string): LexicalProblem {
  const message = `The value of ${excerpt(name)} is in typographic quotes. Use straight ones: ".`;
  return problem(
    'typographic-quote',
    at,
    message,
    sure(replacing('Use straight quotes', at, `"${value.replaceAll('"', '&quot;')}"`)),
  );
}

export function quoteInValue(
  places: readonly number[],
  name: string,
  quote: string,
  isBeforeSpace: boolean,
): LexicalProblem {
  const text = quote === '"' ? '&quot;' : '&apos;';
  const message = `This ${quote} ends the value of ${excerpt(name)} too early. Inside the value, write ${text}.`;
  const changes = places.map((at) => ({ ...character(at), text }));
  const at = character(places[0]);
  const escape = { title: `Write ${text}`, changes };
  if (places.length > 1) return problem('quote-in-value', at, message, sure(escape, places.length % 2 === 0));
  const remove = removing('the quote', at);
  return problem('quote-in-value', at, message, ...(isBeforeSpace ? [remove, escape] : [escape, remove]));
}

export function duplicateAttribute(at: Span, name: string, first: Span, whole: Span): LexicalProblem {
  const message = `The attribute ${excerpt(name)} is given twice. Remove one.`;
  const found = problem('duplicate-attribute', at, message, removing(`the repeated ${excerpt(name)}`, whole));
  return relatedTo(found, first, 'It is first given here.');
}
