// Arithmetic on decimals of any size.
import { trimFraction } from './decimal';

export type Rounding = 'floor' | 'ceiling' | 'down' | 'half-up' | 'half-even';

/** The significant digits that a quotient keeps at least, when it does not end. */
const QUOTIENT_DIGITS = 18;
const POWERS = Array.from({ length: 40 }, (_, exponent) => 10n ** BigInt(exponent));
const tenTo = (exponent: number): bigint => POWERS.at(exponent) ?? 10n ** BigInt(exponent);
const magnitude = (value: bigint): bigint => (value < 0n ? -value : value);

function divide(dividend: bigint, divisor: bigint, rounding: Rounding): bigint {
  if (divisor < 0n) return divide(-dividend, -divisor, rounding);
  const [quotient, rest] = [dividend / divisor, dividend % divisor];
  if (rest === 0n || rounding === 'down') return quotient;
  const floor = rest < 0n ? quotient - 1n : quotient;
  if (rounding === 'floor') return floor;
  if (rounding === 'ceiling') return floor + 1n;
  const twice = (rest < 0n ? rest + divisor : rest) * 2n;
  if (twice !== divisor) return twice < divisor ? floor : floor + 1n;
  return rounding === 'half-even' && floor % 2n === 0n ? floor : floor + 1n;
}

/** `units` × 10^−`scale`, where `scale` is never negative. */
export class Decimal {
  static readonly ZERO = new Decimal(0n, 0);

  constructor(
    readonly units: bigint,
    readonly scale: number,
  ) {}

  /** The text must pass `isDecimal`. */
  static parse(text: string): Decimal {
    const point = text.indexOf('.');
    const fraction = point < 0 ? '' : trimFraction(text.slice(point + 1));
    const digits = point < 0 ? text : text.slice(0, point) + fraction;
    return new Decimal(digits.length < 16 ? BigInt(Number(digits) || 0) : BigInt(digits), fraction.length);
  }

  /** An integer, or the shortest decimal that reads back as this finite number. */
  static of(value: number | bigint): Decimal {
    if (typeof value === 'bigint' || Number.isSafeInteger(value)) return new Decimal(BigInt(value), 0);
    const [mantissa, exponent = '0'] = String(value).split('e');
    return Decimal.parse(mantissa).shift(Number(exponent));
  }

  /** Every digit of a finite binary number. */
  static exactly(value: number): Decimal {
    let scale = 0;
    for (; !Number.isInteger(value); scale++) value *= 2;
    return new Decimal(BigInt(value) * 5n ** BigInt(scale), scale);
  }

  get sign(): number {
    return this.units < 0n ? -1 : this.units > 0n ? 1 : 0;
  }

  /** Multiplied by 10^`places`. */
  shift(places: number): Decimal {
    const scale = this.scale - places;
    return scale >= 0 ? new Decimal(this.units, scale) : new Decimal(this.units * tenTo(-scale), 0);
  }

  negated(): Decimal {
    return new Decimal(-this.units, this.scale);
  }

  abs(): Decimal {
    return this.units < 0n ? this.negated() : this;
  }

  plus(other: Decimal): Decimal {
    const scale = Math.max(this.scale, other.scale);
    return new Decimal(this.unitsAt(scale) + other.unitsAt(scale), scale);
  }

  minus(other: Decimal): Decimal {
    return this.plus(other.negated());
  }

  times(other: Decimal): Decimal {
    return new Decimal(this.units * other.units, this.scale + other.scale);
  }

  dividedBy(other: Decimal): Decimal {
    const common = Math.max(this.scale, other.scale);
    const [dividend, divisor] = [this.unitsAt(common), other.unitsAt(common)];
    if (dividend % divisor === 0n) return new Decimal(dividend / divisor, 0);
    const leadingZeros = String(magnitude(divisor)).length - String(magnitude(dividend)).length;
    const scale = Math.max(QUOTIENT_DIGITS + Math.max(0, leadingZeros - 1), this.scale + leadingZeros);
    let [units, kept] = [divide(dividend * tenTo(scale), divisor, 'half-even'), scale];
    for (; kept > 0 && units % 10n === 0n; kept--) units /= 10n;
    return new Decimal(units, kept);
  }

  quotient(other: Decimal, rounding: Rounding = 'down'): bigint {
    const scale = Math.max(this.scale, other.scale);
    return divide(this.unitsAt(scale), other.unitsAt(scale), rounding);
  }

  /** It has the sign of the dividend. */
  remainder(other: Decimal): Decimal {
    const scale = Math.max(this.scale, other.scale);
    return new Decimal(this.unitsAt(scale) % other.unitsAt(scale), scale);
  }

  compare(other: Decimal): number {
    const scale = Math.max(this.scale, other.scale);
    const a = this.unitsAt(scale);
    const b = other.unitsAt(scale);
    return a < b ? -1 : a > b ? 1 : 0;
  }

  /** To `places` digits after the point, or before it when that is negative. */
  round(places: number, rounding: Rounding): Decimal {
    if (places >= this.scale) return this;
    if (places < 0 && -places > String(this.units).length + 1) return Decimal.ZERO;
    return new Decimal(divide(this.units, tenTo(this.scale - places), rounding), 0).shift(-places);
  }

  toBigInt(rounding: Rounding = 'down'): bigint {
    return divide(this.units, tenTo(this.scale), rounding);
  }

  toNumber(): number {
    const units = Number(this.units);
    // One division of two exact numbers rounds correctly.
    return Number.isSafeInteger(units) && this.scale < 23 ? units / Number(POWERS[this.scale]) : Number(String(this));
  }

  toString(): string {
    if (this.scale === 0) return String(this.units);
    const digits = String(magnitude(this.units)).padStart(this.scale + 1, '0');
    const fraction = trimFraction(digits.slice(-this.scale));
    return `${this.units < 0n ? '-' : ''}${digits.slice(0, -this.scale)}${fraction && '.'}${fraction}`;
  }

  private unitsAt(scale: number): bigint {
    return scale === this.scale ? this.units : this.units * tenTo(scale - this.scale);
  }
}
