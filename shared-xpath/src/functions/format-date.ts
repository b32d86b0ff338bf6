// Functions and Operators, 9.8: Formatting dates and times, in English and the Gregorian calendar.
import { excerpt } from '@xylem/parser/diagnostics';
import { isQName } from '@xylem/parser/syntax';
import { Decimal } from '../datatypes/exact-decimal';
import { dayNumber, type Moment, pad } from '../model/calendar';
import type { Context } from '../model/context';
import { fail } from '../model/errors';
import { MONTHS, WEEKDAYS } from './dates';
import { withContext } from './define';
import { formatToken, isDigit, zeroOf } from './format-integer';

const CODE = 'FOFD1340';
const DEFAULT_TOKENS: Readonly<Partial<Record<string, string>>> = {
  F: 'n',
  P: 'n',
  C: 'n',
  E: 'n',
  m: '01',
  s: '01',
  Z: '01:01',
  z: '01:01',
};
const CALENDARS = 'AD AH AME AM AP AS BE CB CE CL CS EE FE ISO JE KE KY ME MS NS OS RS SE SH SS TE VE VS'.split(' ');
const SOME_MONDAY = dayNumber(2001, 1, 1);
const signsIn = (token: string): string[] => [...token].filter((each) => each === '#' || isDigit(each));

/** A component as a number, a name, or both. */
function componentOf(moment: Moment, letter: string): [number | undefined, string?] {
  const { year, month, day, hour } = moment;
  const days = dayNumber(year, month, day);
  const weekday = (((days - SOME_MONDAY) % 7) + 7) % 7;
  // A week belongs to the year and month of its Thursday.
  const thursday = (): Moment => moment.plusSeconds(Decimal.of((3 - weekday) * 86_400));
  switch (letter) {
    case 'Y':
      return [Math.abs(year)];
    case 'M':
      return [month, MONTHS[month - 1]];
    case 'D':
      return [day];
    case 'd':
      return [days - dayNumber(year, 1, 1) + 1];
    case 'F':
      return [weekday + 1, WEEKDAYS[weekday]];
    case 'W':
      return [Math.floor((days + 3 - weekday - dayNumber(thursday().year, 1, 1)) / 7) + 1];
    case 'w':
      return [Math.ceil(thursday().day / 7)];
    case 'H':
      return [hour];
    case 'h':
      return [hour % 12 || 12];
    case 'm':
      return [moment.minute];
    case 's':
      return [Number(moment.second.toBigInt())];
    case 'P':
      return [undefined, hour < 12 ? 'Am' : 'Pm'];
    case 'E':
      return [undefined, year > 0 ? 'AD' : 'BC'];
    default:
      return [undefined, 'AD'];
  }
}

// 9.8.4.6 Formatting timezones
function formatZone(zone: number | undefined, token: string, isZulu: boolean): string {
  if (zone === undefined) return token === 'Z' ? 'J' : '';
  const [hours, minutes] = [Math.trunc(Math.abs(zone) / 60), Math.abs(zone) % 60];
  if (token === 'Z' && minutes === 0 && hours <= 12) return (zone < 0 ? 'ZNOPQRSTUVWXY' : 'ZABCDEFGHIKLM')[hours];
  if (isZulu && zone === 0) return 'Z';
  const [, first = '00', separator = ':', second = '00'] = /^(\p{Nd}+)(\P{Nd}?)(\p{Nd}*)$/u.exec(token) ?? [];
  const digits = [...first];
  const number = (value: number, width: number): string => formatToken(BigInt(value), digits[0], false, CODE, width);
  const sign = zone < 0 ? '-' : '+';
  if (separator === '' && digits.length > 2) return sign + number(hours * 100 + minutes, digits.length);
  return (
    sign +
    number(hours, digits.length) +
    (second === '' && minutes === 0 ? '' : (separator || ':') + number(minutes, 2))
  );
}

