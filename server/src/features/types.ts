// The plain data that features take and give. They speak offsets, and know no protocol.
import type { Span, TextChange } from '@xylem/parser/diagnostics/problem';
import type { SyntaxTree } from '@xylem/parser/syntax/tree';
import type { Settings } from '../settings/settings';

/** One version of a document. */
export interface XmlDocument {
  readonly uri: string;
  /** For a DTD the tree only holds the text and maps positions. */
  readonly language: 'xml' | 'dtd';
  readonly tree: SyntaxTree;
  readonly settings: Settings;
}

/** A span in the document at hand or, with `uri`, in another file. */
export interface Place extends Span {
  readonly uri?: string;
}

/** A string is plain text, whatever it holds. Only the `lsp` layer turns these into Markdown. */
export type Inline =
  string | { readonly code: string } | { readonly strong: string } | { readonly text: string; readonly link: Place };

export type Paragraph = readonly Inline[] | { readonly codeBlock: string };

export interface Hover extends Span {
  readonly paragraphs: readonly Paragraph[];
}

/** A string is literal text. Tab stop 0 is where the cursor ends up. */
export type SnippetPart =
  string | { readonly stop: number; readonly placeholder?: string; readonly choices?: readonly string[] };

export interface Insertion extends Span {
  readonly snippet: readonly SnippetPart[];
}

/** Completions are shown in the order given. The span lies on one line and holds the cursor. */
export interface Completion extends Insertion {
  readonly label: string;
  readonly kind: 'element' | 'end-tag' | 'attribute' | 'value' | 'namespace' | 'entity' | 'id' | 'type' | 'snippet';
  /** What the text from the start of the span is matched against; the label by default. */
  readonly filterText?: string;
  readonly detail?: string;
  readonly documentation?: readonly Paragraph[];
  readonly alsoChanges?: readonly TextChange[];
}

export interface CodeAction {
  readonly title: string;
  readonly kind: 'quickfix' | 'refactor.rewrite' | 'refactor.extract' | 'refactor.inline' | 'refactor.move';
  readonly changes: readonly TextChange[];
}

/** Thrown for a request that cannot be met for a reason that the user should read. It is no failure of the server. */
export class Refusal extends Error {}
