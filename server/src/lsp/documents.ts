import type { TextChange } from '@xylem/parser/diagnostics';
import { parse } from '@xylem/parser/syntax';
import { canonicalUri } from '@xylem/schema/core';
import type { TextDocumentContentChangeEvent, TextDocumentItem } from 'vscode-languageserver';
import { languageOf, type XmlDocument } from '../semantics/document';
import { DEFAULT_SETTINGS } from '../settings/settings';
import { toSpan } from './convert';

/** A document that the editor has open. The tree owns the text, so an edit copies none of it. */
export class OpenDocument {
  /** As the editor spells it. */
  readonly uri: string;
  readonly canonicalUri: string;
  version: number;
  /** Replaced whenever the text or the settings change, so work on an older one can tell that it is out of date. */
  current: XmlDocument;
  /** Resolves once the settings have been read. */
  configured: Promise<void> = Promise.resolve();
  isConfigured = false;
  isClosed = false;

  constructor({ uri, version, languageId, text }: TextDocumentItem) {
    this.uri = uri;
    this.canonicalUri = canonicalUri(uri);
    this.version = version;
    const language = languageId === 'dtd' || languageId === 'rnc' ? languageId : languageOf(uri, text);
    this.current = { uri, language, tree: parse(text), settings: DEFAULT_SETTINGS };
  }

  /** Gives the changes as offsets, each in the text that the one before it left. */
  update(events: readonly TextDocumentContentChangeEvent[], version: number): TextChange[] {
    let tree = this.current.tree;
    const changes = events.map((event) => {
      const range = 'range' in event ? event.range : undefined;
      const change = range ? { ...toSpan(tree, range), text: event.text } : difference(tree.toString(), event.text);
      if (typeof change.text !== 'string') throw new TypeError('A change must have a text.');
      tree = tree.edit(change.start, change.end, change.text);
      return change;
    });
    this.current = { ...this.current, tree };
    this.version = version;
    return changes;
  }
}

/** A client that sends the whole text still gets a local rescan, and diagnostics that stay in place. */
function difference(before: string, after: string): TextChange {
  const shortest = Math.min(before.length, after.length);
  let start = 0;
  while (start < shortest && before.charCodeAt(start) === after.charCodeAt(start)) start++;
  let kept = 0;
  while (
    kept < shortest - start &&
    before.charCodeAt(before.length - 1 - kept) === after.charCodeAt(after.length - 1 - kept)
  )
    kept++;
  return { start, end: before.length - kept, text: after.slice(start, after.length - kept) };
}
