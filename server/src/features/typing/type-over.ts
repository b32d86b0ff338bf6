// What a typed character does to the text around the cursor: it takes the place of a closer, or calls for one.
import { span } from '@xylem/parser/diagnostics';
import { type SyntaxTree, TokenKind } from '@xylem/parser/syntax';
import type { XmlDocument } from '../../semantics/document';
import { holdsUnpairedTag, isCertain } from '../../semantics/doubt';
import { autoInsert } from './auto-close';

export interface Closing {
  /** The text just after the cursor that goes. */
  readonly replaces: string;
  /** What to insert on each side of the cursor. */
  readonly before: string;
  readonly after: string;
}

const NOTHING: Closing = { replaces: '', before: '', after: '' };
const SECTIONS = [
  { kind: TokenKind.Comment, opener: '<!--', closer: '-->' },
  { kind: TokenKind.CData, opener: '<![CDATA[', closer: ']]>' },
];
/** How far after the cursor a closer is sought. */
const LOOK_AHEAD = 1000;
/** How far before it the start of a tag is sought. */
const LOOK_BEHIND = 16_000;
/** What a half-typed tag may be read as. */
const TAGS = [TokenKind.StartTag, TokenKind.EmptyTag, TokenKind.EndTag, TokenKind.Text];

/** The cursor is just after the typed character. */
export function closingAt(document: XmlDocument, offset: number): Closing | undefined {
  const { tree, settings } = document;
  const overtyped = typeOver(tree, offset);
  if (overtyped) return { ...NOTHING, replaces: overtyped };
  if (quoteInTag(tree, offset)) return undefined;
  const closing = settings.autoClose.tags
    ? (endTagOver(tree, offset) ?? emptyTagCloser(tree, offset) ?? sectionCloser(tree, offset))
    : undefined;
  const insertion = closing ? undefined : autoInsert(document, offset);
  if (insertion === undefined) return closing;
  const [before, after = ''] = insertion.snippet
    .map((part) => (typeof part === 'string' ? part : '\0'))
    .join('')
    .split('\0');
  return { replaces: tree.textOf(insertion), before, after };
}

const follows = (tree: SyntaxTree, text: string, offset: number): boolean =>
  offset >= text.length && tree.slice(offset - text.length, offset) === text;

/** The closer after the cursor that has just been typed again. */
function typeOver(tree: SyntaxTree, offset: number): string | undefined {
  const ahead = tree.slice(offset, offset + LOOK_AHEAD);
  const section = SECTIONS.find(({ closer }) => follows(tree, closer, offset));
  const token = section && tree.tokenAt(offset - 1);
  if (section && token?.kind === section.kind && token.end === offset) {
    const at = ahead.length - ahead.trimStart().length;
    return ahead.startsWith(section.closer, at) ? ahead.slice(0, at) + section.closer : undefined;
  }
  const typed = tree.slice(offset - 1, offset);
  const quote = ahead.startsWith(typed) ? quoteInTag(tree, offset - 1) : undefined;
  const closes = quote === '' ? /^\/?>/.test(ahead) : quote === typed;
  return closes ? typed : undefined;
}

/**
 * In a tag, the quote of the value that is open at `offset`, or '' between values. Undefined outside tags.
 * Only what has been typed counts: from the text after it, recovery may guess that a half-typed value ends elsewhere.
 */
function quoteInTag(tree: SyntaxTree, offset: number): string | undefined {
  const behind = tree.slice(Math.max(0, offset - LOOK_BEHIND), offset);
  const start = behind.lastIndexOf('<');
  const token = start < 0 ? undefined : tree.tokenAt(offset - behind.length + start);
  if (token === undefined || !TAGS.includes(token.kind) || /^<[\s!?]/.test(behind.slice(start))) return undefined;
  let quote = '';
  for (const character of behind.slice(start)) {
    if (quote === '' && character === '>') return undefined;
    if (character === quote) quote = '';
    else if (quote === '' && `"'`.includes(character)) quote = character;
  }
  return quote;
}

/** A `</` before the end tag of the element that the cursor is in can only be that tag, typed again. */
function endTagOver(tree: SyntaxTree, offset: number): Closing | undefined {
  const found =
    follows(tree, '</', offset) && /^([ \t\r\n]*)<\/([^<>\s]+)>/.exec(tree.slice(offset, offset + LOOK_AHEAD));
  if (!found) return undefined;
  const [replaces, space, name] = found;
  const at = offset - 2;
  const without = tree.edit(at, offset, '');
  const endTag = without.tokenAt(at + space.length);
  const element = endTag?.kind === TokenKind.EndTag ? without.elementOf(endTag) : undefined;
  if (element?.name !== name || element.start >= at || !isCertain(element)) return undefined;
  return holdsUnpairedTag(without, span(element.start, at)) ? undefined : { replaces, before: `${name}>`, after: '' };
}

function emptyTagCloser(tree: SyntaxTree, offset: number): Closing | undefined {
  const isDue = /^[^<=/]\/$/.test(tree.slice(Math.max(0, offset - 2), offset)) && quoteInTag(tree, offset) === '';
  return isDue && !/^[^<]*>/.test(tree.slice(offset, offset + LOOK_AHEAD)) ? { ...NOTHING, before: '>' } : undefined;
}

function sectionCloser(tree: SyntaxTree, offset: number): Closing | undefined {
  const section = SECTIONS.find(({ opener }) => follows(tree, opener, offset));
  const token = section && tree.tokenAt(offset - 1);
  if (!section || token?.kind !== section.kind || token.start !== offset - section.opener.length) return undefined;
  // Before anything else on the line, the user is about to enclose it.
  if (!/^[ \t]*(?:$|[\r\n]|<\/)/.test(tree.slice(offset, offset + LOOK_AHEAD))) return undefined;
  const rest = tree.slice(offset, token.end);
  const lacksCloser = !rest.endsWith(section.closer) || rest.includes(section.opener);
  return lacksCloser ? { ...NOTHING, after: section.closer } : undefined;
}
