// Functions and Operators, 8 and 9: durations, dates and times.
import { excerpt } from '@xylem/parser/diagnostics';
import { Decimal } from '../datatypes/exact-decimal';
import { Duration, Moment } from '../model/calendar';
import type { Context } from '../model/context';
import { fail } from '../model/errors';
import { integer } from '../model/items';
import { define, withContext } from './define';

export const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);
export const WEEKDAYS = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ');

const zoneDuration = (zone: number | undefined): Duration | undefined =>
  zone === undefined ? zone : new Duration(0, Decimal.of(zone * 60));
const now = ({ session }: Context): Moment => Moment.fromDate(session.now, session.timezone);

function zoneOf({ seconds }: Duration): number {
  const minutes = seconds.toNumber() / 60;
  return Number.isInteger(minutes) && Math.abs(minutes) <= 14 * 60
    ? minutes
    : fail('FODT0003', 'A timezone is whole minutes, and at most 14 hours.');
}

function combine(date: Moment, time?: Moment): Moment | undefined {
  if (time === undefined) return undefined;
  const zone = date.zone ?? time.zone;
  if (zone !== (time.zone ?? zone)) fail('FORG0008', 'The date and the time have different timezones.');
  return new Moment(date.year, date.month, date.day, time.clock, zone);
}

const ZONES: Readonly<Partial<Record<string, number>>> = {
  ut: 0,
  utc: 0,
  gmt: 0,
  est: -5,
  edt: -4,
  cst: -6,
  cdt: -5,
  mst: -7,
  mdt: -6,
  pst: -8,
  pdt: -7,
};

// 9.9.1. White space is single by the time that these apply.
function ietfForms(): RegExp[] {
  const zoneName = Object.keys(ZONES).join('|');
  const weekday = `(?:(?:${WEEKDAYS.flatMap((day) => [day, day.slice(0, 3)]).join('|')}),? )?`;
  const [month, day, year, dash] = [
    `(?<month>${MONTHS.map((name) => name.slice(0, 3)).join('|')})`,
    '(?<day>\\d\\d?)',
    '(?<year>\\d\\d(?:\\d\\d)?)',
    '(?: | ?- ?)',
  ];
  const zone = `(?: ?(?:(?<zone>${zoneName})|(?<sign>[+-])(?<hours>\\d\\d?):?(?<minutes>\\d\\d)?(?: ?\\( ?(?:${zoneName}) ?\\))?))?`;
  const time = `(?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>\\d\\d(?:\\.\\d+)?))?${zone}`;
  return [`${day}${dash}${month}${dash}${year} ${time}`, `${month}${dash}${day} ${time} ${year}`].map(
    (form) => new RegExp(`^ ?${weekday}${form} ?$`, 'i'),
  );
}

function parseIetfDate(text: string): Moment {
  const spaced = text.replace(/[ \t\r\n]+/g, ' ').replace(/([+-])(\d)(\d\d)(?=$| ?\(| \d+ ?$| $)/, '$10$2$3');
  const fields: Partial<Record<string, string>> =
    ietfForms()
      .map((form) => form.exec(spaced)?.groups)
      .find(Boolean) ?? {};
  const {
    year = '',
    month = '',
    day = '',
    hour = '',
    minute = '',
    second = '00',
    zone = 'ut',
    sign,
    hours = '',
    minutes = '00',
  } = fields;
  const two = (digits: string | number): string => String(digits).padStart(2, '0');
  const monthNumber = MONTHS.findIndex((name) => name.slice(0, 3).toLowerCase() === month.toLowerCase()) + 1;
  const offset =
    sign === undefined ? `-${two(-(ZONES[zone.toLowerCase()] ?? 0))}:00` : `${sign}${two(hours)}:${minutes}`;
  const lexical = `${year.padStart(4, '19')}-${two(monthNumber)}-${two(day)}T${two(hour)}:${minute}:${second}${offset}`;
  return (
    Moment.parse(lexical, 'dateTime') ?? fail('FORG0010', `"${excerpt(text)}" is not a date as the IETF writes them.`)
  );
}

const DATE_PARTS = [
  ['year', 'year'],
  ['month', 'month'],
  ['day', 'day'],
] as const;
const TIME_PARTS = [
  ['hours', 'hour'],
  ['minutes', 'minute'],
  ['seconds', 'second'],
] as const;

export const DATES = [
  ...['years', 'months', 'days', 'hours', 'minutes', 'seconds'].map((name, at) =>
    define(
      `${name}-from-duration(value: duration?): ${name === 'seconds' ? 'decimal' : 'integer'}?`,
      (duration: Duration) => {
        const part = duration.parts()[at];
        return typeof part === 'bigint' ? integer(part) : part;
      },
    ),
  ),
  ...(['dateTime', 'date', 'time'] as const).flatMap((type) => [
    ...[...(type === 'time' ? [] : DATE_PARTS), ...(type === 'date' ? [] : TIME_PARTS)].map(([name, field]) =>
      define(
        `${name}-from-${type}(value: ${type}?): ${field === 'second' ? 'decimal' : 'integer'}?`,
        (moment: Moment) => moment[field],
      ),
    ),
    define(`timezone-from-${type}(value: ${type}?): dayTimeDuration?`, ({ zone }: Moment) => zoneDuration(zone)),
    withContext(
      `adjust-${type}-to-timezone(value: ${type}?, timezone?: dayTimeDuration?): ${type}?`,
      ({ session }, moment: Moment, ...given: (Duration | undefined)[]) =>
        moment.inZone(given.length === 0 ? session.timezone : given[0] && zoneOf(given[0])).narrowed(type),
    ),
    withContext(`current-${type}(): ${type === 'dateTime' ? 'dateTimeStamp' : type}`, (context) =>
      now(context).narrowed(type),
    ),
  ]),
  define('dateTime(date: date?, time: time?): dateTime?', combine),
  withContext('implicit-timezone(): dayTimeDuration', ({ session }) => zoneDuration(session.timezone)),
  define('parse-ietf-date(value: string?): dateTime?', parseIetfDate),
];
