/** Untyped memory: filling, moving, comparing, and blocks of the heap. */

import type { Bytes } from '../../base/source.ts';
import type { Integer } from '../values/value.ts';
import type { Effects, Reference } from './builtin.ts';
import { type Declared, doing, having, routine, types } from './declare.ts';
import { compareBytes } from './letters.ts';
import type { Machine } from './machine.ts';
import { RETURNS_BLOCK, TAKES_INTEGERS, type Traits } from './traits.ts';
import { load, store } from './variables.ts';

const ALLOCATES: Effects = { heap: 'allocate', mayFault: true };
export const RAW: Effects = { rawMemory: true, mayFault: true };
const FREES: Effects = { heap: 'free', mayFault: true };

/** The name's ending, the type and the size of each unit that memory is filled, searched and compared in. */
const UNITS = [
  ['Char', 'char', 1],
  ['Byte', 'byte', 1],
  ['Word', 'word', 2],
  ['DWord', 'longword', 4],
  ['QWord', 'qword', 8],
] as const;

function littleEndian(value: Integer, size: number): Bytes {
  if (size === 1) return String.fromCharCode(Number(value) & 255);
  const bytes = Buffer.alloc(8);
  bytes.writeBigUInt64LE(BigInt.asUintN(64, BigInt(value)));
  return bytes.toString('latin1', 0, size);
}

function fills(unit: number): Traits {
  return { ...(unit === 1 && TAKES_INTEGERS), block: { target: 0, count: 1, unit, source: 'fill' } };
}

function filling(size: number): (machine: Machine, target: Reference, count: Integer, value: Integer) => void {
  return (machine, { address }, count, value) => {
    if (count > 0) machine.fill(address, Number(count), littleEndian(value, size));
  };
}

/** For bytes, the difference of the first two that differ. For larger units, only its sign. */
export function compareMemory(machine: Machine, left: number, right: number, count: number, size = 1): number {
  if (count <= 0) return 0;
  const [a, b] = [left, right].map((address) => machine.loadBytes(address, count * size));
  for (let unit = 0; unit < a.length; unit += size) {
    for (let at = unit + size - 1; at >= unit; at--) {
      const difference = a.charCodeAt(at) - b.charCodeAt(at);
      if (difference !== 0) return size === 1 ? difference : Math.sign(difference);
    }
  }
  return 0;
}

function indexIn(machine: Machine, address: number, count: Integer, unit: Bytes): number {
  for (let index = 0; count < 0 || index < count; index++) {
    if (machine.loadBytes(address + index * unit.length, unit.length) === unit) return index;
  }
  return -1;
}

function beforeZero(machine: Machine, { address }: Reference, count: Integer): Bytes {
  const end = indexIn(machine, address, count, '\0');
  return machine.loadBytes(address, end < 0 ? Number(count) : end);
}

function free(machine: Machine, address: number): void {
  if (address !== 0) machine.free(address);
}

function allocateZeroed(machine: Machine, size: Integer): number {
  const address = machine.allocate(Number(size));
  machine.fill(address, Number(size), '\0');
  return address;
}

function reallocate(machine: Machine, variable: Reference, size: Integer): number {
  const old = load<number>(machine, variable);
  const kept = old === 0 ? 0 : Math.min(machine.blockSize(old), Number(size));
  const address = size > 0 ? machine.allocate(Number(size)) : 0;
  if (kept > 0) machine.move(old, address, kept);
  free(machine, old);
  store(machine, variable, address);
  return address;
}

const POINTED_TO =
  `Byte Word DWord QWord ShortInt SmallInt Integer LongInt LongWord Cardinal Int64 Boolean Single Double
  Extended Pointer ShortString AnsiString`.split(/\s+/);

export const memory = (): Declared[] => [
  ...types(Object.fromEntries(POINTED_TO.map((name) => [`P${name}`, `^${name}`]))),
  ...types({
    PString: '^string',
    PPChar: '^pchar',
    TBoundArray: 'array of int64',
    IntegerArray: 'array[0..$effffff] of integer',
  }),
  ...['byte', 'boolean'].map((type) =>
    having(fills(1), routine(`procedure FillChar(var x; count: int64; value: ${type})`, RAW, filling(1))),
  ),
  ...UNITS.flatMap(([name, type, size]) => [
    having(fills(size), routine(`procedure Fill${name}(var x; count: int64; value: ${type})`, RAW, filling(size))),
    doing(
      size === 1 ? 'differenceOfBytes' : undefined,
      routine(
        `function Compare${name}(const a, b; count: int64): int64`,
        RAW,
        (machine, a: Reference, b: Reference, count: Integer) =>
          compareMemory(machine, a.address, b.address, Number(count), size),
      ),
    ),
    routine(
      `function Index${name}(const x; count: int64; value: ${type}): int64`,
      RAW,
      (machine, { address }: Reference, count: Integer, value: Integer) =>
        indexIn(machine, address, count, littleEndian(value, size)),
    ),
  ]),
  having(
    { ...TAKES_INTEGERS, block: { target: 1, count: 2, unit: 1, source: 'copy' } },
    routine(
      'procedure Move(const source; var target; count: int64)',
      RAW,
      (machine, source: Reference, target: Reference, count: Integer) => {
        if (count > 0) machine.move(source.address, target.address, Number(count));
      },
    ),
  ),
  having(
    { update: 'notNil', operation: 'getMem' },
    routine('procedure GetMem(out p: pointer; size: qword)', ALLOCATES, (machine, variable: Reference, size: Integer) =>
      store(machine, variable, machine.allocate(Number(size))),
    ),
  ),
  having(
    { ...RETURNS_BLOCK, operation: 'getMem' },
    routine('function GetMem|GetMemory(size: qword): pointer', ALLOCATES, (machine, size: Integer) =>
      machine.allocate(Number(size)),
    ),
  ),
  routine('function AllocMem(size: qword): pointer', ALLOCATES, allocateZeroed),
  routine('function ReAllocMem(var p: pointer; size: qword): pointer', { ...ALLOCATES, pointees: 'read' }, reallocate),
  doing(
    'freeMem',
    routine('function FreeMem|FreeMemory(p: pointer; size: qword = 0): qword', FREES, (machine, address: number) => {
      const size = machine.blockSize(address);
      free(machine, address);
      return size;
    }),
  ),
  routine(
    'function IndexChar0(const x; count: int64; c: char): int64',
    RAW,
    (machine, x: Reference, n: Integer, c: number) => beforeZero(machine, x, n).indexOf(String.fromCharCode(c)),
  ),
  routine(
    'function CompareChar0(const a, b; count: int64): int64',
    RAW,
    (machine, a: Reference, b: Reference, n: Integer) => {
      const texts = [a, b].map((it) => beforeZero(machine, it, n));
      const [left, right] = texts.map((text) => `${text}\0`.slice(0, Math.max(Number(n), 0)));
      return Math.sign(compareBytes(left, right));
    },
  ),
  routine('function MemSize(p: pointer): qword', { pointees: 'read', mayFault: true }, (machine, address: number) =>
    machine.blockSize(address),
  ),
];
