import { Ch } from '@xylem/parser/syntax';

/** From the weakest to the strongest. */
export const WHITE_SPACE = ['preserve', 'replace', 'collapse'] as const;

export type WhiteSpace = (typeof WHITE_SPACE)[number];

export function collapse(text: string): string {
  for (let at = 0; at < text.length; at++) {
    // Single spaces are left alone, which is far quicker. Not `trim`, which also takes no-break spaces.
    if (text.charCodeAt(at) <= Ch.Space) return text.replace(/[ \t\n\r]{2,}|[\t\n\r]/g, ' ').replace(/^ | $/g, '');
  }
  return text;
}

export function normalize(text: string, whiteSpace: WhiteSpace): string {
  if (whiteSpace === 'collapse') return collapse(text);
  return whiteSpace === 'preserve' ? text : text.replace(/[\t\n\r]/g, ' ');
}

/** The items of a list whose white space is collapsed. */
export const itemsOf = (text: string): string[] => (text === '' ? [] : text.split(' '));
