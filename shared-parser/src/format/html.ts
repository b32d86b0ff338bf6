// HTML inside other vocabularies, such as templates, where neither a namespace nor the root tells of it.

export const enum Html {
  None,
  /** It tells that what it holds is HTML. */
  Block,
  /** A part of a table that holds no text. */
  Grid,
  /** A block that holds running text. */
  Paragraph,
  Inline,
  /** Inline within HTML. Elsewhere the name is as likely to be a field of a record. */
  MaybeInline,
  /** Even the amount of white space in it shows. */
  Preformatted,
}

const NAMES: readonly (readonly [Html, string])[] = [
  [Html.Block, 'div ul ol li dl dd td th blockquote nav aside fieldset'],
  [Html.Grid, 'thead tbody tfoot tr'],
  [Html.Paragraph, 'p h1 h2 h3 h4 h5 h6 figcaption'],
  [Html.Inline, 'abbr acronym bdi bdo br dfn em img kbd samp small span strike strong sup tt wbr'],
  [Html.MaybeInline, 'a b big button cite code del font i input ins label mark output q s select sub time u var'],
  [Html.Preformatted, 'pre textarea'],
];

let byName: ReadonlyMap<string, Html> | undefined;

/** Templates write HTML without a prefix, so `w:p` is no paragraph. */
export function htmlNamed(qualifiedName: string): Html {
  byName ??= new Map(NAMES.flatMap(([html, names]) => names.split(' ').map((name) => [name, html] as const)));
  return byName.get(qualifiedName) ?? Html.None;
}
