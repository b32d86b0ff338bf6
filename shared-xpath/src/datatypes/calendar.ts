// Dates, times and durations. Their order is partial: a comparison gives NaN where there is none.
import { compareOrdered, trimFraction } from './decimal';
import type { XsdVersion } from './version';

const YEAR = '(?<year>-?(?:[1-9]\\d{3,}|0(?!000)\\d{3}))';
const MONTH = '(?<month>0[1-9]|1[0-2])';
const DAY = '(?<day>0[1-9]|[12]\\d|3[01])';
const TIME = '(?<time>(?:[01]\\d|2[0-3]):[0-5]\\d:[0-5]\\d|24:00:00(?!\\.0*[1-9]))(?:\\.(?<fraction>\\d+))?';
const ZONE = '(?<zone>Z|[+-](?:(?:0\\d|1[0-3]):[0-5]\\d|14:00))?';

const FORMS = {
  dateTime: `${YEAR}-${MONTH}-${DAY}T${TIME}`,
  date: `${YEAR}-${MONTH}-${DAY}`,
  time: TIME,
  gYearMonth: `${YEAR}-${MONTH}`,
  gYear: YEAR,
  gMonthDay: `--${MONTH}-${DAY}`,
  gDay: `---${DAY}`,
  gMonth: `--${MONTH}`,
};

export type CalendarName = keyof typeof FORMS;
export type Fields = Partial<Record<string, string>>;

/** A point in time: whole seconds, and the digits of their fraction. */
interface Instant {
  readonly seconds: bigint;
  readonly fraction: string;
  readonly hasZone: boolean;
}

export interface Ordered {
  readonly isValid: (text: string) => boolean;
  readonly canonical: (text: string) => string;
  readonly comparer: (bound: string) => (text: string) => number;
}

const SECONDS_A_DAY = 86_400n;
const FURTHEST_ZONE = 14n * 3600n;
/** Stands in for a missing year. It is a leap year, so that --02-29 exists. */
const SOME_YEAR = '1972';
/** Part 2, 5.4 lets a processor set a limit. Arithmetic on longer numbers would let a document waste time. */
const LONGEST_VALUE = 1000;

export function daysIn(year: string, month: number): number {
  if (month !== 2) return [4, 6, 9, 11].includes(month) ? 30 : 31;
  const cycle = Number(year.slice(-4));
  return cycle % 4 === 0 && (cycle % 100 !== 0 || cycle % 400 === 0) ? 29 : 28;
}

const floorDivide = (a: bigint, b: bigint): bigint => (a >= 0n ? a : a - b + 1n) / b;

/** The number of the first day of a month, which counts from January of the year 0. */
export function firstDayOf(months: bigint): bigint {
  // Years that start in March have their leap day last.
  const year = floorDivide(months - 2n, 12n);
  const leapDays = floorDivide(year, 4n) - floorDivide(year, 100n) + floorDivide(year, 400n);
  return year * 365n + leapDays + (153n * (months - 2n - year * 12n) + 2n) / 5n;
}

function secondsOf(clock: string): number {
  const [hours, minutes, seconds = 0] = clock.split(':').map(Number);
  return hours * 3600 + minutes * 60 + seconds;
}

function instantOf({ year = SOME_YEAR, month = '1', day, time = '0:0', fraction = '', zone }: Fields): Instant {
  const days = firstDayOf(BigInt(year) * 12n + BigInt(month) - 1n) + BigInt(day ?? '1');
  const offset = zone === undefined || zone === 'Z' ? 0 : secondsOf(zone.slice(1)) * (zone.startsWith('-') ? -1 : 1);
  // Without a date, 24:00:00 is 00:00:00.
  const clock = day === undefined ? secondsOf(time) % Number(SECONDS_A_DAY) : secondsOf(time);
  const seconds = days * SECONDS_A_DAY + BigInt(clock - offset);
  return { seconds, fraction: trimFraction(fraction), hasZone: zone !== undefined };
}

