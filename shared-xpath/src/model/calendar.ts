// Dates, times and durations as values that can be computed with.
import {
  type CalendarName,
  calendarReader,
  daysIn,
  durationOf,
  durationType,
  type Fields,
  firstDayOf,
} from '../datatypes/calendar';
import { Decimal } from '../datatypes/exact-decimal';
import { LAST_YEAR } from '../limits';
import { fail } from './errors';
import type { Family } from './types';

export const SECONDS_A_DAY = 86_400;
const DAY = Decimal.of(SECONDS_A_DAY);
const LONGEST_DURATION = Decimal.of(2n ** 63n * 86_400n);
export const pad = (value: number, width = 2): string => String(value).padStart(width, '0');
export const dayNumber = (year: number, month: number, day: number): number =>
  Number(firstDayOf(BigInt(year * 12 + month - 1))) + day - 1;

export function zoneText(zone: number | undefined): string {
  if (zone === undefined) return '';
  return zone === 0
    ? 'Z'
    : `${zone < 0 ? '-' : '+'}${pad(Math.trunc(Math.abs(zone) / 60))}:${pad(Math.abs(zone) % 60)}`;
}

function checkYear(year: number): void {
  if (!(Math.abs(year) <= LAST_YEAR)) fail('FODT0001', `A year cannot be beyond ${LAST_YEAR}.`);
}

const readers = new Map<Family, (text: string) => Fields | undefined>();

/** A value of any of the eight calendar types. The fields that its type lacks are those of 1972-01-01T00:00:00. */
export class Moment {
  constructor(
    readonly year: number,
    readonly month: number,
    readonly day: number,
    /** Seconds since midnight. */
    readonly clock: Decimal,
    /** Minutes east of UTC. */
    readonly zone: number | undefined,
  ) {
    checkYear(year);
  }

  static parse(text: string, family: Family): Moment | undefined {
    if (!readers.has(family)) readers.set(family, calendarReader(family as CalendarName));
    const fields = readers.get(family)?.(text);
    if (fields === undefined) return undefined;
    const { year = '1972', month = '1', day = '1', time = '0:0:0', fraction = '', zone } = fields;
    const [hours, minutes, seconds] = time.split(':').map(Number);
    const offset =
      zone === undefined
        ? undefined
        : zone === 'Z'
          ? 0
          : (Number(zone.slice(1, 3)) * 60 + Number(zone.slice(4))) * (zone[0] === '-' ? -1 : 1) + 0;
    const clock = Decimal.parse(`${(hours % 24) * 3600 + minutes * 60 + seconds}.${fraction}`);
    const moment = new Moment(Number(year) + 0, Number(month), Number(day), clock, offset);
    return hours === 24 && family !== 'time' ? moment.plusSeconds(DAY) : moment;
  }

  static fromDate(date: Date, zone: number): Moment {
    return new Moment(1970, 1, 1, Decimal.ZERO, zone).plusSeconds(
      new Decimal(BigInt(date.getTime() + zone * 60_000), 3),
    );
  }

  get hour(): number {
    return Math.floor(Number(this.clock.toBigInt()) / 3600);
  }

  get minute(): number {
    return Math.floor(Number(this.clock.toBigInt()) / 60) % 60;
  }

  get second(): Decimal {
    return this.clock.remainder(Decimal.of(60));
  }

  /** Its place on the time line, in seconds. */
  instant(implicitZone: number): Decimal {
    const midnight = BigInt(dayNumber(this.year, this.month, this.day)) * DAY.units;
    return this.clock.plus(Decimal.of(midnight - BigInt((this.zone ?? implicitZone) * 60)));
  }

  plusSeconds(seconds: Decimal): Moment {
    const total = this.clock.plus(seconds);
    const days = total.quotient(DAY, 'floor');
    const target = dayNumber(this.year, this.month, this.day) + Number(days);
    checkYear(Math.trunc(target / 366));
    let months = Math.floor(target / 30.436875) + 3;
    while (dayNumber(0, months + 1, 1) > target) months--;
    const year = Math.floor(months / 12);
    return new Moment(
      year,
      months - year * 12 + 1,
      target - dayNumber(0, months + 1, 1) + 1,
      total.minus(Decimal.of(days * DAY.units)),
      this.zone,
    );
  }

