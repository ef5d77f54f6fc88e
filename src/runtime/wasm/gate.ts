/**
 * The way into compiled code. The driver could call a routine's function itself, but would pay for the clock as a BigInt,
 * there and back.
 *
 * A recursion that is deeper than `Room.NativeDepth` has left compiled code on its way down, so each of its calls returns
 * to the gate. That therefore enters the caller again, where it can, with no driver.
 */

import { FrameRecord } from '../call-stack.ts';
import { Register, Return } from './arena.ts';
import { brIf, type Code, select, ValueType } from './binary/code.ts';
import { i32, i64 } from './binary/instructions.ts';
import { Body, type Linker, set } from './body.ts';
import { fuelOf, ROUTINE, STEP_BITS, stepsOf } from './clock.ts';

/**
 * Runs a routine's function. Gives 0 if it has left, and 1 if it has returned. The registers then have the clock, and the
 * record of the last call that returned. `Register.Exit` has its routine.
 */
export type Gate = (
  routine: number,
  entry: number,
  frame: number,
  record: number,
  destination: number,
  fuel: number,
) => number;

const { I32, I64 } = ValueType;
const { Size } = FrameRecord;

export function defineGate(linker: Linker): void {
  const signature = { parameters: new Array(6).fill(I32), results: [I32] };
  const body = new Body(linker, signature);
  const [routine, entry, frame, record, destination, fuel] = body.parameters;
  const clock = body.temporary(I64, i64.shl(i64.extend_u(fuel), STEP_BITS));
  const fieldOf = (levelsOut: number, field: FrameRecord): Code => i32.load(i32.sub(record, levelsOut * Size), field);
  body.repeatWhile(i32.const(1), (done) => {
    body.add(set(clock, linker.module.callThroughTable(ROUTINE, routine, [entry, frame, record, destination, clock])));
    body.returnIf(i64.lt_s(clock, 0), 0);
    body.add(brIf(i32.le_u(record, i32.load(0, Register.FirstRecord)), done));
    // The caller stores into its own frame, and its result into the one before, with no card to mark.
    const outerFrame = body.word(fieldOf(2, FrameRecord.Base));
    body.add(brIf(i32.lt_u(outerFrame, i32.load(0, Register.ZoneStart)), done));
    body.add(brIf(i32.gt_u(fieldOf(1, FrameRecord.End), i32.load(0, Register.ZoneEnd)), done));
    const [inner, outer] = [0, 1].map((out) => body.word(i32.mul(fieldOf(out, FrameRecord.Call), Return.Size)));
    const result = body.word(i32.load(outer, body.arena.returns + Return.Result));
    body.add(set(entry, i32.load(inner, body.arena.returns + Return.Entry)));
    body.add(brIf(i32.lt_s(i32.or(entry, i32.load(outer, body.arena.returns + Return.Entry)), 0), done));
    body.add(set(routine, i32.load(inner, body.arena.returns + Return.Routine)));
    body.add(set(destination, select(i32.lt_s(result, 0), i32.const(0), i32.add(outerFrame, result))));
    body.add(set(frame, fieldOf(1, FrameRecord.Base)), set(record, i32.sub(record, Size)));
    body.add(i32.store(0, Register.LastRecord, i32.sub(i32.load(0, Register.LastRecord), Size)));
  });
  body.add(i32.store(0, Register.Fuel, fuelOf(clock)), i32.store(0, Register.Steps, stepsOf(clock)));
  body.add(i32.store(0, Register.Record, record), i32.store(0, Register.Exit, routine));
  body.return(1);
  linker.module.define(linker.module.declare(signature, 'gate'), body.definition);
}
