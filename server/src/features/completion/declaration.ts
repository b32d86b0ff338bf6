// Completion inside `<?xml … ?>`.
import { span } from '@xylem/parser/diagnostics';
import { isSpace, type SyntaxTree, TokenKind } from '@xylem/parser/syntax';
import { pseudoAttributes } from '@xylem/schema/binding';
import { touches } from '../../semantics/words';
import type { Completion } from '../types';

/** In the order that the grammar demands, each with its usual value first. */
const VALUES = new Map([
  ['version', ['1.0', '1.1']],
  ['encoding', ['UTF-8', 'UTF-16', 'ISO-8859-1', 'windows-1252', 'Shift_JIS', 'EUC-JP', 'EUC-KR', 'GBK', 'Big5']],
  ['standalone', ['yes', 'no']],
]);
const LONGEST_DECLARATION = 200;

export function declarationCompletions(tree: SyntaxTree, offset: number): Completion[] {
  const token = offset <= LONGEST_DECLARATION ? tree.tokenAt(offset - 1) : undefined;
  if (token?.kind !== TokenKind.Declaration || !touches(token.content, offset)) return [];
  const given = pseudoAttributes(token);
  const current = [...given.values()].find(({ valueSpan }) => touches(valueSpan, offset));
  if (current !== undefined) {
    const values = VALUES.get(current.name) ?? [];
    return values.map((value) => ({ ...current.valueSpan, label: value, kind: 'value', snippet: [value] }));
  }
  const start = offset - (/[a-z]*$/.exec(tree.slice(token.content.start, offset))?.[0].length ?? 0);
  const isOnName = [...given.values()].some((attribute) => touches(attribute, offset));
  if (isOnName || !isSpace(tree.charCodeAt(start - 1))) return [];
  const entries = [...VALUES];
  const isBefore = (name: string): boolean => (given.get(name)?.start ?? Infinity) < offset;
  const rest = entries.slice(entries.findLastIndex(([name]) => isBefore(name)) + 1);
  const next = rest.findIndex(([name]) => given.has(name));
  return rest.slice(0, next < 0 ? Infinity : next).map(([name, [usual]]) => ({
    ...span(start, offset),
    label: name,
    kind: 'attribute',
    snippet: [`${name}="`, { stop: 1, placeholder: usual }, '"'],
  }));
}
