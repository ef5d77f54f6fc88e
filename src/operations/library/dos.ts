/** The `dos` unit, without what needs a PC or starts another program. */

import type { Bytes } from '../../syntax/source.ts';
import type { Reference } from '../builtin.ts';
import type { Machine } from '../machine.ts';
import { dateParts, type Moment, momentOf, now, timeParts } from './calendar.ts';
import { constants, type Declared, declaration, pure, routine, types } from './declare.ts';
import { expandPath, findFirst, findNext, LOOKS_AT_DISK, searchRecord, splitPath } from './file-names.ts';
import { ASKS_WORLD } from './program.ts';
import { fieldsOf, load, store, storeEach } from './variables.ts';

const NO_MORE_FILES = 18;
const DOS_ERROR = ['DosError'];

/** The lowest bit, the number of bits, and the offset and the step of the value, for each field of a packed time. */
const PACKED_FIELDS = [
  [25, 7, 1980, 1],
  [21, 4, 0, 1],
  [16, 5, 0, 1],
  [11, 5, 0, 1],
  [5, 6, 0, 1],
  [0, 5, 0, 2],
] as const;

function unpackTime(machine: Machine, packed: number, record: Reference): void {
  const values = PACKED_FIELDS.map(([low, bits, base, step]) => ((packed >>> low) & ((1 << bits) - 1)) * step + base);
  storeEach(machine, fieldsOf(record), values);
}

function packTime(machine: Machine, record: Reference, packed: Reference): void {
  const values = fieldsOf(record).map((field) => load<number>(machine, field));
  store(
    machine,
    packed,
    PACKED_FIELDS.reduce((all, [low, , base, step], at) => all | (((values[at] - base) / step) << low), 0),
  );
}

const reading =
  (partsOf: (moment: Moment) => number[]) =>
  (machine: Machine, ...variables: Reference[]): void =>
    storeEach(machine, variables, partsOf(momentOf(now(machine))));

function search({ io }: Machine, name: Bytes, directories: Bytes): Bytes {
  const paths = [name, ...directories.split(/[;:]/).map((directory) => `${directory.replace(/\/$/, '')}/${name}`)];
  return paths.find((path) => io.disk.inspect(path)?.directory === false) ?? '';
}

export const dos = (): Declared[] => [
  ...constants({ ReadOnly: 1, Hidden: 2, SysFile: 4, VolumeID: 8, Directory: 16, Archive: 32, AnyFile: 63 }),
  ...types(Object.fromEntries(['Com', 'Path', 'Dir', 'Name', 'Ext'].map((name) => [`${name}Str`, 'shortstring']))),
  declaration('type DateTime = record Year, Month, Day, Hour, Min, Sec: word end;'),
  declaration('var DosError: smallint;'),
  routine(
    'procedure GetDate(out year, month, day, weekday: word)',
    ASKS_WORLD,
    reading((moment) => [...dateParts(moment), moment.weekday]),
  ),
  routine(
    'procedure GetTime(out hour, minute, second, hundredth: word)',
    ASKS_WORLD,
    reading((moment) => timeParts(moment).with(3, Math.floor(moment.millisecond / 10))),
  ),
  routine('function GetMsCount: int64', ASKS_WORLD, ({ io }) => io.now()),
  routine('procedure UnpackTime(time: longint; out parts: DateTime)', {}, unpackTime),
  routine('procedure PackTime(var parts: DateTime; out time: longint)', {}, packTime),
  routine('function GetEnv(const name: shortstring): shortstring', ASKS_WORLD, ({ io }, name: Bytes) =>
    io.environment(name).slice(0, 255),
  ),
  routine(
    'procedure FSplit(const path: shortstring; var directory, name, extension: shortstring)',
    {},
    (machine, path: Bytes, ...parts: Reference[]) => storeEach(machine, parts, splitPath(path)),
  ),
  routine('function FExpand(const path: shortstring): shortstring', LOOKS_AT_DISK, (machine, path: Bytes) =>
    expandPath(machine, path).slice(0, 255),
  ),
  routine('function FSearch(const name, directories: shortstring): ansistring', LOOKS_AT_DISK, search),
  searchRecord('SearchRec', 'shortstring'),
  routine(
    'procedure FindFirst(const path: shortstring; attributes: word; out found: SearchRec)',
    LOOKS_AT_DISK,
    (machine, path: Bytes, wanted: number, record: Reference, error: Reference) =>
      store(machine, error, findFirst(machine, path, wanted, record) ? 0 : NO_MORE_FILES),
    DOS_ERROR,
  ),
  routine(
    'procedure FindNext(var found: SearchRec)',
    LOOKS_AT_DISK,
    (machine, record: Reference, error: Reference) =>
      store(machine, error, findNext(machine, record) ? 0 : NO_MORE_FILES),
    DOS_ERROR,
  ),
  pure('procedure SwapVectors', () => {}),
  pure('procedure FindClose(const found)', () => {}),
];
