import type { Problem, Span, TextChange } from '@xylem/parser/diagnostics';
import {
  DEFAULT_STYLE,
  formatDtd,
  type FormatOutcome,
  type FormatRequest,
  type FormatStyle,
  formatTree,
  indentOf,
  type IsMixed,
  WIDEST_INDENT,
} from '@xylem/parser/format';
import type { Task } from '@xylem/parser/syntax';
import type { XmlDocument } from '../../semantics/document';
import { indentAfterEnter, indentEndTag } from './on-type';

/** They decide the indent when no setting does. */
export interface EditorOptions {
  readonly tabSize: number;
  readonly insertSpaces: boolean;
}

export interface FormatEdits {
  /** In order. Where there would be very many, neighbours are joined. */
  readonly changes: readonly TextChange[];
  /** Why nothing was changed, when the document could not be formatted. */
  readonly refusal?: Problem;
}

export function formatDocument(document: XmlDocument, editor?: EditorOptions, isMixed?: IsMixed): Task<FormatEdits> {
  return editsFor(document, { style: styleOf(document, editor), isMixed });
}

/** Touches nothing outside `ranges`. */
export function formatRanges(
  document: XmlDocument,
  ranges: readonly Span[],
  editor?: EditorOptions,
  isMixed?: IsMixed,
): Task<FormatEdits> {
  return editsFor(document, { style: styleOf(document, editor), ranges, isMixed });
}

export function minifyDocument(document: XmlDocument, isMixed?: IsMixed): Task<FormatEdits> {
  return editsFor(document, { style: styleOf(document), minify: true, isMixed });
}

/** As `formatDocument`, with changes that are never joined, so that all bytes between them can be kept. */
export function formatFile(document: XmlDocument, isMixed?: IsMixed): Task<FormatOutcome> {
  return outcomeFor(document, { style: styleOf(document), isMixed });
}

/** `offset` is the cursor, just after `character` was typed. */
export function formatOnType(
  document: XmlDocument,
  offset: number,
  character: string,
  editor?: EditorOptions,
): TextChange[] {
  const indent = character === '\n' ? indentAfterEnter : character === '>' ? indentEndTag : undefined;
  return document.language === 'xml' && indent ? indent(document.tree, offset, styleOf(document, editor)) : [];
}

function outcomeFor({ language, tree }: XmlDocument, request: FormatRequest): Task<FormatOutcome> {
  return language === 'dtd' ? formatDtd(tree, request) : formatTree(tree, request);
}

function* editsFor(document: XmlDocument, request: FormatRequest): Task<FormatEdits> {
  const { changes, refusal } = yield* outcomeFor(document, request);
  return { changes: yield* changes.toEdits(document.tree), refusal };
}

function styleOf(document: XmlDocument, editor?: EditorOptions): FormatStyle {
  return { ...document.settings.format, indent: indentFor(document, editor) };
}

function indentFor({ tree, settings }: XmlDocument, editor: EditorOptions | undefined): FormatStyle['indent'] {
  const { indent, partialIndent } = settings.format;
  const whole = indent ?? (editor ? editorIndent(editor) : (indentOf(tree) ?? DEFAULT_STYLE.indent));
  if (partialIndent === 'space') return whole === 'tab' ? widthIn(editor) : whole;
  return whole === 'tab' ? whole : (partialIndent ?? whole);
}

const editorIndent = (editor: EditorOptions): FormatStyle['indent'] =>
  editor.insertSpaces === false ? 'tab' : widthIn(editor);

function widthIn(editor: EditorOptions | undefined): FormatStyle['indent'] {
  const size = editor?.tabSize ?? 0;
  return Number.isInteger(size) && size > 0 ? Math.min(size, WIDEST_INDENT) : DEFAULT_STYLE.indent;
}
