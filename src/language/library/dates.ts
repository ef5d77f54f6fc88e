/** The clock, dates and times of `sysutils`, and the unit `dateutils`. */

import type { Bytes } from '../../base/source.ts';
import type { Integer } from '../values/value.ts';
import type { Reference } from './builtin.ts';
import * as calendar from './calendar.ts';
import { MILLISECONDS, type Moment, momentOf, now, toDateTime, toTime } from './calendar.ts';
import { readersWithSettings, tried } from './conversions.ts';
import { formatDateTime, parseDate, parseDateTime, parseTime } from './date-text.ts';
import { constants, type Declared, declaration, partial, pure, routine } from './declare.ts';
import { convertError } from './format.ts';
import type { Machine } from './machine.ts';
import { ASKS_WORLD } from './program.ts';
import { withSettings } from './settings.ts';
import { storeEach } from './variables.ts';

const DATE = 'year, month, day: word';
const TIME = 'hour, minute, second, millisecond: word';

function valid(dateTime: number | undefined, what: string): number {
  if (dateTime === undefined) throw convertError(what);
  return dateTime;
}

const encodeDate = (year: number, month: number, day: number): number =>
  valid(calendar.dateOf(year, month, day), `${year}-${month}-${day} is not a valid date specification`);

const encodeTime = (h: number, m: number, s: number, ms: number): number =>
  valid(calendar.timeOf(h, m, s, ms), `${h}:${m}:${s}.${ms} is not a valid time specification`);

const addMonths = (dateTime: number, count: number): number =>
  valid(calendar.addMonths(dateTime, count), 'the year is not between 1 and 9999');

const decoding =
  (partsOf: (moment: Moment) => number[]) =>
  (machine: Machine, dateTime: number, ...variables: Reference[]): void =>
    storeEach(machine, variables, partsOf(momentOf(dateTime)));

const monthLengths = (year: number): string =>
  Array.from({ length: 12 }, (_, at) => calendar.daysInMonth(year, at + 1)).join();

export const dates = (): Declared[] => [
  ...constants({ HoursPerDay: 24, MinsPerHour: 60, SecsPerMin: 60, MSecsPerSec: 1000, MinsPerDay: 1440 }),
  ...constants({
    SecsPerHour: 3600,
    SecsPerDay: 86_400,
    MSecsPerDay: MILLISECONDS.Day,
    UnixDateDelta: calendar.UNIX_EPOCH,
  }),
  declaration(`const MonthDays: array[boolean, 1..12] of word = ((${monthLengths(1)}), (${monthLengths(4)}));`),
  routine('function Now: TDateTime', ASKS_WORLD, now),
  routine('function Date: TDateTime', ASKS_WORLD, (machine) => Math.trunc(now(machine))),
  routine('function Time|GetTime: TDateTime', ASKS_WORLD, ({ io }) => (io.now() % MILLISECONDS.Day) / MILLISECONDS.Day),
  routine('function CurrentYear: word', ASKS_WORLD, (machine) => momentOf(now(machine)).year),
  routine('function GetTickCount64: qword', ASKS_WORLD, ({ io }) => io.now() % 2 ** 31),
  routine('function GetTickCount: longword', ASKS_WORLD, ({ io }) => io.now() % 2 ** 31),
  routine('procedure Sleep(milliseconds: longword)', { writes: ['clock'] }, ({ io }, time: number) => io.delay(time)),

  partial(`function EncodeDate(${DATE}): TDateTime`, encodeDate),
  partial(`function EncodeTime(${TIME}): TDateTime`, encodeTime),
  routine(
    `function TryEncodeDate(${DATE}; var date: TDateTime): boolean`,
    {},
    (machine, y: number, m: number, d: number, date: Reference) => tried(machine, date, calendar.dateOf(y, m, d)),
  ),
  routine(
    `function TryEncodeTime(${TIME}; var time: TDateTime): boolean`,
    {},
    (machine, h: number, m: number, s: number, ms: number, time: Reference) =>
      tried(machine, time, calendar.timeOf(h, m, s, ms)),
  ),
  routine(`procedure DecodeDate(date: TDateTime; out ${DATE})`, {}, decoding(calendar.dateParts)),
  routine(`procedure DecodeTime(time: TDateTime; out ${TIME})`, {}, decoding(calendar.timeParts)),
  pure('function ComposeDateTime(date, time: TDateTime): TDateTime', calendar.composed),
  pure('function DayOfWeek(date: TDateTime): longint', (date: number) => momentOf(date).weekday + 1),
  pure('function IsLeapYear(year: word): boolean', calendar.isLeapYear),
  partial('function IncMonth(date: TDateTime; count: longint = 1): TDateTime', addMonths),

  ...withSettings(
    'function FormatDateTime(const picture: ansistring; time: TDateTime): ansistring',
    formatDateTime,
    {},
  ),
  ...Object.entries({ Date: 'ddddd', Time: 'tt', DateTime: 'c' }).flatMap(([name, picture]: [string, Bytes]) =>
    withSettings(
      `function ${name}ToStr(time: TDateTime): ansistring`,
      (settings, time: number) => formatDateTime(settings, picture, time),
      {},
    ),
  ),
  ...readersWithSettings({ name: 'Date', type: 'TDateTime', complaint: 'is not a valid date format' }, parseDate),
  ...readersWithSettings({ name: 'Time', type: 'TDateTime', complaint: 'is not a valid time' }, parseTime),
  ...readersWithSettings(
    { name: 'DateTime', type: 'TDateTime', complaint: 'is not a valid date format' },
    parseDateTime,
  ),
];

