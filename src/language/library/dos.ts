/** The `dos` unit, without what needs a PC or starts another program. */

import type { Bytes } from '../../base/source.ts';
import type { Effects, Reference } from './builtin.ts';
import { dateParts, type Moment, momentOf, now, timeParts, toDateTime } from './calendar.ts';
import { constants, type Declared, declaration, pure, routine, types } from './declare.ts';
import { expandPath, findFirst, findNext, LOOKS_AT_DISK, searchRecord, splitPath } from './file-names.ts';
import { fileIn } from './file-variable.ts';
import type { Machine } from './machine.ts';
import { ASKS_WORLD } from './program.ts';
import { fieldsOf, load, store, storeEach } from './variables.ts';

const [PATH_NOT_FOUND, NOT_OPEN, NO_MORE_FILES] = [3, 6, 18];
const [HIDDEN, DIRECTORY] = [2, 16];
const INQUIRES: Effects = { ...LOOKS_AT_DISK, file: 'inspect' };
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

function packed(values: readonly number[]): number {
  return PACKED_FIELDS.reduce((all, [low, , base, step], at) => all | (((values[at] - base) / step) << low), 0);
}

function packTime(machine: Machine, record: Reference, time: Reference): void {
  store(machine, time, packed(fieldsOf(record).map((field) => load<number>(machine, field))));
}

/** On Linux, a file is hidden if its name starts with a dot. */
function getAttributes(machine: Machine, file: Reference, ...results: Reference[]): void {
  const name = fileIn(machine, file.address)?.name ?? '';
  const entry = name === '' ? undefined : machine.io.disk.inspect(name);
  const attributes = (entry?.directory ? DIRECTORY : 0) | (splitPath(name)[1].startsWith('.') ? HIDDEN : 0);
  storeEach(machine, results, entry ? [attributes, 0] : [0, PATH_NOT_FOUND]);
}

function getTime(machine: Machine, variable: Reference, ...results: Reference[]): void {
  const file = fileIn(machine, variable.address);
  const entry = file?.access && file.name ? machine.io.disk.inspect(file.name) : undefined;
  const moment = entry && momentOf(toDateTime(entry.modified));
  storeEach(machine, results, moment ? [packed([...dateParts(moment), ...timeParts(moment)]), 0] : [0, NOT_OPEN]);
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
  ...['text', 'file'].flatMap((file) => [
    routine(`procedure GetFAttr(var f: ${file}; out attributes: word)`, INQUIRES, getAttributes, DOS_ERROR),
    routine(`procedure GetFTime(var f: ${file}; out time: longint)`, INQUIRES, getTime, DOS_ERROR),
  ]),
  pure('procedure SwapVectors', () => {}),
  pure('procedure FindClose(const found)', () => {}),
];
