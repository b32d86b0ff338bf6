// Which vocabulary a document's colours are written in, and where it keeps them.
import { localNameOf, type SyntaxTree } from '@xylem/parser/syntax';
import { ANDROID, SVG } from './names/well-known';

export type Dialect = 'css' | 'android' | 'xaml';

const XAML =
  /^https?:\/\/(?:schemas\.microsoft\.com\/(?:winfx\/|dotnet\/2021\/maui)|github\.com\/avaloniaui|xamarin\.com\/)/;

/** Judged by the root element, so that other documents cost nothing. */
export function dialectOf({ root }: SyntaxTree): Dialect | undefined {
  if (root === undefined) return undefined;
  const uris = root.bindings().map(({ uri }) => uri);
  if (root.name === 'resources' || uris.some((uri) => uri.startsWith(ANDROID))) return 'android';
  if (uris.some((uri) => XAML.test(uri))) return 'xaml';
  return ['svg', 'html'].includes(root.localName) || uris.includes(SVG) ? 'css' : undefined;
}

/** Whether an attribute or a CSS property holds a colour, going by its name. */
export const isColorAttribute = (name: string): boolean =>
  /(?:colou?r|brush|background|foreground|fill|stroke|tint)$/i.test(name);

/** In these, `#123` is something to read. */
export const isTextual = (name: string): boolean =>
  ['text', 'string', 'hint', 'content', 'title', 'label', 'header', 'tooltip', 'textblock', 'run'].includes(
    localNameOf(name).toLowerCase(),
  );
