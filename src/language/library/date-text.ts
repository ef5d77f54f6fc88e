/** Dates and times as text: `FormatDateTime`'s pictures, and the parsing behind `StrToDate` and `StrToTime`. */

import type { Bytes } from '../../base/source.ts';
import { composed, dateOf, type Moment, momentOf, now, timeOf } from './calendar.ts';
import { convertError } from './format.ts';
import { lowerCase, upperCase } from './letters.ts';
import type { Settings } from './settings.ts';

/** A unit in brackets, quoted text, a mark for the half of the day, a run of one letter, or any other character. */
const TOKEN = /\[(?:h+|n+|s+)\]|"[^"]*"?|'[^']*'?|am\/pm|a\/p|ampm|([dmyhnszt])\1*|./gis;
const HALF_DAY = /^(am\/pm|a\/p|ampm)$/i;

/** The settings' own pictures may name one another. */
const DEEPEST_PICTURE = 2;

const padded = (value: number, length: number): Bytes => `${value}`.padStart(length, '0');

const UNITS_IN_A_DAY: Readonly<Record<string, number>> = { h: 24, n: 24 * 60, s: 24 * 60 * 60 };

/** With any `options`, the time is an interval: `[h]`, `[n]` and `[s]` count its whole length. */
export function formatDateTime(settings: Settings, picture: Bytes, dateTime: number, options = 0n): Bytes {
  const moment = momentOf(dateTime);
  const total = (token: Bytes): Bytes => {
    const units = UNITS_IN_A_DAY[lowerCase(token[1])];
    const ofDay = Math.floor(((moment.hour * 60 + moment.minute) * 60 + moment.second) * (units / UNITS_IN_A_DAY.s));
    return `"${padded(Math.trunc(Math.abs(dateTime)) * units + ofDay, Math.min(token.length - 2, 2))}"`;
  };
  const resolved = options === 0n ? picture : picture.replace(TOKEN, (it) => (/^\[./.test(it) ? total(it) : it));
  return expand(settings, resolved || 'c', moment, 0);
}

function expand(settings: Settings, picture: Bytes, moment: Moment, depth: number): Bytes {
  const tokens = depth > DEEPEST_PICTURE ? [] : (picture.match(TOKEN) ?? []);
  const { year, month, day, hour, minute, second, millisecond, weekday } = moment;
  const shownHour = tokens.some((token) => HALF_DAY.test(token)) ? ((hour + 11) % 12) + 1 : hour;
  const nested = (name: Parameters<Settings['text']>[0]): Bytes =>
    expand(settings, settings.text(name), moment, depth + 1);
  let lastLetter = '';

  const field = (letter: string, count: number): Bytes | undefined => {
    const number = (value: number): Bytes => padded(value, Math.min(count, 2));
    switch (letter) {
      case 'c':
        return nested('ShortDateFormat') + (hour + minute + second > 0 ? ` ${nested('LongTimeFormat')}` : '');
      case 'f':
        return `${nested('ShortDateFormat')} ${nested('LongTimeFormat')}`;
      case 'a':
        throw convertError('Illegal character in format string');
      case 'y':
        return count > 2 ? padded(year, 4) : padded(year % 100, 2);
      case 'm':
        if (lastLetter === 'h') return number(minute);
        return count <= 2
          ? number(month)
          : settings.name(count === 3 ? 'ShortMonthNames' : 'LongMonthNames', month - 1);
      case 'd':
        if (count > 4) return nested(count === 5 ? 'ShortDateFormat' : 'LongDateFormat');
        return count <= 2 ? number(day) : settings.name(count === 3 ? 'ShortDayNames' : 'LongDayNames', weekday);
      case 'h':
        return number(shownHour);
      case 'n':
        return number(minute);
      case 's':
        return number(second);
      case 'z':
        return padded(millisecond, count > 1 ? 3 : 1);
      case 't':
        return nested(count > 1 ? 'LongTimeFormat' : 'ShortTimeFormat');
      case '/':
        return settings.text('DateSeparator');
      case ':':
        return settings.text('TimeSeparator');
      default:
        return undefined;
    }
  };

  const show = (token: Bytes): Bytes => {
    if (/^["']/.test(token)) return token.replaceAll(token[0], '');
    if (/^\[./.test(token)) return `[${show(token.slice(1, -1))}]`;
    if (lowerCase(token) === 'ampm') return settings.text(hour < 12 ? 'TimeAMString' : 'TimePMString');
    if (HALF_DAY.test(token)) return token.split('/')[hour < 12 ? 0 : 1];
    const letter = lowerCase(token[0]);
    const text = field(letter, token.length) ?? upperCase(token);
    if (/[ cdmyhnszt]/.test(letter)) lastLetter = letter;
    return text;
  };
  return tokens.map(show).join('');
}

/** Day, month and year come in the order of `ShortDateFormat`. What is left out is today's. */
export function parseDate(settings: Settings, text: Bytes): number | undefined {
  const parts = text.trim().split(settings.text('DateSeparator'));
  if (parts.length > 3 || !parts.every((part) => /^\d{1,4}$/.test(part))) return undefined;
  const picture = lowerCase(settings.text('ShortDateFormat'));
  const order = ['d', 'm', 'y'].slice(0, parts.length).sort((a, b) => picture.indexOf(a) - picture.indexOf(b));
  const today = (): Moment => momentOf(now(settings.machine));
  const [day, month, year] = ['d', 'm', 'y'].map((letter) => parts[order.indexOf(letter)] as Bytes | undefined);
  let fullYear = Number(year ?? today().year);
  if (fullYear < 100) {
    const earliest = today().year - settings.number('TwoDigitYearCenturyWindow');
    fullYear = earliest + ((fullYear - (earliest % 100) + 100) % 100);
  }
  return dateOf(fullYear, Number(month ?? today().month), Number(day));
}

export function parseTime(settings: Settings, text: Bytes): number | undefined {
  if (settings.text('TimeSeparator') !== ':' && text.includes(':')) return undefined;
  const plain = text.trim().replaceAll(settings.text('TimeSeparator'), ':');
  const match = /^(\d+)(?::(\d+)(?::(\d+)(?:[.,](\d+))?)?)? *([ap]m)?$/i.exec(plain);
  if (!match) return undefined;
  const [hour, minute, second, millisecond] = match.slice(1, 5).map((part) => Number(part ?? 0));
  const half = match[5] && lowerCase(match[5]);
  if (half && hour > 12) return undefined;
  return timeOf(half ? (hour % 12) + (half === 'pm' ? 12 : 0) : hour, minute, second, millisecond);
}

export function parseDateTime(settings: Settings, text: Bytes): number | undefined {
  const [first, ...rest] = text.trim().split(' ');
  const date = parseDate(settings, first);
  if (date === undefined) return parseTime(settings, text);
  const time = rest.length === 0 ? 0 : parseTime(settings, rest.join(' '));
  return time === undefined ? undefined : composed(date, time);
}
