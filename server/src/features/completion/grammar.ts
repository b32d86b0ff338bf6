import { RELAX_NG_NAMESPACE, type Subject } from '@xylem/schema/binding';
import { compilationsOf } from '@xylem/schema/relaxng';
import { cursorContext } from '../../semantics/cursor-context';
import type { Completion } from '../types';

const MOST_NAMES = 5000;

/** The patterns that a `ref` in a RELAX NG grammar can name. Undefined anywhere else. */
export function grammarCompletions(subject: Subject, offset: number): Completion[] | undefined {
  const context = cursorContext(subject.tree, offset);
  if (context?.kind !== 'attribute-value' || context.attributeName !== 'name' || !context.isClosed) return undefined;
  const { element, start, end } = context;
  if (element.namespaceUri !== RELAX_NG_NAMESPACE || !['ref', 'parentRef'].includes(element.localName))
    return undefined;
  const defines = compilationsOf(subject)[0].definitions.filter(({ parts }) => parts.at(0)?.node.kind === 'define');
  const names = [...new Set(defines.map(({ name }) => name))].slice(0, MOST_NAMES);
  return names.map((name) => ({ start, end, label: name, kind: 'type', snippet: [name] }));
}
