// Functions and Operators, 4.6: Formatting integers. Words are English, whatever language is asked for.
import { excerpt } from '@xylem/parser/diagnostics';
import { fail } from '../model/errors';
import type { Integer } from '../model/items';
import { define } from './define';

const SMALL =
  'zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen'.split(
    ' ',
  );
const TENS = 'twenty thirty forty fifty sixty seventy eighty ninety'.split(' ');
const SCALES = [
  [1e12, 'trillion'],
  [1e9, 'billion'],
  [1e6, 'million'],
  [1000, 'thousand'],
  [100, 'hundred'],
] as const;
const ORDINALS: Readonly<Partial<Record<string, string>>> = {
  one: 'first',
  two: 'second',
  three: 'third',
  five: 'fifth',
  eight: 'eighth',
  nine: 'ninth',
  twelve: 'twelfth',
};
const ROMAN = Object.entries({
  m: 1000,
  cm: 900,
  d: 500,
  cd: 400,
  c: 100,
  xc: 90,
  l: 50,
  xl: 40,
  x: 10,
  ix: 9,
  v: 5,
  iv: 4,
  i: 1,
});

function words(value: number): string {
  if (value < 20) return SMALL[value];
  const scale = SCALES.find(([size]) => value >= size);
  if (scale === undefined) return TENS[Math.floor(value / 10) - 2] + (value % 10 === 0 ? '' : `-${SMALL[value % 10]}`);
  const rest = value % scale[0];
  return `${words(Math.floor(value / scale[0]))} ${scale[1]}${rest === 0 ? '' : `${rest < 100 ? ' and' : ''} ${words(rest)}`}`;
}

function roman(value: number): string {
  const [letters, size] = ROMAN.find(([, each]) => value >= each) ?? ['', 0];
  return size === 0 ? '' : letters + roman(value - size);
}

const alphabetic = (value: number): string =>
  value === 0 ? '' : alphabetic(Math.floor((value - 1) / 26)) + String.fromCharCode(97 + ((value - 1) % 26));
export const isDigit = (character: string): boolean => /\p{Nd}/u.test(character);

/** The zero of a digit's family. Families that are neighbours each have ten. */
export function zeroOf(digit: string): number {
  const code = digit.codePointAt(0) ?? 0;
  let first = code;
  while (isDigit(String.fromCodePoint(first - 1))) first--;
  return code - ((code - first) % 10);
}

/** `separators` are by the number of digits to their right. They repeat if they are regular within `width` digits. */
export function grouped(digits: readonly string[], separators: ReadonlyMap<number, string>, width: number): string {
  const [size, sign] = [...separators].reduce((a, b) => (b[0] < a[0] ? b : a), [Infinity, '']);
  const isRegular =
    [...separators].every(([at, each]) => at % size === 0 && each === sign) &&
    separators.size >= Math.floor((width - 1) / size);
  const after = (right: number): string =>
    right === 0 ? '' : isRegular ? (right % size === 0 ? sign : '') : (separators.get(right) ?? '');
  return digits.map((digit, at) => digit + after(digits.length - 1 - at)).join('');
}

function decimalDigits(value: bigint, token: string, least: number, code: string): string {
  const characters = [...token];
  const digits = characters.filter(isDigit);
  const zero = zeroOf(digits[0]);
  const shape = characters
    .map((each) => (isDigit(each) ? '0' : each === '#' ? each : /[\p{L}\p{N}]/u.test(each) ? 'x' : ','))
    .join('');
  if (/x|^,|,$|,,|0,?#/.test(shape) || digits.some((digit) => zeroOf(digit) !== zero))
    fail(code, `"${excerpt(token)}" is not a pattern of digits.`);
  const separators = new Map<number, string>();
  let width = 0;
  for (let at = shape.length - 1; at >= 0; at--) {
    if (shape[at] === ',') separators.set(width, characters[at]);
    else width++;
  }
  return grouped(
    Array.from(String(value).padStart(Math.max(digits.length, least), '0'), (digit) =>
      String.fromCodePoint(zero + Number(digit)),
    ),
    separators,
    width,
  );
}

/** `value` is not negative. `code` is the error for a token that is not valid. */
export function formatToken(value: bigint, token: string, isOrdinal: boolean, code: string, least = 0): string {
  const small = value < 1e15 ? Number(value) : NaN;
  const cased = (text: string): string =>
    token === token.toUpperCase()
      ? text.toUpperCase()
      : token === 'Ww'
        ? text.replace(/\b(?!and)[a-z]/g, (letter) => letter.toUpperCase())
        : text;
  if (/^[aA]$/.test(token) && small > 0) return cased(alphabetic(small));
  if (/^[iI]$/.test(token) && small > 0 && small < 10_000) return cased(roman(small));
  if (/^(?:w|W|Ww)$/.test(token) && small >= 0)
    return cased(
      words(small).replace(/[a-z]+$/, (last) =>
        isOrdinal ? (ORDINALS[last] ?? `${last.replace(/y$/, 'ie')}th`) : last,
      ),
    );
  const suffix = (value % 100n) / 10n === 1n ? 'th' : (['th', 'st', 'nd', 'rd'].at(Number(value % 10n)) ?? 'th');
  return decimalDigits(value, isDigit(token) ? token : '1', least, code) + (isOrdinal ? suffix : '');
}

function formatInteger(value: Integer | undefined, picture: string): string {
  if (value === undefined) return '';
  const split = picture.lastIndexOf(';');
  const [token, modifier] = split < 0 ? [picture, ''] : [picture.slice(0, split), picture.slice(split + 1)];
  if (token === '' || !/^(?:[co](?:\(.+\))?)?[at]?$/.test(modifier))
    fail('FODF1310', `"${excerpt(picture)}" is not a picture for an integer.`);
  return (
    (value < 0 ? '-' : '') +
    formatToken(BigInt(value < 0 ? -value : value), token, modifier.startsWith('o'), 'FODF1310')
  );
}

export const FORMAT_INTEGER = [
  define('format-integer(value: integer?, picture: string, language?: string?): string', formatInteger),
];
