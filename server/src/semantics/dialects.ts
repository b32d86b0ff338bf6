// Which vocabulary a document's colours are written in, and where it keeps them.
import { localNameOf, type SyntaxTree } from '@xylem/parser/syntax';
import { type ColorNotation, VOCABULARIES, wordsOf } from '@xylem/parser/vocabularies';

export type Dialect = ColorNotation;

/** An Android or XAML file may declare SVG's namespace too. */
const BY_STRENGTH: readonly Dialect[] = ['android', 'xaml', 'css'];

/** Judged by the root element, so that other documents cost nothing. */
export function dialectOf({ root }: SyntaxTree): Dialect | undefined {
  if (root === undefined) return undefined;
  const uris = root.bindings().map(({ uri }) => uri);
  const applying = VOCABULARIES.filter(
    ({ colors, roots }) =>
      colors && (wordsOf(roots).includes(root.localName) || uris.some((uri) => colors.declared?.test(uri))),
  );
  return BY_STRENGTH.find((dialect) => applying.some(({ colors }) => colors?.notation === dialect));
}

/** Whether an attribute or a CSS property holds a colour, going by its name. */
export const isColorAttribute = (name: string): boolean =>
  /(?:colou?r|brush|background|foreground|fill|stroke|tint)$/i.test(name);

/** In these, `#123` is something to read. */
export const isTextual = (name: string): boolean =>
  ['text', 'string', 'hint', 'content', 'title', 'label', 'header', 'tooltip', 'textblock', 'run'].includes(
    localNameOf(name).toLowerCase(),
  );
