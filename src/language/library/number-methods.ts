/** The methods that `sysutils` gives numbers. One of the type, as in `Integer.Parse(s)`, ignores the first argument. */

import type { Bytes } from '../../base/source.ts';
import { wrap } from '../operators/integer.ts';
import { toExtended } from '../operators/real-arithmetic.ts';
import * as standard from '../types/standard-types.ts';
import type { IntegerType, RealType } from '../types/types.ts';
import { Extended } from '../values/real/extended.ts';
import type { Integer, Value } from '../values/value.ts';
import type { Reference } from './builtin.ts';
import { INVALID_FLOAT, INVALID_INTEGER, integerFrom, realFrom, required, tried } from './conversions.ts';
import { type Declared, partial, pure, routine, types } from './declare.ts';
import { withSettings } from './settings.ts';
import { digitsOf } from './strings.ts';
import { narrow } from './variables.ts';

const { SHORTINT, BYTE, SMALLINT, WORD, LONGINT, LONGWORD, INT64, QWORD } = standard;

function ofInteger(type: IntegerType): Declared[] {
  const { name, size } = type;
  const self = `n: ${name}`;
  const parse = (text: Bytes): Integer | undefined => integerFrom(text, type);
  const withBit = (verb: string, change: (bits: bigint, bit: bigint) => bigint): Declared =>
    routine(
      `function helper_${verb}Bit(var ${self}; index: byte): ${name}`,
      {},
      (machine, it: Reference, at: number) => {
        const value = wrap(change(BigInt(machine.load(it.address, it.type) as Integer), 1n << BigInt(at)), type);
        machine.store(it.address, it.type, value);
        return value;
      },
    );
  return [
    pure(`function helper_Size(${self}): longint`, () => size),
    pure(`function helper_ToBoolean(${self}): boolean`, (n: Integer) => n !== 0),
    pure(`function helper_ToBinString(${self}): ansistring`, (n: Integer) => digitsOf(n, 2, 8 * size)),
    pure(`function helper_ToSingle(${self}): single`, (n: Integer) => Extended.fromInteger(n).toSingle()),
    pure(`function helper_ToDouble(${self}): double`, (n: Integer) => Extended.fromInteger(n).toDouble()),
    pure(`function helper_ToExtended(${self}): extended`, Extended.fromInteger),
    pure(`function helper_ToString(${self}; value: ${name}): ansistring`, (_, value: Integer) => `${value}`),
    pure(`function helper_TestBit(${self}; index: byte): boolean`, (n: Integer, at: number) =>
      Number((BigInt(n) >> BigInt(at)) & 1n),
    ),
    withBit('Set', (bits, bit) => bits | bit),
    withBit('Clear', (bits, bit) => bits & ~bit),
    withBit('Toggle', (bits, bit) => bits ^ bit),
    partial(`function helper_Parse(${self}; const s: ansistring): ${name}`, (_, text: Bytes) =>
      required(INVALID_INTEGER, text, parse(text)),
    ),
    routine(
      `function helper_TryParse(${self}; const s: ansistring; out value: ${name}): boolean`,
      {},
      (machine, _, text: Bytes, variable: Reference) => tried(machine, variable, parse(text), 0),
    ),
  ];
}

const REAL_TESTS: Readonly<Record<string, (x: Extended) => boolean>> = {
  IsNan: (x) => x.isNaN(),
  IsInfinity: (x) => Math.abs(x.high) === Infinity,
  IsPositiveInfinity: (x) => x.high === Infinity,
  IsNegativeInfinity: (x) => x.high === -Infinity,
};

function ofReal(type: RealType): Declared[] {
  const { name, size } = type;
  const self = `x: ${name}`;
  return [
    pure(`function helper_Size(${self}): longint`, () => size),
    ...Object.entries(REAL_TESTS).flatMap(([method, test]) => [
      pure(`function helper_${method}(${self}): boolean`, (x: Value) => test(toExtended(x))),
      pure(`function helper_${method}(${self}; value: ${name}): boolean`, (_, x: Value) => test(toExtended(x))),
    ]),
    ...withSettings(`function helper_Parse(${self}; const s: ansistring): ${name}`, ({ separators }, _, text: Bytes) =>
      narrow(required(INVALID_FLOAT, text, realFrom(text, separators)) as Extended, type),
    ),
    ...withSettings(
      `function helper_TryParse(${self}; const s: ansistring; out value: ${name}): boolean`,
      ({ machine, separators }, _, text: Bytes, variable: Reference) =>
        tried(machine, variable, realFrom(text, separators), 0),
    ),
  ];
}

export const numberMethods = (): Declared[] => [
  ...[SHORTINT, BYTE, SMALLINT, WORD, LONGINT, LONGWORD, INT64, QWORD].flatMap(ofInteger),
  ...[standard.SINGLE, standard.DOUBLE, standard.EXTENDED].flatMap(ofReal),
  pure('function helper_ToInteger(b: boolean): longint', (b: number) => b),
  ...types({ TUseBoolStrs: 'boolean' }),
  pure('function helper_ToString(b: boolean; inWords: TUseBoolStrs): ansistring', (b: number, inWords: number) =>
    inWords ? (b ? 'True' : 'False') : `${-b}`,
  ),
];
