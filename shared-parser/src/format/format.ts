import { parse } from '../syntax/tree';
import { finish } from '../task';
import { formatTree } from './format-tree';
import { indentOf } from './indent';
import { type FormatStyle, resolveStyle } from './options';

/** Why a document was not formatted. */
export interface FormatRefusal {
  /** A diagnostic code, such as `unclosed-element`. */
  readonly code: string;
  readonly message: string;
  /** Both count from 1. */
  readonly line: number;
  readonly column: number;
}

export interface FormatOptions extends Partial<Omit<FormatStyle, 'indent'>> {
  /** Spaces for each level, or tabs; 2 by default. `'auto'` takes the document's own, and 2 where it has none. */
  readonly indent?: FormatStyle['indent'] | 'auto';
  /** Takes free white space out, instead of indenting. */
  readonly minify?: boolean;
  /** Called when the text is given back unchanged because its structure is in doubt. */
  readonly onRefusal?: (refusal: FormatRefusal) => void;
}

/**
 * Indents the structure of a document or a fragment, and leaves its content as it is. Where the structure is in
 * doubt, the text comes back unchanged. A wrong option throws a `RangeError`.
 */
export function format(text: string, options: FormatOptions = {}): string {
  if (typeof text !== 'string') throw new TypeError('format takes the text of a document as a string.');
  const { minify, onRefusal, indent, ...style } = options;
  const tree = parse(text);
  const request = { style: resolveStyle({ ...style, indent: indent === 'auto' ? indentOf(tree) : indent }), minify };
  const { changes, refusal } = finish(formatTree(tree, request));
  if (refusal !== undefined) {
    const { line, character } = tree.positionAt(refusal.start);
    onRefusal?.({ code: refusal.code, message: refusal.message, line: line + 1, column: character + 1 });
  }
  return changes.applyTo(text);
}
