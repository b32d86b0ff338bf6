import { span } from '@xylem/parser/diagnostics';
import { isSpace, type SyntaxTree, TokenKind } from '@xylem/parser/syntax';
import { cursorContext, type CursorContext } from '../../semantics/cursor-context';
import type { XmlDocument } from '../../semantics/document';
import type { Completion } from '../types';
import { attributeCompletions, prefixCompletions } from './attributes';
import { dueEndTag, elementCompletions, endTagCompletions, entityCompletions, textCompletions } from './content';
import { declarationCompletions } from './declaration';
import type { OtherIds } from './ids';
import { markupSnippets } from './snippets';
import { valueCompletions } from './values';

export const COMPLETION_TRIGGERS = ['<', '/', '&', ':', '"', "'", '#', '!', '?'];

/**
 * Everything that may be typed at the cursor. `fromSchema` is what a schema allows there; when it is given, the names
 * and values that the document happens to use are left out.
 */
export function complete(
  { tree }: XmlDocument,
  offset: number,
  fromSchema?: readonly Completion[],
  otherIds?: OtherIds,
): Completion[] {
  const context = cursorContext(tree, offset);
  const own = context
    ? completionsIn(tree, context, offset, fromSchema !== undefined, otherIds)
    : declarationCompletions(tree, offset);
  const isDue = ({ kind }: Completion): boolean => kind === 'end-tag';
  const byLabel = new Map<string, Completion>();
  for (const completion of [...own.filter(isDue), ...(fromSchema ?? []), ...own]) {
    if (!byLabel.has(completion.label)) byLabel.set(completion.label, completion);
  }
  return [...byLabel.values()];
}

/** Editors rank an item higher for matching the typed `<`, so every item of a list must start after it. */
function afterBracket(completion: Completion): Completion {
  const { start, label, snippet } = completion;
  const parts = snippet.map((part, index) => (index === 0 && typeof part === 'string' ? part.slice(1) : part));
  // A typed name must not match the letters of `![CDATA[`. Its first character asks for completion anew anyway.
  const filterText = /^<([!?/]|\w+)/.exec(label)?.[1];
  return { ...completion, start: start + 1, filterText, snippet: parts };
}

/** Punctuation in prose also asks for completion, and a list must not pop up there. */
function followsGap(tree: SyntaxTree, offset: number): boolean {
  return tree.tokenAt(offset - 1)?.kind !== TokenKind.Text || isSpace(tree.charCodeAt(offset - 1));
}

function completionsIn(
  tree: SyntaxTree,
  context: CursorContext,
  offset: number,
  hasSchema: boolean,
  otherIds: OtherIds | undefined,
): Completion[] {
  const { parent } = context;
  const at = span(context.start, context.end);
  switch (context.kind) {
    case 'element-name': {
      const names = hasSchema
        ? []
        : [...elementCompletions(tree, context, offset), ...(context.isBare ? prefixCompletions(parent, at) : [])];
      const withBracket = span(at.start - 1, at.end);
      if (!context.isBare) return names;
      const due = offset === at.start ? dueEndTag(tree, withBracket) : [];
      return [...due.map(afterBracket), ...names, ...markupSnippets(tree, withBracket, parent).map(afterBracket)];
    }
    case 'end-tag':
      return endTagCompletions(context);
    case 'attribute-name':
      return attributeCompletions(context, offset, hasSchema);
    case 'attribute-value':
      return valueCompletions(context, offset, hasSchema, otherIds);
    case 'reference':
      return entityCompletions(tree, at);
    case 'text': {
      // What follows the cursor was there before, and is not part of a tag's name.
      const typed = span(at.start, offset);
      if (!followsGap(tree, typed.start)) return [];
      const used = hasSchema || !parent ? [] : textCompletions(tree, typed, parent, offset);
      const markup = typed.start === offset ? [...dueEndTag(tree, typed), ...markupSnippets(tree, typed, parent)] : [];
      return [...used, ...markup];
    }
    case 'prolog':
      return followsGap(tree, at.start) ? markupSnippets(tree, span(at.start, offset), parent) : [];
    case 'markup':
      return markupSnippets(tree, at, parent);
  }
}
