// A built-in grammar lists what is usual and allows more, so the document's own names and values are offered beside it.
import { prefixOf } from '@xylem/parser/syntax';
import type { Binding } from '@xylem/schema/core';
import { cursorContext } from '../../semantics/cursor-context';
import type { XmlDocument } from '../../semantics/document';
import { governing } from '../../semantics/schema/guide';
import type { Completion } from '../types';

/** `listed` is what the schema offers, and `own` gives what would be offered without one. */
export function withOwnCompletions(
  { tree }: XmlDocument,
  offset: number,
  binding: Binding,
  listed: readonly Completion[] | undefined,
  own: () => readonly Completion[],
): readonly Completion[] | undefined {
  const context = listed && binding.guess?.kind === 'built-in' ? cursorContext(tree, offset) : undefined;
  if (listed === undefined || context === undefined) return listed;
  if (context.kind !== 'element-name') return [...listed, ...own()];
  if (context.parent === undefined || !governing(binding, context.parent)?.info.hasWildcard) return listed;
  const byLabel = new Map(listed.map((item) => [item.label, item]));
  // Under a prefix of its own, such as `xsl`, the grammar knows all that may stand here.
  const closed = new Set(listed.map(({ label }) => prefixOf(label)).filter(Boolean));
  const all = own();
  const used = all
    .filter(({ kind }) => kind === 'element')
    .flatMap((item) => byLabel.get(item.label) ?? (closed.has(prefixOf(item.label)) ? [] : item));
  return [...used, ...listed, ...all.filter(({ kind }) => kind === 'namespace')];
}
