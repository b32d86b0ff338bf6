import assert from 'node:assert/strict';
import { applyChanges, type Span } from '../../../shared-parser/src/diagnostics/problem';
import { parse } from '../../../shared-parser/src/syntax/tree';
import { unmark } from '../../../shared-parser/test/support/markers';
import type { Insertion } from '../../src/features/types';
import { toMarkup } from '../../src/lsp/markup';
import type { XmlDocument } from '../../src/semantics/document';
import type { Paragraph } from '../../src/semantics/paragraphs';
import { DEFAULT_SETTINGS, type Settings } from '../../src/settings/settings';

/** Blocks are tiny by default, so that every feature meets their boundaries. */
export function documentOf(text: string, settings: Partial<Settings> = {}, blockSize = 16): XmlDocument {
  const uri = 'file:///project/test.xml';
  const tree = parse(text, { uri, blockSize, namespaces: settings.namespaces });
  return { uri, language: 'xml', tree, settings: { ...DEFAULT_SETTINGS, ...settings } };
}

/** Opens source in which `‸` is the cursor and `«…»` a range. */
export function open(source: string, settings: Partial<Settings> = {}) {
  const { text, cursor, ranges } = unmark(source);
  return { document: documentOf(text, settings), text, cursor, ranges };
}

export const limits = (some: Partial<Settings['limits']>) => ({ limits: { ...DEFAULT_SETTINGS.limits, ...some } });

/** Checks that a feature finds just the ranges that the source marks. */
export function finds(source: string, feature: (document: XmlDocument, offset: number) => readonly Span[] | undefined) {
  const { document, text, cursor, ranges } = open(source);
  const marked = (spans: readonly Span[]) => spans.map(({ start, end }) => `${start}: ${text.slice(start, end)}`);
  assert.deepEqual(marked(feature(document, cursor) ?? []), marked(ranges), source);
}

/** The text after an insertion, with `‸` at each tab stop. */
export function inserted(text: string, insertion: Insertion & { alsoChanges?: readonly (Span & { text: string })[] }) {
  const written = insertion.snippet.map((part) =>
    typeof part === 'string' ? part : `‸${part.placeholder ?? part.choices?.[0] ?? ''}`,
  );
  return applyChanges(text, [{ ...insertion, text: written.join('') }, ...(insertion.alsoChanges ?? [])]);
}

export function plain(paragraphs: readonly Paragraph[] = []) {
  return paragraphs.map((paragraph) => toMarkup([paragraph], 'plaintext', () => undefined).value).join('\n');
}
