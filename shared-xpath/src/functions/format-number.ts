// Functions and Operators, 4.7: Formatting numbers, with the default decimal format.
import { excerpt } from '@xylem/parser/diagnostics';
import { fail } from '../model/errors';
import { type AtomicValue, double, isNaNValue, toDecimal, toNumber, Typed } from '../model/items';
import { define } from './define';
import { grouped } from './format-integer';

const count = (text: string, kind: RegExp): number => text.match(kind)?.length ?? 0;

/** The number of digit signs before each grouping separator. */
function separatorsIn(characters: readonly string[]): Map<number, string> {
  const separators = new Map<number, string>();
  characters.forEach((character, at) => character === ',' && separators.set(at - separators.size, ','));
  return separators;
}

// 4.7.3 Syntax of the picture string
function partsOf(picture: string): Record<'prefix' | 'whole' | 'fraction' | 'exponent' | 'suffix', string> {
  const start = picture.search(/[\d#.,]/);
  const [active = '', whole = '', point = '', fraction = '', exponent = ''] =
    /^([\d#,]*)(\.?)([\d#,]*)(?:e(\d+))?/.exec(picture.slice(Math.max(start, 0))) ?? [];
  const [prefix, suffix] = [picture.slice(0, Math.max(start, 0)), picture.slice(start + active.length)];
  const scalings = count(prefix + suffix, /[%‰]/g) + Number(exponent !== '');
  const isWrong =
    !/[\d#]/.test(whole + fraction) ||
    /[\d#.,]/.test(suffix) ||
    scalings > 1 ||
    /,,|,$|\d,?#/.test(whole) ||
    /,,|^,|#,?\d/.test(fraction) ||
    (point === '' && fraction !== '');
  return isWrong
    ? fail('FODF1310', `"${excerpt(picture)}" is not a picture for a number.`)
    : { prefix, whole, fraction, exponent, suffix };
}

function formatNumber(given: AtomicValue | undefined, picture: string, format?: string): string {
  if (format) fail('FODF1280', `There is no decimal format named ${excerpt(format)}.`);
  const pictures = picture.split(';').map(partsOf);
  if (pictures.length > 2) fail('FODF1310', 'A picture has at most one ";".');
  const value = given ?? double(NaN);
  if (isNaNValue(value)) return 'NaN';
  const near = toNumber(value);
  const isNegative = near < 0 || Object.is(near, -0);
  const { prefix, whole, fraction, exponent, suffix } = isNegative
    ? (pictures.at(1) ?? { ...pictures[0], prefix: `-${pictures[0].prefix}` })
    : pictures[0];
  const shift = (prefix + suffix).includes('%') ? 2 : (prefix + suffix).includes('‰') ? 3 : 0;
  if (value instanceof Typed && value.type.family !== 'integer' && !Number.isFinite(near * 10 ** shift))
    return `${prefix}Infinity${suffix}`;

  // 4.7.4 Analyzing the picture string
  const scaling = count(whole, /\d/g);
  let [leastWhole, leastFraction, mostFraction] = [scaling, count(fraction, /\d/g), count(fraction, /[\d#]/g)];
  if (leastWhole === 0 && mostFraction === 0) {
    if (exponent === '') leastWhole = 1;
    else leastFraction = mostFraction = 1;
  }
  if (exponent !== '' && leastWhole === 0 && whole.includes('#')) leastWhole = 1;
  if (leastWhole === 0 && leastFraction === 0) leastFraction = 1;

  // 4.7.5 Formatting the number
  const size = toDecimal(value).abs().shift(shift);
  const power = exponent === '' || size.sign === 0 ? 0 : String(size.units).length - size.scale - scaling;
  const [before, after = ''] = String(size.shift(-power).round(mostFraction, 'half-even')).split('.');
  const wholeText = grouped(
    [...before.replace(/^0$/, '').padStart(leastWhole, '0')],
    separatorsIn([...whole].reverse()),
    count(whole, /[\d#]/g),
  );
  const breaks = separatorsIn([...fraction]);
  const fractionText = Array.from(after.padEnd(leastFraction, '0'), (digit, at) => (breaks.get(at) ?? '') + digit).join(
    '',
  );
  const exponentText = exponent && `e${power < 0 ? '-' : ''}${String(Math.abs(power)).padStart(exponent.length, '0')}`;
  return `${prefix}${wholeText}${fractionText && '.'}${fractionText}${exponentText}${suffix}`;
}

export const FORMAT_NUMBER = [
  define('format-number(value: numeric?, picture: string, format?: string?): string', formatNumber),
];