/** Spans in months and years go by their average lengths. */
const SPANS = { ...MILLISECONDS, Month: 30.4375 * MILLISECONDS.Day, Year: 365.25 * MILLISECONDS.Day };

/** In milliseconds. Free Pascal takes half a day off a span that crosses day 0. */
function distance(a: number, b: number): number {
  return Math.round(Math.abs(Math.abs(a - b) - (a * b < 0 ? 0.5 : 0)) * MILLISECONDS.Day);
}

const dayOfTheWeek = (date: number): number => momentOf(date).weekday || 7;
const dayOfTheYear = (date: number): number => Math.trunc(date) - (calendar.dateOf(momentOf(date).year, 1, 1) ?? 0) + 1;
const daysInYear = (year: number): number => (calendar.isLeapYear(year) ? 366 : 365);
const daysInItsMonth = (date: number): number => calendar.daysInMonth(momentOf(date).year, momentOf(date).month);

/** ISO 8601: a week belongs to the year of its Thursday. */
const weekOfTheYear = (date: number): number => Math.ceil(dayOfTheYear(Math.trunc(date) + 4 - dayOfTheWeek(date)) / 7);

const COUNTS: Readonly<Record<string, (date: number) => number>> = {
  YearOf: (date) => momentOf(date).year,
  'MonthOf|MonthOfTheYear': (date) => momentOf(date).month,
  'DayOf|DayOfTheMonth': (date) => momentOf(date).day,
  'HourOf|HourOfTheDay': (date) => momentOf(date).hour,
  MinuteOf: (date) => momentOf(date).minute,
  SecondOf: (date) => momentOf(date).second,
  MilliSecondOf: (date) => momentOf(date).millisecond,
  'WeekOf|WeekOfTheYear': weekOfTheYear,
  DayOfTheWeek: dayOfTheWeek,
  DayOfTheYear: dayOfTheYear,
  DaysInMonth: daysInItsMonth,
  DaysInYear: (date) => daysInYear(momentOf(date).year),
};

const COMPARED_PARTS: Readonly<Record<string, (dateTime: number) => number>> = {
  Date: Math.trunc,
  Time: (time) => toTime(Math.abs(time % 1)),
  DateTime: toTime,
};

