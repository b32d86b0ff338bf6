/** How the inside of a tag is laid out and spelt. */
export interface TagStyle {
  readonly attributes: 'keep' | 'one-per-line' | 'wrap';
  /** The width at which `attributes: 'wrap'` starts a new line. 100 by default. */
  readonly lineWidth: number;
  readonly closingBracket: 'keep' | 'same-line' | 'own-line';
  readonly emptyElements: 'keep' | 'collapse' | 'expand';
  readonly spaceBeforeSlash: 'keep' | 'always' | 'never';
  readonly quotes: 'keep' | 'double' | 'single';
}
