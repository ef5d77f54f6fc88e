/** Making a call's frame, zero and unassigned. The walker may still do the whole call again. */

import type { Variable } from '../../../language/semantics/symbols.ts';
import { FrameRecord } from '../../call-stack.ts';
import { CREATE } from '../../detailed-log.ts';
import { type Layout, slotSize } from '../../layout.ts';
import { LIMITS } from '../../limits.ts';
import { Tag } from '../../memory/heap.ts';
import { Geometry, SEARCH_DISCOUNT } from '../../memory/memory.ts';
import { Register, Room } from '../arena.ts';
import { type Code, DROP } from '../binary/code.ts';
import { i32, type Operand, word } from '../binary/instructions.ts';
import type { Body } from '../body.ts';
import { type NodeContext, untranslatable } from '../context.ts';
import { isSmallSlot } from '../expressions/places.ts';
import { nextFreeBlock, take } from '../library/heap.ts';
import { clearLarge } from '../library/large-frames.ts';
import { clear, clearInPlace, clearStraight, least, willChangeCard } from '../library/memory.ts';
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
  // A recursion meets the zone's end on each descent. To leave there would send all its returns through the gate.
  context.missesOften = true;
  context.missIf(i32.lt_u(frame, i32.load(0, Register.ZoneStart)));
  context.missIf(i32.gt_u(end, i32.load(0, Register.ZoneEnd)));
  announce(context, frame, size);
  if (typeof size !== 'number') clearInPlace(body, frame, word(size));
  else if (size > SMALL_FRAME) body.perform(clear, frame, size);
  else clearStraight(body, frame, size);
  return frame;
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

/** Marks the cards of a large frame's small variables, on each way into its routine, so that no store into them has to. */
export function markSmallSlots(body: Body, layout: Layout, variables: readonly Variable[], frame: Code): void {
  const ends = variables
    .filter(isSmallSlot)
    .flatMap((variable) => [layout.offsetOf(variable), layout.offsetOf(variable) + slotSize(variable) - 1])
    .sort((a, b) => a - b);
  let marked = -Infinity;
  ends.forEach((offset, index) => {
    // A byte between two that are a card apart at most lies in the card of one of them.
    if (ends[index + 1] - marked <= Geometry.CardSize) return;
    willChangeCard(body, body.word(i32.add(frame, offset)));
    marked = offset;
  });
}
