/** `TDateTime`: days since 30 December 1899, with the time of day as the fraction, which counts on also before then. */

import type { Machine } from './machine.ts';

export const MILLISECONDS = {
  Week: 604_800_000,
  Day: 86_400_000,
  Hour: 3_600_000,
  Minute: 60_000,
  Second: 1000,
  MilliSecond: 1,
} as const;

const DAY = MILLISECONDS.Day;
export const UNIX_EPOCH = 25_569;
const FARTHEST_DAY = 3_000_000;
/** 31 December 9999, which every later day is taken for. */
export const LAST_DAY = 2_958_465;

export interface Moment {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly millisecond: number;
  /** From 0, which is Sunday. */
  readonly weekday: number;
}

/** Milliseconds since 1970. */
export function toTime(dateTime: number): number {
  if (!(dateTime > -FARTHEST_DAY && dateTime < Infinity)) return -UNIX_EPOCH * DAY;
  return (Math.min(Math.trunc(dateTime), LAST_DAY) - UNIX_EPOCH) * DAY + Math.round(Math.abs(dateTime % 1) * DAY);
}

export function toDateTime(time: number): number {
  const days = Math.floor(time / DAY);
  const fraction = (time - days * DAY) / DAY;
  return days + UNIX_EPOCH + (days + UNIX_EPOCH < 0 ? -fraction : fraction);
}

export const now = ({ io }: Machine): number => toDateTime(io.now());

export function momentOf(dateTime: number): Moment {
  const date = new Date(toTime(dateTime));
  return {
    year: date.getUTCFullYear(),
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: date.getUTCSeconds(),
    millisecond: date.getUTCMilliseconds(),
    weekday: date.getUTCDay(),
  };
}

export const dateParts = ({ year, month, day }: Moment): number[] => [year, month, day];
export const timeParts = ({ hour, minute, second, millisecond }: Moment): number[] => [
  hour,
  minute,
  second,
  millisecond,
];

export function isLeapYear(year: number): boolean {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

export function daysInMonth(year: number, month: number): number {
  if (month === 2) return isLeapYear(year) ? 29 : 28;
  return [4, 6, 9, 11].includes(month) ? 30 : 31;
}

export function dateOf(year: number, month: number, day: number): number | undefined {
  if (year < 1 || year > 9999 || month < 1 || month > 12 || day < 1 || day > daysInMonth(year, month)) return undefined;
  return toDateTime(new Date(0).setUTCFullYear(year, month - 1, day));
}

export function timeOf(hour: number, minute: number, second: number, millisecond: number): number | undefined {
  if (hour > 23 || minute > 59 || second > 59 || millisecond > 999) return undefined;
  return (((hour * 60 + minute) * 60 + second) * 1000 + millisecond) / DAY;
}

export function composed(date: number, time: number): number {
  const fraction = Math.abs(time % 1);
  return Math.trunc(date) + (date < 0 ? -fraction : fraction) + 0;
}

/** A day that the new month lacks becomes its last. Undefined outside the years 1 to 9999. */
export function addMonths(dateTime: number, count: number): number | undefined {
  const { year, month, day } = momentOf(dateTime);
  const months = year * 12 + month - 1 + count;
  const [newYear, newMonth] = [Math.floor(months / 12), (months % 12) + 1];
  const date = dateOf(newYear, newMonth, Math.min(day, daysInMonth(newYear, newMonth)));
  return date === undefined ? undefined : composed(date, dateTime);
}
