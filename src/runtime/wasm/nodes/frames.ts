/** Making a call's frame, zero and unassigned. The walker may still do the whole call again. */

import { FrameRecord } from '../../call-stack.ts';
import { CREATE } from '../../detailed-log.ts';
import { LIMITS } from '../../limits.ts';
import { Tag } from '../../memory/heap.ts';
import { SEARCH_DISCOUNT } from '../../memory/memory.ts';
import { Register, Room } from '../arena.ts';
import { type Code, DROP } from '../binary/code.ts';
import { i32, i64, type Operand, word } from '../binary/instructions.ts';
import type { Body } from '../body.ts';
import { type NodeContext, untranslatable } from '../context.ts';
import { nextFreeBlock, take } from '../library/heap.ts';
import { clearLarge } from '../library/large-frames.ts';
import { CELLS, clear, clearInPlace, least } from '../library/memory.ts';
import type { Shapes } from '../shapes.ts';
import { checkUnwatched } from './stores.ts';

/** A frame up to this size is cleared with no call. */
const SMALL_FRAME = 128;

function announce(context: NodeContext, frame: Code, size: Operand): void {
  if (context.watches.reachesPastStatics) checkUnwatched(context, frame, size);
  context.log(CREATE, frame, size);
}

export function createFrame(context: NodeContext, frame: Code, end: Code, size: Operand): Code {
  const { body } = context;
  context.missIf(i32.lt_u(frame, i32.load(0, Register.ZoneStart)));
  context.missIf(i32.gt_u(end, i32.load(0, Register.ZoneEnd)));
  announce(context, frame, size);
  if (typeof size !== 'number') clearInPlace(body, frame, word(size));
  else if (size > SMALL_FRAME) body.perform(clear, frame, size);
  else clearStraight(body, frame, size);
  return frame;
}

function clearStraight(body: Body, frame: Code, size: number): void {
  const { base, shadow } = body.arena;
  for (let offset = 0; offset < size; offset += 8) body.add(i64.store(frame, base + offset, 0));
  for (let offset = 0, unit = 8; offset < size / 8; offset += unit) {
    while (offset + unit > size / 8) unit /= 2;
    body.add((CELLS[unit] ?? untranslatable()).store(i32.shr_u(frame, 3), shadow + offset, 0));
  }
}

/** Clears the block that an earlier call has freed, and gives it. `native` is the new record's `FrameRecord.Native`. */
export function createLargeFrame(context: NodeContext, size: number, record: Code, native: Code): Code {
  const { body } = context;
  if (size > LIMITS.stackBytes) untranslatable();
  context.missIf(i32.gt_u(native, i32.load(0, Register.NativeLimit)));
  context.missIf(i32.gt_u(i32.load(record, FrameRecord.Native), LIMITS.stackBytes - size));
  context.meter(Math.floor(size / SEARCH_DISCOUNT));
  const frame = nextFreeBlock(body, size);
  context.missIf(i32.eqz(frame));
  announce(context, frame, size);
  body.perform(clearLarge, frame, i32.add(frame, size));
  return frame;
}

/** Takes that block, once the call is sure to be made. It leaves Free Pascal's stack room for fewer calls. */
export function takeLargeFrame(body: Body, size: number, record: Code, native: Code, shapes: Shapes): void {
  body.add(body.call(take, size, Tag.Kept, size), DROP);
  const calls = body.word(i32.div_u(i32.sub(i32.load(0, Register.NativeLimit), native), shapes.largestNativeSize));
  const last = body.word(i32.add(record, i32.mul(least(calls, i32.const(Room.NativeDepth + 1)), FrameRecord.Size)));
  body.add(i32.store(0, Register.LastRecord, least(last, i32.load(0, Register.LastRecord))));
}