export const dateutils = (): Declared[] => [
  ...constants({
    DayMonday: 1,
    DayTuesday: 2,
    DayWednesday: 3,
    DayThursday: 4,
    DayFriday: 5,
    DaySaturday: 6,
    DaySunday: 7,
  }),
  ...Object.entries({ Yesterday: -1, Today: 0, Tomorrow: 1 }).map(([name, days]) =>
    routine(`function ${name}: TDateTime`, ASKS_WORLD, (machine) => Math.trunc(now(machine)) + days),
  ),
  ...Object.entries(COUNTS).map(([names, count]) => pure(`function ${names}(date: TDateTime): word`, count)),
  pure('function DateOf|StartOfTheDay(time: TDateTime): TDateTime', Math.trunc),
  pure('function TimeOf(time: TDateTime): TDateTime', (time: number) => time - Math.trunc(time)),
  pure(
    'function StartOfTheMonth(time: TDateTime): TDateTime',
    (time: number) => Math.trunc(time) - momentOf(time).day + 1,
  ),
  pure(
    'function StartOfTheYear(time: TDateTime): TDateTime',
    (time: number) => Math.trunc(time) - dayOfTheYear(time) + 1,
  ),
  pure('function DaysInAMonth(year, month: word): word', calendar.daysInMonth),
  pure('function DaysInAYear(year: word): word', daysInYear),
  pure('function IsInLeapYear(date: TDateTime): boolean', (date: number) => calendar.isLeapYear(momentOf(date).year)),
  pure(
    `function IsValidDate(${DATE}): boolean`,
    (...parts: [number, number, number]) => calendar.dateOf(...parts) !== undefined,
  ),
  pure(
    `function IsValidTime(${TIME}): boolean`,
    (...parts: [number, number, number, number]) => calendar.timeOf(...parts) !== undefined,
  ),
  partial(
    `function EncodeDateTime(${DATE}; ${TIME}): TDateTime`,
    (y: number, m: number, d: number, ...time: [number, number, number, number]) =>
      calendar.composed(encodeDate(y, m, d), encodeTime(...time)),
  ),
  routine(
    `procedure DecodeDateTime(time: TDateTime; out ${DATE}; out ${TIME})`,
    {},
    decoding((moment) => [...calendar.dateParts(moment), ...calendar.timeParts(moment)]),
  ),
  ...Object.entries(SPANS).flatMap(([unit, length]) => {
    const span = (a: number, b: number): number => distance(a, b) / length;
    return [
      pure(`function ${unit}Span(a, b: TDateTime): double`, span),
      pure(`function ${unit}sBetween(a, b: TDateTime): int64`, (a: number, b: number) => Math.floor(span(a, b))),
    ];
  }),
  ...Object.entries(MILLISECONDS).map(([unit, length]) =>
    pure(`function Inc${unit}(time: TDateTime; count: int64 = 1): TDateTime`, (time: number, count: Integer) =>
      toDateTime(toTime(time) + Number(count) * length),
    ),
  ),
  partial('function IncYear(date: TDateTime; count: longint = 1): TDateTime', (date: number, count: number) =>
    addMonths(date, 12 * count),
  ),
  ...Object.entries(COMPARED_PARTS).flatMap(([name, part]) => [
    pure(
      `function Compare${name}(a, b: TDateTime): shortint`,
      (a: number, b: number) => Math.sign(part(a) - part(b)) + 0,
    ),
    pure(`function Same${name}(a, b: TDateTime): boolean`, (a: number, b: number) => part(a) === part(b)),
  ]),
  pure('function DateTimeToUnix(time: TDateTime): int64', (time: number) => Math.round(toTime(time) / 1000) + 0),
  pure('function UnixToDateTime(seconds: int64): TDateTime', (seconds: Integer) => toDateTime(Number(seconds) * 1000)),
];
