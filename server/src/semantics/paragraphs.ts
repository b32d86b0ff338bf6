// Text for a person to read, in no particular markup.
import type { Place } from './document';

/** A string is plain text, whatever it holds. Only the `lsp` layer turns these into Markdown. */
export type Inline =
  | string
  | { readonly code: string }
  | { readonly strong: string }
  | { readonly emphasis: string }
  | { readonly text: string; readonly link: Place }
  /** The address is that of a web page. */
  | { readonly text: string; readonly url: string };

/** An item of a list, whose `marker` is `-` or a number with a full stop, or else just a line. */
export interface Line {
  readonly marker?: string;
  readonly depth: number;
  readonly content: readonly Inline[];
}

/** The language is empty where it is not stated. */
export interface Translation {
  readonly language: string;
  readonly paragraphs: readonly Paragraph[];
}

export type Paragraph =
  | readonly Inline[]
  | { readonly codeBlock: string }
  | { readonly lines: readonly Line[] }
  /** Only one of them is shown. */
  | { readonly translations: readonly Translation[] };

/** The reader's own language, or else the nearest to it, the unstated one, English, or the first. */
export function translationFor(translations: readonly Translation[], locale: string): readonly Paragraph[] {
  const primary = (tag: string): string => tag.toLowerCase().split(/[-_]/)[0];
  const exact = translations.find(({ language }) => language.toLowerCase() === locale.toLowerCase());
  const near = [primary(locale), '', 'en'].flatMap((wanted) =>
    translations.filter(({ language }) => primary(language) === wanted),
  );
  return (exact ?? near.at(0) ?? translations[0]).paragraphs;
}
