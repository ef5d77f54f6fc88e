/** The running program itself: its arguments, its exit, and its random numbers. */

import type { Reference } from '../builtin.ts';
import { Fault } from '../fault.ts';
import type { Machine } from '../machine.ts';
import { RAND_SEED, randomInt64, randomLongint, randomReal } from '../random.ts';
import { Extended } from '../real/extended.ts';
import { type Integer, toInteger } from '../value.ts';
import { type Declared, declaration, MAY_FAULT, routine } from './declare.ts';
import { load, store } from './variables.ts';

export const SEED = ['RandSeed'];

/** Every draw reads and writes `RandSeed`, which so stands for the generator's whole state in the analyses. */
export function drawing<Drawn>(machine: Machine, seed: Reference, draw: (state: Uint32Array) => Drawn): Drawn {
  const state = machine.io.generator();
  state[RAND_SEED] = load<number>(machine, seed);
  const drawn = draw(state);
  store(machine, seed, state[RAND_SEED]);
  return drawn;
}

export const program = (): Declared[] => [
  declaration('var ExitCode: longint;'),
  declaration('var RandSeed: longword;'),
  routine('function ParamCount: longint', { reads: ['clock'] }, ({ io }) => io.parameters.length - 1),
  routine(
    'function ParamStr(index: longint): ansistring',
    { reads: ['clock'] },
    ({ io }, index: number) => io.parameters[index] ?? '',
  ),
  routine('procedure RunError(code: word = 0)', MAY_FAULT, (_, code: number) => {
    throw new Fault(code, `runerror(${code}) was called`);
  }),
  routine(
    'procedure Randomize',
    { reads: ['clock'] },
    (machine, seed: Reference) => store(machine, seed, machine.io.seed()),
    SEED,
  ),
  routine(
    'function Random: extended',
    {},
    (machine, seed: Reference) => Extended.fromNumber(drawing(machine, seed, randomReal)),
    SEED,
  ),
  routine(
    'function Random(limit: longint): longint',
    {},
    (machine, limit: number, seed: Reference) => drawing(machine, seed, (state) => randomLongint(state, limit)),
    SEED,
  ),
  routine(
    'function Random(limit: int64): int64',
    {},
    (machine, limit: Integer, seed: Reference) =>
      toInteger(drawing(machine, seed, (state) => randomInt64(state, BigInt(limit)))),
    SEED,
  ),
];
