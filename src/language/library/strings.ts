/** The string routines of `system`. Positions count from 1. */

import type { Bytes } from '../../base/source.ts';
import { wrap } from '../operators/integer.ts';
import { INT64, LONGINT, QWORD } from '../types/standard-types.ts';
import type { Integer } from '../values/value.ts';
import type { Reference } from './builtin.ts';
import { constants, type Declared, having, partial, pure, routine } from './declare.ts';
import { character, lowerCase, upperCase } from './letters.ts';
import type { Machine } from './machine.ts';
import { COPIES, DELETES, FOLDED, INSERTS, TAKES_INTEGERS, type Traits } from './traits.ts';
import { load, loadTerminated, repeated, store } from './variables.ts';

export function copy(text: Bytes, from: Integer, count: Integer = Infinity): Bytes {
  const start = Math.max(Number(from), 1) - 1;
  return count > 0 ? text.slice(start, start + Number(count)) : '';
}

export function position(part: Bytes, whole: Bytes, from: Integer = 1): number {
  return part === '' || from < 1 ? 0 : whole.indexOf(part, Number(from) - 1) + 1;
}

function insert(machine: Machine, part: Bytes, variable: Reference, at: Integer): void {
  const text = load<Bytes>(machine, variable);
  const split = Math.max(Number(at), 1) - 1;
  const longer = text.slice(0, split) + part + text.slice(split);
  const { type } = variable;
  if (type.kind === 'shortString' && longer.length > type.capacity) {
    machine.notice(
      'truncation',
      `insert makes a string of ${longer.length} characters, which is cut to ${type.capacity}`,
    );
  }
  store(machine, variable, longer);
}

function remove(machine: Machine, variable: Reference, from: Integer, count: Integer): void {
  const text = load<Bytes>(machine, variable);
  if (from < 1 || count <= 0) return;
  store(machine, variable, text.slice(0, Number(from) - 1) + text.slice(Number(from) - 1 + Number(count)));
}

/** The last `count` digits of the number's 64 bits. */
export function digitsOf(value: Integer, radix: number, count: number): Bytes {
  const digits = BigInt.asUintN(64, BigInt(value)).toString(radix).toUpperCase().padStart(count, '0');
  return digits.slice(digits.length - count);
}

const UPPER: Traits = { ...FOLDED, result: 'upperCase', operation: 'upperCase' };
const LOWER: Traits = { result: 'lowerCase', operation: 'lowerCase' };
const READS_CHARACTERS = { pointees: 'read', mayFault: true } as const;

export const strings = (): Declared[] => [
  ...constants({ LineEnding: '#10', sLineBreak: '#10' }),
  ...['shortstring', 'ansistring'].flatMap((string) => [
    having(
      { ...COPIES, operation: 'copy' },
      pure(`function Copy(const s: ${string}; from, count: int64): ${string}`, copy),
    ),
    having({ ...COPIES, operation: 'copy' }, pure(`function Copy(const s: ${string}; from: int64): ${string}`, copy)),
    having(
      { ...INSERTS, operation: 'insert' },
      routine(`procedure Insert(const part: ansistring; var s: ${string}; at: int64)`, {}, insert),
    ),
    having(
      { ...DELETES, operation: 'delete' },
      routine(`procedure Delete(var s: ${string}; from, count: int64)`, {}, remove),
    ),
    having(UPPER, pure(`function UpCase(const s: ${string}): ${string}`, upperCase)),
    having(LOWER, pure(`function LowerCase(const s: ${string}): ${string}`, lowerCase)),
    routine(
      `procedure SetString(var s: ${string}; source: pchar; count: longint)`,
      READS_CHARACTERS,
      (machine, variable: Reference, source: number, count: number) =>
        store(machine, variable, source ? machine.loadBytes(source, count) : repeated('\0', count)),
    ),
  ]),
  having(
    { operation: 'position', result: 'positionInSecond', leeway: ['text', 'char'] },
    pure('function Pos(const part, whole: ansistring; from: int64 = 1): int64', position),
  ),
  having(
    UPPER,
    pure('function UpCase(c: char): char', (c: number) => (c >= 97 && c <= 122 ? c - 32 : c)),
  ),
  having(
    LOWER,
    pure('function LowerCase(c: char): char', (c: number) => (c >= 65 && c <= 90 ? c + 32 : c)),
  ),
  having(
    { leeway: ['smallInteger', 'char'], operation: 'repeat' },
    partial('function StringOfChar(c: char; count: longint): ansistring', (c: number, count: number) =>
      repeated(character(c), count),
    ),
  ),
  having(
    TAKES_INTEGERS,
    pure('function Space(count: byte): shortstring', (count: number) => ' '.repeat(count)),
  ),
  ...Object.entries({ HexStr: 16, OctStr: 8, BinStr: 2 }).flatMap(([name, radix]) =>
    [LONGINT, INT64, QWORD].map(({ name: type, size }) =>
      pure(`function ${name}(value: ${type}; digits: byte): shortstring`, (value: Integer, count: number) =>
        digitsOf(wrap(value, { size, signed: false }), radix, count),
      ),
    ),
  ),
  pure('function HexStr(p: pointer): shortstring', (address: number) => digitsOf(address, 16, 16)),
  routine('procedure UniqueString(var s: ansistring)', {}, (machine, { address }: Reference) =>
    machine.unshare(address),
  ),
  routine('function StrPas(p: pchar): shortstring', READS_CHARACTERS, (machine, address: number) =>
    loadTerminated(machine, address).slice(0, 255),
  ),
  routine(
    'function StrLen(p: pchar): int64',
    READS_CHARACTERS,
    (machine, address: number) => loadTerminated(machine, address).length,
  ),
];
