// The ids and keys that a reference may name, as validation meets them.
import { span, type Span } from '@xylem/parser/diagnostics';
import { type Element, localNameOf, prefixOf, type SyntaxTree, type Task, TokenKind } from '@xylem/parser/syntax';
import { type Binding, type Mention, stateIn, validate } from '@xylem/schema/core';
import { escaped } from '../../semantics/attributes';
import { type CursorContext, cursorContext } from '../../semantics/cursor-context';
import type { XmlDocument } from '../../semantics/document';
import { attributeNamed, type Governed, governing } from '../../semantics/schema/guide';
import { around, touches, trimmed, wordsIn } from '../../semantics/words';
import type { Completion } from '../types';

/** The whole document has to be validated. In a longer one, ids go by convention alone. */
const LONGEST_SEARCHED = 1 << 22;
const MOST_VALUES = 3000;

/** A value that is being written. */
interface Site extends Span {
  readonly element: Element;
  readonly attributeName?: string;
  write(value: string): string;
}

function siteOf(tree: SyntaxTree, context: CursorContext | undefined, offset: number): Site | undefined {
  if (context?.kind === 'attribute-value') {
    const { start, end, element, attributeName, quote, isClosed } = context;
    const mark = quote || '"';
    const write = (value: string): string => (quote ? '' : mark) + escaped(value, mark) + (isClosed ? '' : mark);
    return { start, end, element, attributeName, write };
  }
  if (context?.kind !== 'text' || context.parent === undefined) return undefined;
  const text = tree.tokenAt(context.parent.contentStart);
  const words = text?.kind === TokenKind.Text && !text.isBlank ? trimmed(tree, text) : undefined;
  const isWhole = words && touches(words, offset) && tree.lineAt(words.start) === tree.lineAt(words.end);
  const { start, end } = isWhole ? words : context;
  return { start, end, element: context.parent, write: (value) => escaped(value) };
}

/** Tells which declarations the value may refer to. Undefined where it refers to none. */
function targetsOf(governed: Governed, { element, attributeName }: Site): ((mention: Mention) => boolean) | undefined {
  const { schema, info } = governed;
  if (attributeName === undefined && info.content !== 'text') return undefined;
  const prefix = prefixOf(attributeName ?? '');
  const attribute =
    attributeName === undefined
      ? undefined
      : { namespace: prefix && (element.scope.uriOf(prefix) ?? ''), localName: localNameOf(attributeName) };
  const keys = stateIn(schema, element).keysReferredTo?.(attribute) ?? [];
  if (keys.length > 0) {
    const path = [element, ...element.ancestors()];
    return ({ field, start }) =>
      keys.some((key) => key.field === field && touches(path.at(key.levelsUp) ?? element, start));
  }
  const value = attributeName === undefined ? info.value : attributeNamed(governed, element, attributeName)?.value;
  return value?.identity === 'idref' && value.choices.length === 0 ? ({ key }) => key === undefined : undefined;
}

/** Undefined where the cursor is in no reference, or nothing is found for it. */
export function* keyCompletions(
  { tree }: XmlDocument,
  offset: number,
  binding: Binding,
): Task<Completion[] | undefined> {
  const site = tree.length <= LONGEST_SEARCHED ? siteOf(tree, cursorContext(tree, offset), offset) : undefined;
  const governed = site && governing(binding, site.element);
  const isTarget = site && governed && targetsOf(governed, site);
  if (!site || !governed || !isTarget) return undefined;
  const found = new Map<string, Mention>();
  const mention = (each: Mention): void => {
    if (each.isDeclaration && found.size < MOST_VALUES && !touches(each, offset) && isTarget(each))
      found.set(each.name, each);
  };
  yield* validate(tree, governed.schema, { ignores: () => true, mention });
  if (found.size === 0) return undefined;
  // An id has no spaces, and may be one of a list.
  const nearby = around(site, offset);
  const word =
    [...wordsIn(tree.textOf(nearby), nearby.start)].find((each) => touches(each, offset)) ?? span(offset, offset);
  return [...found].map(([name, { key, start: given }]): Completion => {
    const { start, end } = key === undefined ? word : site;
    const owner = tree.elementAt(given);
    return { start, end, label: name, kind: 'id', detail: owner && `<${owner.name}>`, snippet: [site.write(name)] };
  });
}