// 3.2.7.4 Order relation on dateTime
function compareInstants(a: Instant, b: Instant): number {
  const shifted = (by: bigint): number =>
    compareOrdered(a.seconds + by, b.seconds) || compareOrdered(a.fraction, b.fraction);
  if (a.hasZone === b.hasZone) return shifted(0n);
  return shifted(FURTHEST_ZONE) < 0 ? -1 : shifted(-FURTHEST_ZONE) > 0 ? 1 : NaN;
}

const formOf = (name: CalendarName, version: XsdVersion): RegExp =>
  new RegExp(`^${version === '1.0' ? FORMS[name] : FORMS[name].replace('0(?!000)', '0')}${ZONE}$`);

/** Reads the fields of a value, or gives undefined for an invalid one. The year 0000 exists, as in XML Schema 1.1. */
export function calendarReader(name: CalendarName): (text: string) => Fields | undefined {
  const form = formOf(name, '1.1');
  return (text) => {
    const fields: Fields | undefined = text.length > LONGEST_VALUE ? undefined : form.exec(text)?.groups;
    const { year = SOME_YEAR, month = '1', day = '1' } = fields ?? {};
    return Number(day) <= daysIn(year, Number(month)) ? fields : undefined;
  };
}

export function calendarType(name: CalendarName, version: XsdVersion = '1.0'): Ordered {
  const form = formOf(name, version);
  // In 1.0 a time recurs every day, and in 1.1 it lies on one.
  const recurs = name === 'time' && version === '1.0';
  const fieldsOf = (text: string): Fields => form.exec(text)?.groups ?? {};
  return {
    isValid(text) {
      if (text.length > LONGEST_VALUE || !form.test(text)) return false;
      if (!/-(?:29|3[01])/.test(text)) return true;
      const { year = SOME_YEAR, month = '1', day = '1' } = fieldsOf(text);
      return Number(day) <= daysIn(year, Number(month));
    },
    canonical(text) {
      const { seconds, fraction, hasZone } = instantOf(fieldsOf(text));
      return `${recurs ? seconds % SECONDS_A_DAY : seconds}.${fraction}${hasZone ? 'Z' : ''}`;
    },
    comparer(bound) {
      const instant = instantOf(fieldsOf(bound));
      return (text) => compareInstants(instantOf(fieldsOf(text)), instant);
    },
  };
}

const DURATION =
  /^(-?)P(?!$)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?!$)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)(?:\.(\d+))?S)?)?$/;

/** 3.2.6.2: the months from which durations differ most. */
const REFERENCE_MONTHS = [1696n * 12n + 8n, 1697n * 12n + 1n, 1903n * 12n + 2n, 1903n * 12n + 6n];

/** `ticks` counts seconds with `scale` decimal places. */
interface Duration {
  readonly months: bigint;
  readonly ticks: bigint;
  readonly scale: bigint;
}

export function durationOf(text: string): Duration {
  const [, minus, ...parts] = DURATION.exec(text) ?? [];
  const [years, months, days, hours, minutes, seconds] = parts.map((part: string | undefined) => BigInt(part ?? 0));
  const fraction = trimFraction(parts.at(6) ?? '');
  const sign = minus === '' ? 1n : -1n;
  const whole = ((days * 24n + hours) * 60n + minutes) * 60n + seconds;
  return {
    months: sign * (years * 12n + months),
    ticks: sign * BigInt(`${whole}${fraction}`),
    scale: BigInt(fraction.length),
  };
}

function compareDurations(a: Duration, b: Duration): number {
  const end = (from: bigint, { months, ticks, scale }: Duration, otherScale: bigint): bigint =>
    (firstDayOf(from + months) * SECONDS_A_DAY * 10n ** scale + ticks) * 10n ** otherScale;
  const orders = REFERENCE_MONTHS.map((from) => compareOrdered(end(from, a, b.scale), end(from, b, a.scale)));
  return orders.every((order) => order === orders[0]) ? orders[0] : NaN;
}

export const durationType: Ordered = {
  isValid: (text) => text.length <= LONGEST_VALUE && DURATION.test(text),
  canonical(text) {
    const { months, ticks, scale } = durationOf(text);
    return `${months}M${ticks}/${scale}`;
  },
  comparer(bound) {
    const duration = durationOf(bound);
    return (text) => compareDurations(durationOf(text), duration);
  },
};
