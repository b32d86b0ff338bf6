import type { Span, TextChange } from '@xylem/parser/diagnostics';
import {
  characterTable,
  Class,
  referencesIn,
  resolveReferences,
  type SyntaxTree,
  Terminator,
  TokenKind,
} from '@xylem/parser/syntax';
import type { CodeAction } from '../types';
import { indentationsIn, indenting, indentUnitAt, standsAlone } from './reindent';
import { LARGEST_READ, sizeOf } from './selection';

/** A code action cannot ask for a name. Linked editing changes both tags afterwards. */
const WRAPPER = 'wrapper';

const around = ({ start, end }: Span, before: string, after: string, inside: TextChange[] = []): TextChange[] => [
  { start, end: start, text: before },
  ...inside,
  { start: end, end, text: after },
];

export function wrapInElement(tree: SyntaxTree, range: Span): CodeAction {
  const action = { title: 'Wrap in an element', kind: 'refactor.rewrite' } as const;
  const [startTag, endTag] = [`<${WRAPPER}>`, `</${WRAPPER}>`];
  if (!standsAlone(tree, range)) return { ...action, changes: around(range, startTag, endTag) };
  const [newLine, unit] = [tree.lineEnd + tree.indentationAt(range.start), indentUnitAt(tree, range.start)];
  const inside = indenting(indentationsIn(tree, range), unit);
  return { ...action, changes: around(range, startTag + newLine + unit, newLine + endTag, inside) };
}

/** A new terminator would also close whatever is unclosed before it. */
const isAwaited = (tree: SyntaxTree, terminator: Terminator): boolean => (tree.rope.awaits & terminator) !== 0;

export function wrapInComment(tree: SyntaxTree, range: Span): CodeAction | undefined {
  if (sizeOf(range) > LARGEST_READ || isAwaited(tree, Terminator.Comment)) return undefined;
  // A comment has no way to hold two hyphens.
  if (tree.textOf(range).includes('--')) return undefined;
  return { title: 'Wrap in a comment', kind: 'refactor.rewrite', changes: around(range, '<!-- ', ' -->') };
}

/** Text keeps its meaning, so its references are resolved. Markup becomes text as it is written. */
export function wrapInCData(tree: SyntaxTree, range: Span): CodeAction | undefined {
  if (sizeOf(range) > LARGEST_READ || isAwaited(tree, Terminator.CData)) return undefined;
  const raw = tree.textOf(range);
  const first = tree.tokenAt(range.start);
  if (first?.kind === TokenKind.CData && first.end === range.end) return undefined;
  const isText = first?.kind === TokenKind.Text && first.end >= range.end;
  if (isText && ![...referencesIn(raw)].every(({ character }) => canBeWritten(tree, character))) return undefined;
  const content = (isText ? resolveReferences(raw) : raw).replaceAll(']]>', ']]]]><![CDATA[>');
  const [opener, closer] = ['<![CDATA[', ']]>'];
  const changes = content === raw ? around(range, opener, closer) : [{ ...range, text: opener + content + closer }];
  return { title: 'Wrap in CDATA', kind: 'refactor.rewrite', changes };
}

/** Whether a referenced character means the same when it is written out. An entity has no such form. */
export function canBeWritten(tree: SyntaxTree, character: string | undefined): boolean {
  if (character === undefined) return false;
  const bits = characterTable(tree.version)[character.charCodeAt(0)];
  return character.length === 2 || (bits & (Class.Legal | Class.LineEnd)) === Class.Legal;
}