  plusMonths(count: number): Moment {
    const months = this.year * 12 + this.month - 1 + count;
    const year = Math.floor(months / 12);
    const month = months - year * 12 + 1;
    return new Moment(year, month, Math.min(this.day, daysIn(String(Math.abs(year)), month)), this.clock, this.zone);
  }

  /** The same instant in another zone, or the same fields where either zone is absent. */
  inZone(zone: number | undefined): Moment {
    const { year, month, day, clock } =
      zone === undefined || this.zone === undefined ? this : this.plusSeconds(Decimal.of((zone - this.zone) * 60));
    return new Moment(year, month, day, clock, zone);
  }

  /** With only the fields of that type. */
  narrowed(family: Family): Moment {
    const has = (part: string): boolean => family.startsWith('date') || family.includes(part);
    const clock = family === 'dateTime' || family === 'time' ? this.clock : Decimal.ZERO;
    return new Moment(
      has('Year') ? this.year : 1972,
      has('Month') ? this.month : 1,
      has('Day') ? this.day : 1,
      clock,
      this.zone,
    );
  }

  format(family: Family): string {
    const [year, month, day] = [
      (this.year < 0 ? '-' : '') + pad(Math.abs(this.year), 4),
      pad(this.month),
      pad(this.day),
    ];
    const date = `${year}-${month}-${day}`;
    const time = `${pad(this.hour)}:${pad(this.minute)}:${String(this.second).replace(/^\d(?!\d)/, '0$&')}`;
    const forms: Partial<Record<Family, string>> = {
      date,
      time,
      gYear: year,
      gYearMonth: `${year}-${month}`,
      gMonth: `--${month}`,
      gMonthDay: `--${month}-${day}`,
      gDay: `---${day}`,
    };
    return (forms[family] ?? `${date}T${time}`) + zoneText(this.zone);
  }
}

export class Duration {
  constructor(
    readonly months: number,
    readonly seconds: Decimal,
  ) {
    if (!Number.isSafeInteger(months) || seconds.abs().compare(LONGEST_DURATION) >= 0)
      fail('FODT0002', 'The duration is too long.');
  }

  static parse(text: string, family: Family): Duration | undefined {
    const isMisfit =
      family === 'yearMonthDuration' ? /[DT]/.test(text) : family === 'dayTimeDuration' && /^[^T]*[YM]/.test(text);
    if (isMisfit || !durationType.isValid(text)) return undefined;
    const { months, ticks, scale } = durationOf(text);
    return new Duration(Number(months), new Decimal(ticks, Number(scale)));
  }

  narrowed(family: Family): Duration {
    return new Duration(
      family === 'dayTimeDuration' ? 0 : this.months,
      family === 'yearMonthDuration' ? Decimal.ZERO : this.seconds,
    );
  }

  /** Years, months, days, hours, minutes and seconds, each with the sign of the whole. */
  parts(): [bigint, bigint, bigint, bigint, bigint, Decimal] {
    const [months, whole] = [BigInt(this.months), this.seconds.toBigInt()];
    return [
      months / 12n,
      months % 12n,
      whole / 86_400n,
      (whole / 3600n) % 24n,
      (whole / 60n) % 60n,
      this.seconds.remainder(Decimal.of(60)),
    ];
  }

  format(family: Family): string {
    const parts = this.parts().map((part, at) =>
      String(part) === '0' ? '' : String(part).replace('-', '') + 'YMDHMS'[at],
    );
    const [date, time] = [parts.slice(0, 3).join(''), parts.slice(3).join('')];
    if (date + time === '') return family === 'yearMonthDuration' ? 'P0M' : 'PT0S';
    return `${this.months < 0 || this.seconds.sign < 0 ? '-' : ''}P${date}${time && 'T'}${time}`;
  }
}
