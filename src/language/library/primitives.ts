/**
 * What the routines that take any type lower to. They have no heading: the checker checks their arguments, whose types
 * arrive in the call's shape. A file is the first argument, by `var`; the others are values unless a comment says so.
 */

import type { Bytes } from '../../base/source.ts';
import type { DynamicArrayType, PointerType, Type } from '../types/types.ts';
import { Fault } from '../values/fault.ts';
import type { Integer, Value } from '../values/value.ts';
import { concatArrays, copyArray, deleteElements, insertElements, pack, setLength, unpack } from './arrays.ts';
import type { Builtin, Effects } from './builtin.ts';
import { builtin, computing, MAY_FAULT, operating } from './declare.ts';
import { READS_TEXT, WRITES_DISK, WRITES_TEXT, withIoChecks } from './file-variable.ts';
import { format } from './format.ts';
import { isCongruent, isPowerOf, isPrime } from './number-theory.ts';
import { roundHalfAway } from './reals.ts';
import { implementReadRecord, READS_RECORDS, writeRecord } from './record-files.ts';
import { implementRead, readFromString, readLine } from './text-input.ts';
import { implementStr, implementWrite, implementWriteLine } from './text-output.ts';
import { COPIES, DELETES, FOLDED, INSERTS, RETURNS_BLOCK, TAKES_INTEGERS, type Traits } from './traits.ts';
import { parseAs } from './val.ts';

export { readResultType } from './text-input.ts';

const ALLOCATES: Effects = { heap: 'allocate', mayFault: true };
const COPIES_ELEMENTS: Effects = { ...ALLOCATES, pointees: 'read' };

function assert(condition: number, place: Bytes, message?: Bytes): void {
  if (condition) return;
  const exception = { className: 'EAssertionFailed', message: `${message || 'Assertion failed'} (${place})` };
  throw new Fault(227, message ? `assertion failed: ${message}` : 'assertion failed', exception);
}

function refuse(message: Bytes): never {
  throw new Fault(1, message);
}

export const PRIMITIVES = {
  /** `(f, x [, width [, decimals]])`, for an ordinal, a real, a string or a `pchar`. */
  write: builtin('write', { ...WRITES_TEXT, pointees: 'read' }, implementWrite, { leeway: ['notReal'] }),
  writeLine: builtin('writeln', WRITES_TEXT, implementWriteLine),
  /** `(f [, limit])` returns a `readResultType`, for the caller to convert and assign. A string stops at `limit`. */
  read: builtin('read', READS_TEXT, implementRead, { fileOperation: 'readText', result: 'fromFile' }),
  readLine: builtin('readln', READS_TEXT, (shape) => withIoChecks(shape, operating(readLine)), {
    fileOperation: 'skipLine',
  }),
  /** `(f)` returns the next element of a typed file. */
  readRecord: builtin('read', READS_RECORDS, implementReadRecord, { result: 'fromFile' }),
  /** `(f, element)` */
  writeRecord: builtin('write', WRITES_DISK, (shape) => withIoChecks(shape, operating(writeRecord))),
  /** `(x [, width [, decimals]])` returns a long string. */
  str: builtin('str', MAY_FAULT, implementStr, { leeway: ['notReal'], printsNumber: true, operation: 'digits' }),

  /** `(var stringOrArray, length, …)` */
  setLength: builtin('setlength', COPIES_ELEMENTS, () => operating(setLength), { ...TAKES_INTEGERS, update: 'resize' }),
  /** `()` returns a typed pointer. */
  allocate: builtin(
    'new',
    ALLOCATES,
    ({ resultType }) => {
      const { size } = (resultType as PointerType).target;
      return (machine) => machine.allocate(size);
    },
    RETURNS_BLOCK,
  ),
  /** `(value)` returns a pointer to a copy of it. */
  box: builtin(
    'new',
    ALLOCATES,
    ({ resultType }) => {
      const { target } = resultType as PointerType;
      return operating((machine, value: Value) => {
        const address = machine.allocateForGood(target.size);
        machine.store(address, target, value);
        return address;
      });
    },
    RETURNS_BLOCK,
  ),
  /** `(pointer)`. Only ISO minds if it is nil. */
  dispose: builtin('dispose', { heap: 'free', mayFault: true }, ({ argumentTypes: [pointer], mode }) => {
    const { target } = pointer as PointerType;
    return (machine, [address]) => {
      if (address !== 0 || mode === 'iso') machine.free(address as number, target);
      return undefined;
    };
  }),

  /** `(array [, from [, count]])` */
  copyArray: builtin(
    'copy',
    COPIES_ELEMENTS,
    ({ resultType }) =>
      operating((machine, array: number, ...range: Integer[]) =>
        copyArray(machine, resultType as DynamicArrayType, array, ...range.map(Number)),
      ),
    COPIES,
  ),
  /** `(array, …)` */
  concatArrays: builtin('concat', COPIES_ELEMENTS, ({ resultType }) =>
    operating((machine, ...arrays: number[]) => concatArrays(machine, resultType as DynamicArrayType, arrays)),
  ),
  /** `(source, var array, at)`, where `source` has the array's type. */
  insertElements: builtin('insert', COPIES_ELEMENTS, () => operating(insertElements), INSERTS),
  /** `(var array, from, count)` */
  deleteElements: builtin('delete', COPIES_ELEMENTS, () => operating(deleteElements), DELETES),
  /** `(const unpacked, start, var packed)` */
  pack: builtin('pack', MAY_FAULT, () => operating(pack)),
  /** `(const packed, var unpacked, start)` */
  unpack: builtin('unpack', MAY_FAULT, () => operating(unpack)),

  /** `(condition, place [, message])` */
  assert: builtin('assert', MAY_FAULT, () => computing(assert)),
  /** `(message)`: the statement needs what the library lacks. No handler takes this error. */
  unsupported: builtin('unsupported', MAY_FAULT, () => computing(refuse)),
  /** `(pattern, array of const)` */
  format: builtin('format', { pointees: 'read', mayFault: true }, () => operating(format)),

  /** `(x: extended)` returns an `int64`. In ISO mode a tie goes away from zero. */
  isoRound: builtin('round', MAY_FAULT, () => computing(roundHalfAway), { ...FOLDED, operation: 'roundHalfAway' }),

  prime: builtin('prime', {}, () => computing(isPrime)),
  powerOf: builtin('powerof', {}, () => computing(isPowerOf)),
  congruent: builtin('congruent', {}, () => computing(isCongruent)),
} as const;

function parsing(operation: 'parseInteger' | 'parseError', target: Type): Traits {
  return target.kind === 'integer' ? { operation, parses: target } : {};
}

/** `(text)` returns what `val` gives a variable of this type, as its `readResultType`. */
export function valResult(target: Type): Builtin {
  const effects = target.kind === 'real' ? MAY_FAULT : {};
  return builtin(
    'val',
    effects,
    () => computing((text: Bytes) => parseAs(text, target).value),
    parsing('parseInteger', target),
  );
}

/** `(text)` returns what `readstr` gives the last of several variables, whose `readResultType`s these are. */
export function readStrResult(types: readonly Type[]): Builtin {
  return builtin('readstr', MAY_FAULT, ({ mode }) =>
    computing((text: Bytes) => readFromString(text, types, mode === 'iso')),
  );
}

/** `(text)` returns the code that `val` gives. */
export function valError(target: Type): Builtin {
  const effects = target.kind === 'real' ? MAY_FAULT : {};
  return builtin(
    'val',
    effects,
    () => computing((text: Bytes) => parseAs(text, target).errorPosition),
    parsing('parseError', target),
  );
}
