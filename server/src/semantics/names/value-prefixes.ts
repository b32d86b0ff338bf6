// Where a value or text uses a namespace prefix. XML does not say, so this goes by how vocabularies write them.
import type { Span } from '@xylem/parser/diagnostics';
import { Ch, isNCName, isQName, localNameOf, skipNmtoken, startsName } from '@xylem/parser/syntax';
import { firstOf, skipNCNameBack, wordsIn } from '../words';

/** The span is the prefix. */
export interface PrefixUse extends Span {
  readonly prefix: string;
  /** The end of the whole name; `end` for a bare prefix in a list. */
  readonly nameEnd: number;
}

const PREFIX_LIST = /^(?:Ignorable|MustUnderstand|Requires|PrefixList|.+-prefix|.+[-a-z][Pp]refixes)$/;
/** In these, the word before a colon is a URI scheme or a CSS property. */
const NEVER_QUALIFIED = /^(?:style|href|src|uri|url|.*namespace|.*location)$/i;

/** Whether the attribute holds prefixes without colons, as `mc:Ignorable` and `exclude-result-prefixes` do. */
export const isPrefixList = (attributeName: string): boolean =>
  attributeName.length >= 'Requires'.length && PREFIX_LIST.test(localNameOf(attributeName));

/** A quick test that passes for any text that holds such an attribute. */
export const mayHoldPrefixList = (text: string): boolean => /Ignorable|MustUnderstand|Requires|refix/.test(text);

/** Where the NCName before the colon at `colon` starts; `colon` itself when there is none. */
export function prefixStart(text: string, colon: number): number {
  let start = skipNCNameBack(text, colon);
  // In `1-p:x` the prefix is `p`.
  while (start < colon && !startsName(text, start)) start++;
  return start;
}

function* qualifiedNamesIn(text: string, base: number): Generator<PrefixUse> {
  for (let colon = text.indexOf(':'); colon >= 0; colon = text.indexOf(':', colon + 1)) {
    const start = prefixStart(text, colon);
    const isWildcard = text[colon + 1] === '*';
    if (start === colon || text.charCodeAt(colon + 1) === Ch.Colon || !(isWildcard || startsName(text, colon + 1)))
      continue;
    const nameEnd = isWildcard ? colon + 2 : skipNmtoken(text, colon + 1);
    // `urn:a:b` is no name, while `child::a:b` holds one.
    const followsColon = text[start - 1] === ':' && text[start - 2] !== ':';
    if (!followsColon && (isWildcard || isNCName(text.slice(colon + 1, nameEnd)))) {
      yield { start: base + start, end: base + colon, nameEnd: base + nameEnd, prefix: text.slice(start, colon) };
    }
    colon = nameEnd - 1;
  }
}

/** The uses in the raw value of an attribute that is no namespace declaration. Offsets count from `base`. */
export function* prefixesInValue(attributeName: string, value: string, base: number): Generator<PrefixUse> {
  if (isPrefixList(attributeName)) {
    for (const { start, end, text } of wordsIn(value, base)) yield { start, end, nameEnd: end, prefix: text };
  } else if (!NEVER_QUALIFIED.test(localNameOf(attributeName)) || value.includes('{')) {
    yield* qualifiedNamesIn(value, base);
  }
}

/** The uses in text: names that stand alone or in an expression, but not those that prose mentions. */
export function* prefixesInText(text: string, base: number): Generator<PrefixUse> {
  const isOnlyNames = firstOf(wordsIn(text), (word) => !isQName(word.text) || !word.text.includes(':')) === undefined;
  for (const use of qualifiedNamesIn(text, base)) {
    const [before, after] = [text[use.start - base - 1] ?? ' ', text[use.nameEnd - base] ?? ' '];
    if (isOnlyNames || '/@[$:'.includes(before) || '(/['.includes(after)) yield use;
  }
}

/** What all of Android's namespaces start with. */
const ANDROID = 'http://schemas.android.com/';

/** In `@android:color/white` and `name="android:textSize"` the word is a package, whatever the prefix is called. */
export const namesPackage = (uri: string, attributeName: string): boolean =>
  uri.startsWith(ANDROID) && !['replace', 'remove', 'strict'].includes(localNameOf(attributeName));
