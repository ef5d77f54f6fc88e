/** The running program itself: its arguments, its exit, and its random numbers. */

import type { Bytes } from '../../base/source.ts';
import { Fault } from '../values/fault.ts';
import { Extended } from '../values/real/extended.ts';
import { isMember } from '../values/sets.ts';
import { type Integer, toInteger } from '../values/value.ts';
import type { Effects, Reference } from './builtin.ts';
import { constants, type Declared, declaration, doing, having, MAY_FAULT, pure, routine, types } from './declare.ts';
import { asItIs, upperCase } from './letters.ts';
import type { Machine } from './machine.ts';
import { RAND_SEED, randomInt64, randomLongint, randomReal } from './random.ts';
import type { Traits } from './traits.ts';
import { load, store } from './variables.ts';

/** The clock stands for all that only the world can tell, so that no such call is computed ahead of the run. */
export const ASKS_WORLD: Effects = { reads: ['clock'] };

export const SEED = ['RandSeed'];
const DRAWS_BELOW: Traits = { result: 'belowFirst', leeway: ['smallForSmall'], operation: 'random' };

/** Every draw reads and writes `RandSeed`, which so stands for the generator's whole state in the analyses. */
export function drawing<Drawn>(machine: Machine, seed: Reference, draw: (state: Uint32Array) => Drawn): Drawn {
  const state = machine.io.generator();
  state[RAND_SEED] = load<number>(machine, seed);
  const drawn = draw(state);
  store(machine, seed, state[RAND_SEED]);
  return drawn;
}

/** `drawing` of a whole number from 0 up to `limit`, on which the world may have the last word. */
export function drawingBelow(
  machine: Machine,
  seed: Reference,
  limit: Integer,
  draw: (state: Uint32Array) => Integer,
): Integer {
  const drawn = drawing(machine, seed, draw);
  const steered = limit > 0 ? machine.io.steer?.(Number(drawn), Number(limit)) : undefined;
  return steered === undefined || steered === Number(drawn) ? drawn : toInteger(BigInt(steered));
}

/** `random` with no argument has this many values. */
const FRACTIONS = 2 ** 32;

export const program = (): Declared[] => [
  ...types({ TDateTime: 'double', TDate: 'double', TTime: 'double' }),
  declaration('var ExitCode: longint;'),
  declaration('var RandSeed: longword;'),
  routine('function ParamCount: longint', ASKS_WORLD, ({ io }) => io.parameters.length - 1),
  routine(
    'function ParamStr(index: longint): ansistring',
    ASKS_WORLD,
    ({ io }, index: number) => io.parameters[index] ?? '',
  ),
  routine(
    'function __IsTerminal(handle: longint): boolean',
    ASKS_WORLD,
    ({ io }, handle: number) => [0, 1, 2].includes(handle) && io.isTerminal(handle === 0 ? 'read' : 'write'),
  ),
  routine('procedure RunError(code: word = 0)', MAY_FAULT, (_, code: number) => {
    throw new Fault(code, `runerror(${code}) was called`);
  }),
  having(
    { seedsFromClock: true },
    routine(
      'procedure Randomize',
      ASKS_WORLD,
      (machine, seed: Reference) => store(machine, seed, machine.io.seed()),
      SEED,
    ),
  ),
  doing(
    'random',
    routine(
      'function Random: extended',
      {},
      (machine, seed: Reference) =>
        Extended.fromNumber(
          Number(drawingBelow(machine, seed, FRACTIONS, (state) => randomReal(state) * FRACTIONS)) / FRACTIONS,
        ),
      SEED,
    ),
  ),
  having(
    DRAWS_BELOW,
    routine(
      'function Random(limit: longint): longint',
      {},
      (machine, limit: number, seed: Reference) =>
        drawingBelow(machine, seed, limit, (state) => randomLongint(state, limit)),
      SEED,
    ),
  ),
  having(
    DRAWS_BELOW,
    routine(
      'function Random(limit: int64): int64',
      {},
      (machine, limit: Integer, seed: Reference) =>
        drawingBelow(machine, seed, limit, (state) => toInteger(randomInt64(state, BigInt(limit)))),
      SEED,
    ),
  ),
];

/** Linux's errors from 0 on, as fpc words them. The later ones are of networks and devices. */
// biome-ignore format: several to a row
const SYSTEM_ERRORS = [
  'Success', 'Operation not permitted', 'No such file or directory', 'No such process', 'Interrupted system call',
  'I/O error', 'No such device or address', 'Arg list too long', 'Exec format error', 'Bad file number',
  'No child processes', 'Try again', 'Out of memory', 'Permission denied', 'Bad address', 'Block device required',
  'Device or resource busy', 'File exists', 'Cross-device link', 'No such device', 'Not a directory',
  'Is a directory', 'Invalid argument', 'File table overflow', 'Too many open files', 'Not a typewriter',
  'Text (code segment) file busy', 'File too large', 'No space left on device', 'Illegal seek',
  'Read-only file system', 'Too many links', 'Broken pipe', 'Math argument out of domain of func',
  'Math result not representable', 'Resource deadlock would occur', 'File name too long', 'No record locks available',
  'Function not implemented', 'Directory not empty', 'Too many symbolic links encountered',
];

const ANY_CASE = 'anyCase: boolean = false';

function hasSwitch({ io }: Machine, name: Bytes, marks: bigint, anyCase: number): boolean {
  const fold = anyCase ? upperCase : asItIs;
  return io.parameters
    .slice(1)
    .some((it) => it !== '' && isMember(it.charCodeAt(0), marks) && fold(it.slice(1)) === fold(name));
}

/** The part of this that is in `sysutils`. */
export const environment = (): Declared[] => [
  routine('function GetEnvironmentVariable(const name: ansistring): ansistring', ASKS_WORLD, ({ io }, name: Bytes) =>
    io.environment(name),
  ),
  routine('procedure Abort', MAY_FAULT, () => {
    throw new Fault(217, 'abort was called', { className: 'EAbort', message: 'Operation aborted' });
  }),
  pure('procedure Beep', () => {}),
  pure(
    'function SysErrorMessage(code: longint): ansistring',
    (code: number) => SYSTEM_ERRORS[code] ?? `Unknown Error (${code})`,
  ),
  routine('function ApplicationName: ansistring', ASKS_WORLD, ({ io }) =>
    io.parameters[0].replace(/^.*[/\\]|\.\w*$/g, ''),
  ),
  ...constants({ SwitchChars: "['-']" }),
  routine(
    `function FindCmdLineSwitch(const name: ansistring; ${ANY_CASE}): boolean`,
    ASKS_WORLD,
    (machine, name: Bytes, anyCase: number) => hasSwitch(machine, name, 1n << BigInt('-'.charCodeAt(0)), anyCase),
  ),
  routine(
    `function FindCmdLineSwitch(const name: ansistring; const marks: TSysCharSet; ${ANY_CASE}): boolean`,
    ASKS_WORLD,
    hasSwitch,
  ),
];
