/**
 * How a routine's function keeps time, and how it leaves or calls the host. One `i64` holds the fuel and, in its lower
 * bits, the steps begun. It is charged only where code branches: in between, what is owed is known from the place.
 */

import { Register } from './arena.ts';
import { br, brIf, type Code, Label, returning, ValueType } from './binary/code.ts';
import { f64, i32, i64 } from './binary/instructions.ts';
import type { Signature } from './binary/module.ts';
import { type Body, type Local, set } from './body.ts';

const { I32, I64, F64 } = ValueType;

export const STEP_BITS = 24;

/**
 * `(entry, frame, record, destination, clock)` gives the clock, or -1 if it has left before its return. `entry` is an
 * index of the `br_table` or, for a call, the complement of the routine's id. `destination` is where the result goes.
 */
export const ROUTINE: Signature = { parameters: [I32, I32, I32, I32, I64], results: [I64] };

/** `(exit, fuel, steps, frame, record)` gives `LEAVE` if compiled code must not go on. See `Driver`. */
const HANDOVER: Signature = { parameters: [I32, I32, I32, I32, I32], results: [I32] };
/** A request needs no state of the run but one word. */
const REQUEST: Signature = { parameters: [I32], results: [I32] };
const MATH: Signature = { parameters: [F64], results: [F64] };
export const HOST = {
  walk: HANDOVER,
  ask: HANDOVER,
  release: HANDOVER,
  escape: HANDOVER,
  draw: REQUEST,
  openInput: REQUEST,
  openOutput: REQUEST,
  fillSeriesEntry: REQUEST,
  log1p: MATH,
  atan: MATH,
  asin: MATH,
  cos: MATH,
};
export type HostFunction = 'walk' | 'ask' | 'release' | 'escape';
export const LEAVE = -1;

/** The nodes and steps that have run since the clock was charged. */
export interface Debt {
  readonly nodes: number;
  readonly steps: number;
}

export const NO_DEBT: Debt = { nodes: 0, steps: 0 };

/** A place at which compiled code leaves, or calls the host. It is before `node`, to which `previous` led. */
export interface Exit extends Debt {
  readonly node: number;
  readonly previous: number;
}

/** The driver reads exits at every handover, and V8 would give each object that is spread a slow shape of its own. */
export function exitAt(node: number, previous: number, { nodes, steps }: Debt = NO_DEBT): Exit {
  return { nodes, steps, node, previous };
}

export class Clock {
  readonly entry: Local;
  readonly frame: Local;
  readonly record: Local;
  readonly destination: Local;
  readonly value: Local;
  /** Code branches to `leaving` with `exit` set, and to `unwinding` if a callee or the host has said where it left. */
  readonly leaving = new Label();
  readonly unwinding = new Label();
  private readonly exit: Local;

  constructor(
    private readonly body: Body,
    private readonly exits: Exit[],
  ) {
    [this.entry, this.frame, this.record, this.destination, this.value] = body.parameters;
    this.exit = body.local(I32);
  }

  charge({ nodes, steps }: Debt): Code {
    return nodes === 0 ? [] : set(this.value, i64.add(this.value, steps - nodes * 2 ** STEP_BITS));
  }

  /** The present time, as a double. */
  time({ nodes }: Debt): Code {
    return f64.sub(f64.load(0, Register.Deadline), f64.convert_s(i64.sub(i64.shr_s(this.value, STEP_BITS), nodes)));
  }

  /** After this, a branch to `leaving` leaves the node to the walker. */
  leaveBefore(node: number, debt: Debt): Code {
    return set(this.exit, i32.const(this.exits.push(exitAt(node, node, debt)) - 1));
  }

  leave(node: number, debt: Debt): Code {
    return [this.leaveBefore(node, debt), br(this.leaving)];
  }

  testFuel(node: number, needed: number, isEntry: boolean): Code {
    const isTooDeep = isEntry ? brIf(i32.gt_u(this.record, i32.load(0, Register.LastRecord)), this.leaving) : [];
    return [
      this.leaveBefore(node, NO_DEBT),
      brIf(i64.lt_s(this.value, needed * 2 ** STEP_BITS), this.leaving),
      isTooDeep,
    ];
  }

  /** Gives the host's answer. */
  callHost(name: HostFunction, exit: Exit): Code {
    const { body } = this;
    const args = [
      i32.const(this.exits.push(exit) - 1),
      fuelOf(this.value),
      stepsOf(this.value),
      this.frame,
      this.record,
    ];
    const answer = body.word(body.linker.module.callHost(name, args));
    body.add(brIf(i32.eq(answer, LEAVE), this.unwinding));
    return answer;
  }

  /** The code at `leaving`. */
  report(exit: Code = this.exit): Code {
    const values = [exit, this.frame, this.record, fuelOf(this.value), stepsOf(this.value)];
    const registers = [Register.Exit, Register.Frame, Register.Record, Register.Fuel, Register.Steps];
    return registers.map((register, index) => i32.store(0, register, values[index]));
  }

  /** Starts the function again at `start`, if an escape has landed in this call. */
  land(start: Label): void {
    const [fuel, steps] = [Register.Fuel, Register.Steps].map((register) => i64.load32_u(0, register));
    this.body.when(i32.eq(i32.load(0, Register.LandingRecord), this.record), [
      i32.store(0, Register.LandingRecord, 0),
      set(this.entry, i32.load(0, Register.LandingEntry)),
      set(this.value, i64.or(i64.shl(fuel, STEP_BITS), steps)),
      br(start),
    ]);
  }

  /** The code at `unwinding`. */
  unwind(): Code {
    return returning(i64.const(-1));
  }
}

export function fuelOf(clock: Code): Code {
  return i32.wrap(i64.shr_s(clock, STEP_BITS));
}

export function stepsOf(clock: Code): Code {
  return i32.and(i32.wrap(clock), 2 ** STEP_BITS - 1);
}
