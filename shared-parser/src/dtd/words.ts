// Names, keywords and the spaces between them.
import { colonInName, invalidName, invalidQualifiedName } from '../diagnostics/lexical';
import { type Fix, type Span, span } from '../diagnostics/problem';
import { closestName } from '../diagnostics/wording';
import { Ch, isQName, skipNmtoken, skipSpaceBack, startsName } from '../scanner/characters';
import type { DtdInput } from './input';
import type { NameUse } from './model';
import * as report from './problems';

/** The word at the cursor, with any `#` or `%` before it, or else the one character there. */
export function wordAt({ frame: { text, at } }: DtdInput): Span {
  if (at >= text.length) return span(at, at);
  const end = skipNmtoken(text, text[at] === '#' || text[at] === '%' ? at + 1 : at);
  return span(at, end > at ? end : at + String.fromCodePoint(text.codePointAt(at) ?? 0).length);
}

export const textAt = (input: DtdInput, { start, end }: Span): string => input.frame.text.slice(start, end);

/** Whether the declaration has run out: at its `>`, at the next markup or at the end of the text. */
export function atEndOfDeclaration(input: DtdInput): boolean {
  const code = input.peek();
  return code < 0 || code === Ch.GreaterThan || code === Ch.LessThan || code === Ch.CloseBracket;
}

/** Gives up the declaration, because `what` does not come next. */
export function failExpecting(input: DtdInput, what: string, ...fixes: Fix[]): never {
  const at = wordAt(input);
  const found = textAt(input, at);
  if (found.startsWith('%') && startsName(found, 1) && !input.atReference()) {
    input.fail(report.unfinishedParameterReference(at, found));
  }
  const end = skipSpaceBack(input.frame.text, at.start);
  if (/^[?*+]$/.test(found) && end < at.start && /[\w)]/.test(input.frame.text.charAt(end - 1))) {
    input.fail(report.spaceBefore(span(end, at.start), found));
  }
  if (!atEndOfDeclaration(input) || found === '>') input.fail(report.expected(at, what, found, ...fixes));
  input.fail(report.expected(span(Math.max(0, end - 1), end), what, '', ...fixes));
}

/** Takes the white space that must come before `what`. */
export function requireSpace(input: DtdInput, what: string, skipped = input.skipSpace()): void {
  if (skipped) return;
  const word = wordAt(input);
  // Anything else is a mistake in itself, which the next step reports.
  if (/^[\p{L}_:"'(#%]/u.test(textAt(input, word))) input.object(report.missingSpace(word, what));
  else failExpecting(input, atEndOfDeclaration(input) ? what : `a space and ${what}`);
}

// [7] Nmtoken ::= (NameChar)+
export function readNmtoken(input: DtdInput, what: string): NameUse {
  const { frame } = input;
  const at = span(frame.at, skipNmtoken(frame.text, frame.at));
  if (at.end === at.start) failExpecting(input, what);
  frame.at = at.end;
  const { uri, start, end } = input.place(at);
  return { name: textAt(input, at), uri, start, end };
}

const NAMED = {
  element: 'the name of an element',
  attribute: 'the name of an attribute',
  entity: 'the name of an entity',
  notation: 'the name of a notation',
};

/** [5] Name. Namespaces in XML asks for a QName for elements and attributes, and for no colon in the others. */
export function readName(input: DtdInput, kind: keyof typeof NAMED): NameUse {
  const use = readNmtoken(input, NAMED[kind]);
  const { name } = use;
  const at = span(input.frame.at - name.length, input.frame.at);
  if (!startsName(name, 0)) input.object(invalidName(at, name));
  else if (input.namespaces && name.includes(':')) {
    if (kind === 'entity' || kind === 'notation')
      input.object(colonInName(at, name, kind === 'entity' ? 'an entity' : 'a notation'));
    else if (!isQName(name)) input.object(invalidQualifiedName(at, name));
  }
  return use;
}

/** Takes one of `keywords`, or reports and takes a word that is a slip for one. Undefined leaves the cursor alone. */
export function takeKeyword<Keyword extends string>(
  input: DtdInput,
  keywords: readonly Keyword[],
): Keyword | undefined {
  const at = wordAt(input);
  const written = textAt(input, at);
  const exact = keywords.find((keyword) => keyword === written);
  const keyword = exact ?? (closestName(written, keywords) as Keyword | undefined);
  if (keyword === undefined) return undefined;
  if (exact === undefined) input.object(report.mistypedKeyword(at, written, keyword));
  input.frame.at = at.end;
  return keyword;
}
