// The plain data that features take and give. They speak offsets, and know no protocol.
import type { Span, TextChange } from '@xylem/parser/diagnostics';
import type { Paragraph } from '../semantics/paragraphs';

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
  readonly kind:
    | 'element'
    | 'end-tag'
    | 'attribute'
    | 'value'
    | 'namespace'
    | 'entity'
    | 'id'
    | 'type'
    | 'snippet'
    | 'file'
    | 'folder'
    | 'variable'
    | 'function'
    | 'keyword';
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
