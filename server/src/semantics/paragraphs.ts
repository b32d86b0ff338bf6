// Text for a person to read, in no particular markup.
import type { Place } from './document';

/** A string is plain text, whatever it holds. Only the `lsp` layer turns these into Markdown. */
export type Inline =
  string | { readonly code: string } | { readonly strong: string } | { readonly text: string; readonly link: Place };

export type Paragraph = readonly Inline[] | { readonly codeBlock: string };
