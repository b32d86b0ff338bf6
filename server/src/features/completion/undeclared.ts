// The names that the document already uses where a wildcard takes what no schema declares.
import { span } from '@xylem/parser/diagnostics';
import { type Element, type ExpandedName, localNameOf, prefixOf, type SyntaxTree } from '@xylem/parser/syntax';
import { type Binding, stateAt } from '@xylem/schema/core';
import type { AttributeNameContext, ElementNameContext, OtherContext } from '../../semantics/cursor-context';
import { governing } from '../../semantics/schema/guide';
import type { Completion } from '../types';
import { attributeCompletions } from './attributes';
import { elementCompletions, textCompletions } from './content';

const expanded = (name: string, { scope }: Element, unprefixed: string): ExpandedName => ({
  namespace: name.includes(':') ? (scope.uriOf(prefixOf(name)) ?? '') : unprefixed,
  localName: localNameOf(name),
});

export function undeclaredElements(
  tree: SyntaxTree,
  binding: Binding,
  context: ElementNameContext | OtherContext,
  offset: number,
): Completion[] {
  const { parent, start } = context;
  const governed = parent && governing(binding, parent);
  if (parent === undefined || !governed?.info.hasWildcard) return [];
  const isTag = context.kind === 'element-name';
  const used = isTag
    ? elementCompletions(tree, context, offset, true)
    : textCompletions(tree, span(start, offset), parent, offset);
  const state = stateAt(governed.schema, tree, isTag ? start - 1 : start);
  const unprefixed = parent.scope.uriOf('') ?? '';
  return used.filter(
    ({ kind, label }) => kind === 'element' && state.takesUndeclared?.(expanded(label, parent, unprefixed)),
  );
}

export function undeclaredAttributes(binding: Binding, context: AttributeNameContext, offset: number): Completion[] {
  const { element } = context;
  const info = governing(binding, element)?.info;
  if (!info?.takesUndeclaredAttribute) return [];
  return attributeCompletions(context, offset, false).filter(
    ({ kind, label }) =>
      kind === 'attribute' &&
      !label.startsWith('xml:') &&
      info.takesUndeclaredAttribute?.(expanded(label, element, '')),
  );
}
