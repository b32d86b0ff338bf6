// Decimals of any size, kept as text so that they stay exact.

const enum Code {
  Plus = 0x2b,
  Minus = 0x2d,
  Point = 0x2e,
  Zero = 0x30,
  Nine = 0x39,
}

function isNumeral(text: string, points: number): boolean {
  const first = text.length > 0 ? text.charCodeAt(0) : 0;
  let digits = 0;
  for (let at = first === Code.Plus || first === Code.Minus ? 1 : 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code >= Code.Zero && code <= Code.Nine) digits++;
    else if (code !== Code.Point || points-- === 0) return false;
  }
  return digits > 0;
}

export const isDecimal = (text: string): boolean => isNumeral(text, 1);
export const isInteger = (text: string): boolean => isNumeral(text, 0);

/** Without the zeros that end it. A regular expression would take quadratic time over this. */
export function trimFraction(digits: string): string {
  let end = digits.length;
  while (end > 0 && digits.charCodeAt(end - 1) === Code.Zero) end--;
  return digits.slice(0, end);
}

/** The significant digits on each side of the point. */
function partsOf(text: string): { sign: number; whole: string; fraction: string } {
  const [before, after = ''] = text.split('.');
  const [whole, fraction] = [before.replace(/^[+-]?0*/, ''), trimFraction(after)];
  return { sign: whole === '' && fraction === '' ? 0 : text.startsWith('-') ? -1 : 1, whole, fraction };
}

export function canonicalDecimal(text: string): string {
  const { sign, whole, fraction } = partsOf(text);
  return `${sign < 0 ? '-' : ''}${whole}.${fraction}`;
}

export const compareOrdered = <T extends string | number | bigint>(a: T, b: T): number => (a < b ? -1 : a > b ? 1 : 0);

/** `Number` is a call into the engine, which a few digits do not need. */
function roundedValue(text: string): number {
  let value = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code < Code.Zero || code > Code.Nine || at >= 9) return Number(text);
    value = 10 * value + code - Code.Zero;
  }
  return value;
}

export function decimalComparer(bound: string): (text: string) => number {
  const [rounded, exact] = [Number(bound), partsOf(bound)];
  return (text) => {
    // Rounding keeps the order, so only a tie needs the digits.
    const rough = compareOrdered(roundedValue(text), rounded);
    if (rough !== 0 || text === bound) return rough;
    const { sign, whole, fraction } = partsOf(text);
    const bySize = whole.length - exact.whole.length || compareOrdered(whole + fraction, exact.whole + exact.fraction);
    return sign === exact.sign ? sign * bySize : sign - exact.sign;
  };
}

export function fractionDigits(text: string): number {
  const point = text.indexOf('.');
  let end = text.length;
  while (point >= 0 && text.charCodeAt(end - 1) === Code.Zero) end--;
  return point < 0 ? 0 : end - point - 1;
}

export function totalDigits(text: string): number {
  const { whole, fraction } = partsOf(text);
  return whole.length + fraction.length;
}
