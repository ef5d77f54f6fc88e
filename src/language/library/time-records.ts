/** The records in which `sysutils` takes a time apart: `TSystemTime` and `TTimeStamp`. */

import type { Type } from '../types/types.ts';
import { Extended } from '../values/real/extended.ts';
import type { Value } from '../values/value.ts';
import type { Reference } from './builtin.ts';
import {
  composed,
  dateOf,
  dateParts,
  MILLISECONDS,
  momentOf,
  now,
  timeOf,
  timeParts,
  toDateTime,
  toTime,
} from './calendar.ts';
import { type Declared, declaration, MAY_FAULT, operating, routine, shaped } from './declare.ts';
import { convertError } from './format.ts';
import type { Machine } from './machine.ts';
import { ASKS_WORLD } from './program.ts';
import { fieldsOf, load, storeEach } from './variables.ts';

const DAY = MILLISECONDS.Day;

/** A time stamp's days count from 1 on 1 January of the year 1. This is its milliseconds at the start of 1970. */
const STAMP_OF_1970 = 719_163 * DAY;

function storeSystemTime(machine: Machine, dateTime: number, record: Reference): void {
  const moment = momentOf(dateTime);
  storeEach(machine, fieldsOf(record), [...dateParts(moment), moment.weekday, ...timeParts(moment)]);
}

function fromSystemTime([year, month, day, , hour, minute, second, millisecond]: readonly number[]): number {
  const [date, time] = [dateOf(year, month, day), timeOf(hour, minute, second, millisecond)];
  if (date === undefined) throw convertError(`${year}-${month}-${day} is not a valid date specification`);
  if (time === undefined)
    throw convertError(`${hour}:${minute}:${second}.${millisecond} is not a valid time specification`);
  return composed(date, time);
}

/** A record that a built-in returns needs a place of its own, so each stamp takes a small block for good. */
function toStamp(heading: string, millisecondsOf: (value: never) => number): Declared {
  return shaped(`function ${heading}: TTimeStamp`, { heap: 'allocate', mayFault: true }, ({ resultType }) => {
    const type = resultType as Type;
    return (machine, [value]) => {
      const milliseconds = millisecondsOf(value as never);
      const address = machine.allocate(type.size);
      storeEach(machine, fieldsOf({ address, type }), [milliseconds % DAY, Math.floor(milliseconds / DAY)]);
      return address;
    };
  });
}

function fromStamp(name: string, result: string, convert: (milliseconds: number) => Value): Declared {
  return shaped(`function ${name}(const stamp: TTimeStamp): ${result}`, {}, ({ argumentTypes: [type] }) => {
    return (machine, [address]) => {
      const [time, date] = fieldsOf({ address: address as number, type }).map((field) => load<number>(machine, field));
      return convert(date * DAY + time);
    };
  });
}

export const timeRecords = (): Declared[] => [
  declaration('type TSystemTime = record Year, Month, Day, DayOfWeek, Hour, Minute, Second, MilliSecond: word end;'),
  routine('procedure DateTimeToSystemTime(time: TDateTime; out parts: TSystemTime)', {}, storeSystemTime),
  shaped('function SystemTimeToDateTime(const parts: TSystemTime): TDateTime', MAY_FAULT, ({ argumentTypes: [type] }) =>
    operating((machine, address: number) => fromSystemTime(fieldsOf({ address, type }).map((it) => load(machine, it)))),
  ),
  routine('procedure GetLocalTime(out parts: TSystemTime)', ASKS_WORLD, (machine, record: Reference) =>
    storeSystemTime(machine, now(machine), record),
  ),
  declaration('type TTimeStamp = record Time, Date: longint end;'),
  toStamp('DateTimeToTimeStamp(time: TDateTime)', (time: number) => toTime(time) + STAMP_OF_1970),
  toStamp('MSecsToTimeStamp(milliseconds: comp)', (milliseconds: Extended) => milliseconds.toDouble()),
  fromStamp('TimeStampToDateTime', 'TDateTime', (milliseconds) => toDateTime(milliseconds - STAMP_OF_1970)),
  fromStamp('TimeStampToMSecs', 'comp', Extended.fromNumber),
];
