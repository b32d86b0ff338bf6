// The character classes of XML Schema's regular expressions.
import { isName, isNmtoken, isSpace } from '@xylem/parser/syntax';

export type CharacterTest = (codePoint: number) => boolean;

/** The package's own types cannot be reached from CommonJS. */
interface XsPattern {
  readonly compile: (pattern: string, options: { language: 'xpath' }) => (text: string) => boolean;
}

const byText =
  (test: (character: string) => boolean): CharacterTest =>
  (codePoint) =>
    test(String.fromCodePoint(codePoint));

const byExpression = (expression: RegExp): CharacterTest => byText((character) => expression.test(character));

export const not =
  (test: CharacterTest): CharacterTest =>
  (codePoint) =>
    !test(codePoint);

export const anyButLineEnd: CharacterTest = (codePoint) => codePoint !== 0x0a && codePoint !== 0x0d;

// [37] MultiCharEsc, by its lower-case letter
export const MULTI_CHARACTER_ESCAPES: ReadonlyMap<string, CharacterTest> = new Map([
  ['s', isSpace],
  ['i', byText(isName)],
  ['c', byText(isNmtoken)],
  ['d', byExpression(/\p{Nd}/u)],
  ['w', byExpression(/[^\p{P}\p{Z}\p{C}]/u)],
]);

// [28] IsCategory
const CATEGORY = /^(?:L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|Z[slp]?|S[mcko]?|C[cfon]?)$/;

/** What `\p{name}` matches, or undefined when there is no such category or block. */
export function property(name: string): CharacterTest | undefined {
  if (CATEGORY.test(name)) return byExpression(new RegExp(`\\p{${name}}`, 'u'));
  if (!/^Is[a-zA-Z0-9-]+$/.test(name)) return undefined;
  // No character of a document is a surrogate.
  if (/^Is(?:High|HighPrivateUse|Low)Surrogates$/.test(name)) return () => false;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- Only its table of blocks is needed, and rarely.
  const { compile } = require('xspattern') as XsPattern;
  try {
    return byText(compile(`\\p{${name}}`, { language: 'xpath' }));
  } catch {
    return undefined;
  }
}
