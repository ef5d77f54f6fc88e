/** Typed and untyped files, and ISO's `get` and `put`. */

import type { FileType } from '../types/types.ts';
import { Fault } from '../values/fault.ts';
import type { Integer, Value } from '../values/value.ts';
import type { CallShape, Effects, Implementation, Reference } from './builtin.ts';
import { type Declared, having, operating } from './declare.ts';
import {
  bufferOf,
  bytesAhead,
  CHANGES_DISK,
  called,
  fileBuffer,
  ioRoutine,
  markChanged,
  openFile,
  READS_DISK,
  readableFile,
  WRITES_DISK,
  withIoChecks,
  writableFile,
} from './file-variable.ts';
import type { PascalFile } from './io.ts';
import type { Machine } from './machine.ts';
import { skipCharacter } from './text-input.ts';
import { load, store } from './variables.ts';

/** Such a file can be open on the console too. */
export const READS_RECORDS: Effects = { ...READS_DISK, file: 'consume', reads: ['disk', 'input'], writes: ['input'] };
const READS_BLOCKS: Effects = { ...READS_RECORDS, rawMemory: true };
const WRITES_BLOCKS: Effects = { ...WRITES_DISK, rawMemory: true };
const MEASURES: Effects = { file: 'inspect', reads: ['disk'] };

function pastEnd({ name, stream, recordSize }: PascalFile): Fault {
  const count = Math.floor(stream.length / recordSize);
  return new Fault(100, `reading past the end of ${called(name)}, which has ${count} record${count === 1 ? '' : 's'}`);
}

function advance(machine: Machine, { address }: Reference, file: PascalFile, bytes: number): void {
  file.stream.position += bytes;
  markChanged(machine, address, file);
}

function fileWithRecord(machine: Machine, { address }: Reference): PascalFile {
  const file = readableFile(machine, address);
  if (file.recordSize > 0 && file.stream.byteAt(file.stream.position + file.recordSize - 1) < 0) throw pastEnd(file);
  return file;
}

/** The record passes through `f^`. After an error under `{$I-}`, the result is the one that was there before. */
export function implementReadRecord(shape: CallShape): Implementation {
  const fill = (machine: Machine, variable: Reference): boolean => {
    const file = fileWithRecord(machine, variable);
    fileBuffer(machine, variable.address, variable.type as FileType);
    advance(machine, variable, file, file.recordSize);
    return true;
  };
  const checkedFill = withIoChecks(shape, operating(fill));
  return (machine, args) => {
    checkedFill(machine, args);
    return load(machine, bufferOf(args[0] as Reference));
  };
}

function get(machine: Machine, variable: Reference): void {
  if ((variable.type as FileType).text) {
    skipCharacter(machine, variable);
  } else {
    const file = fileWithRecord(machine, variable);
    advance(machine, variable, file, file.recordSize);
  }
}

function writeBytes(machine: Machine, { address }: Reference, source: number, count: number): void {
  const file = writableFile(machine, address);
  file.stream.write(machine.loadBytes(source, count));
  markChanged(machine, address, file);
}

function put(machine: Machine, variable: Reference): void {
  const buffer = bufferOf(variable);
  writeBytes(machine, variable, buffer.address, buffer.type.size);
}

export function writeRecord(machine: Machine, variable: Reference, value: Value): void {
  writableFile(machine, variable.address);
  const buffer = bufferOf(variable);
  machine.store(buffer.address, buffer.type, value);
  put(machine, variable);
}

function blockRead(machine: Machine, variable: Reference, target: Reference, count: Integer, done?: Reference): void {
  const file = readableFile(machine, variable.address);
  const bytes = bytesAhead(file.stream, Number(count) * file.recordSize);
  const records = Math.floor(bytes.length / file.recordSize);
  const take = (): void => {
    machine.storeBytes(target.address, bytes);
    advance(machine, variable, file, bytes.length);
  };
  if (!done && records < count) throw new Fault(100, pastEnd(file).message, undefined, take);
  take();
  if (done) store(machine, done, records);
}

function blockWrite(machine: Machine, variable: Reference, source: Reference, count: Integer, done?: Reference): void {
  const records = Math.max(0, Number(count));
  writeBytes(machine, variable, source.address, records * openFile(machine, variable.address).recordSize);
  if (done) store(machine, done, records);
}

function seek(machine: Machine, { address }: Reference, record: Integer): void {
  const file = openFile(machine, address);
  if (record < 0) throw new Fault(156, `seek to record ${record} of ${called(file.name)}: records count from 0`);
  file.stream.position = Number(record) * file.recordSize;
  markChanged(machine, address, file);
}

function inRecords(measure: 'position' | 'length'): (machine: Machine, variable: Reference) => number {
  return (machine, { address }) => {
    const { stream, recordSize } = openFile(machine, address);
    return Math.floor(stream[measure] / Math.max(recordSize, 1));
  };
}

export const recordFiles = (): Declared[] => [
  having({ fileOperation: 'skipElement' }, ioRoutine('procedure Get(var f: file)', READS_RECORDS, get)),
  having({ fileOperation: 'skipElement' }, ioRoutine('procedure Get', READS_RECORDS, get, { variables: ['input'] })),
  ioRoutine('procedure Put(var f: file)', WRITES_DISK, put),
  ioRoutine('procedure Put', WRITES_DISK, put, { variables: ['output'] }),
  ...['', '; var done: int64'].flatMap((done) => [
    having(
      { block: { target: 1, count: 2, unit: 2 ** 31, source: 'file' } },
      ioRoutine(`procedure BlockRead(var f: file; var buffer; count: int64${done})`, READS_BLOCKS, blockRead),
    ),
    ioRoutine(`procedure BlockWrite(var f: file; const buffer; count: int64${done})`, WRITES_BLOCKS, blockWrite),
  ]),
  ioRoutine('procedure Seek(var f: file; position: int64)', { file: 'open' }, seek),
  ioRoutine('function FilePos(var f: file): int64', MEASURES, inRecords('position'), { fallback: 0 }),
  ioRoutine('function FileSize(var f: file): int64', MEASURES, inRecords('length'), { fallback: 0 }),
  ioRoutine('procedure Truncate(var f: file)', CHANGES_DISK, (machine, { address }: Reference) => {
    const file = writableFile(machine, address);
    file.stream.truncate();
    markChanged(machine, address, file);
  }),
];