// 9.8.4.5 Formatting fractional seconds
function formatFraction(moment: Moment, token: string, least: number | undefined, most: number | undefined): string {
  const pattern = isDigit(token) ? token : '1';
  const reversed = [...pattern].reverse().join('');
  formatToken(0n, reversed, false, CODE);
  const signs = signsIn(pattern);
  const mandatory = signs.filter(isDigit);
  const width = Math.max(least ?? 0, mandatory.length);
  const limit = Math.max(
    width,
    most === undefined ? (signs.length > 1 ? signs.length : Infinity) : Math.max(most, signs.length),
  );
  const digits = (String(moment.second).split('.').at(1) ?? '').slice(0, limit).replace(/0+$/, '').padEnd(width, '0');
  const [zero, template] = [zeroOf(mandatory[0]), [...pattern]];
  return Array.from(digits, (digit) => {
    const separator = template.length > 0 && signsIn(template[0]).length === 0 ? (template.shift() ?? '') : '';
    template.shift();
    return separator + String.fromCodePoint(zero + Number(digit));
  }).join('');
}

function formatMarker({ session }: Context, moment: Moment, type: string, marker: string): string {
  const wrong = (): never => fail(CODE, `[${excerpt(marker)}] is not a part of a date or time.`);
  const comma = marker.lastIndexOf(',');
  const [letter, presentation] = [marker.charAt(0), marker.slice(1, comma < 0 ? undefined : comma)];
  if (!/[YMDdFWwHhPmsfZzCE]/.test(letter)) wrong();
  if (type === 'date' ? 'HhPmsf'.includes(letter) : type === 'time' && 'YMDdFWwE'.includes(letter))
    fail('FOFD1350', `An xs:${type} has no [${letter}].`);
  const widths = comma < 0 ? [] : (/^(\*|\d+)(?:-(\*|\d+))?$/.exec(marker.slice(comma + 1))?.slice(1) ?? wrong());
  const [least, most] = [0, 1].map((at) => (/\d/.test(widths[at] ?? '') ? Number(widths[at]) : undefined));
  if (least === 0 || (most ?? Infinity) < (least ?? 1)) wrong();
  session.hold(least ?? 0);
  const modifier = presentation.length > 1 && /[atco]$/.test(presentation) ? presentation.slice(-1) : '';
  const token = presentation.slice(0, presentation.length - modifier.length) || (DEFAULT_TOKENS[letter] ?? '1');
  if (letter === 'f') return formatFraction(moment, token, least, most);
  if (letter === 'Z' || letter === 'z')
    return (
      (letter === 'z' && moment.zone !== undefined ? 'GMT' : '') + formatZone(moment.zone, token, modifier === 't')
    );
  const [number, name] = componentOf(moment, letter);
  const isNamed = /^(?:n|N|Nn)$/.test(token);
  if (number === undefined || (name !== undefined && isNamed)) {
    const full = name ?? '';
    const short = full.slice(0, most !== undefined && full.length > most && most > 3 && (least ?? 0) <= 3 ? 3 : most);
    return (token === 'N' ? short.toUpperCase() : token === 'Nn' ? short : short.toLowerCase()).padEnd(least ?? 0);
  }
  const kept = letter === 'Y' ? (most ?? (signsIn(token).length > 1 ? signsIn(token).length : Infinity)) : Infinity;
  const text = formatToken(
    BigInt(number % 10 ** kept),
    isNamed ? pad(1, DEFAULT_TOKENS[letter]?.length ?? 1) : token,
    modifier === 'o',
    CODE,
    least,
  );
  return isDigit(text) ? text : text.padEnd(least ?? 0);
}

export const FORMAT_DATE = ['dateTime', 'date', 'time'].map((type) =>
  withContext(
    `format-${type}(value: ${type}?, picture: string, language?: string?, calendar?: string?, place?: string?): string?`,
    (context, moment: Moment, picture: string, language?: string, calendar?: string) => {
      const name = calendar?.replace(/^Q\{\}/, '') || 'AD';
      if (!CALENDARS.includes(name) && !(name.includes(':') && isQName(name)) && !/^Q\{[^{}]+\}[^\d:]/.test(name))
        fail(CODE, `There is no calendar ${excerpt(name)}.`);
      const fallbacks =
        (language && !/^en\b/i.test(language) ? '[Language: en]' : '') +
        (name === 'AD' || name === 'ISO' ? '' : '[Calendar: AD]');
      return (
        fallbacks +
        picture.replace(/\[\[|\]\]|\[([^[\]]*)\]|[[\]]/g, (part, marker?: string) => {
          if (marker !== undefined) return formatMarker(context, moment, type, marker.replace(/\s/g, ''));
          return part.length === 2
            ? part[0]
            : fail(CODE, `In a picture, write ${part}${part} for the character ${part}.`);
        })
      );
    },
  ),
);
