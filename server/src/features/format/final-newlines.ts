// The editor's wishes for the end of a document.
import { applyChanges, type TextChange } from '@xylem/parser/diagnostics';
import { isBlank, type SyntaxTree } from '@xylem/parser/syntax';
import type { XmlDocument } from '../../semantics/document';

/** A setting other than "keep" wins. */
export function wantingFinalNewline(document: XmlDocument): XmlDocument {
  const { settings } = document;
  if (settings.format.finalNewline !== 'keep') return document;
  return { ...document, settings: { ...settings, format: { ...settings.format, finalNewline: 'insert' } } };
}

/** Extends the formatter's changes, which are in order, so that nothing follows the line break after the last markup. */
export function trimmingFinalNewlines(tree: SyntaxTree, changes: readonly TextChange[]): readonly TextChange[] {
  let gap = tree.length;
  while (gap > 0 && isBlank(tree.slice(gap - 1, gap))) gap--;
  const kept = changes.findLastIndex(({ end }) => end < gap) + 1;
  const start = Math.min(gap, changes.at(kept)?.start ?? gap);
  const last = changes
    .slice(kept)
    .map((change) => ({ ...change, start: change.start - start, end: change.end - start }));
  const tail = applyChanges(tree.slice(start, tree.length), last);
  const { length } = tail.trimEnd();
  const text = tail.slice(0, length) + tail.slice(length).replace(/(\r\n|\r|\n)[ \t\r\n]*$/, '$1');
  return text === tail ? changes : [...changes.slice(0, kept), { start, end: tree.length, text }];
}
