/** Calls, entries and exits. `routine.ts` does the call of the compiled function itself. */

import type { CallNode, FlowProgram } from '../../../language/flow/graph.ts';
import type { Call } from '../../../language/semantics/expression.ts';
import type { Routine } from '../../../language/semantics/symbols.ts';
import { FrameRecord, isLargeFrame } from '../../call-stack.ts';
import type { ManagedSlot } from '../../frames.ts';
import { isManaged } from '../../memory/values.ts';
import { ROUTINE_IDS } from '../../walker/calls.ts';
import { useOf } from '../../walker/transfers.ts';
import { Descriptor } from '../arena.ts';
import type { Code } from '../binary/code.ts';
import { f64, i32, i64, type Operand, word } from '../binary/instructions.ts';
import { type NodeContext, untranslatable } from '../context.ts';
import { slotOf } from '../expressions/places.ts';
import { between, confined, kept } from '../expressions/ranges.ts';
import { parentFrame } from '../expressions/values.ts';
import { free } from '../library/heap.ts';
import { willChangeCard } from '../library/memory.ts';
import { countReferences } from '../library/references.ts';
import type { Shapes } from '../shapes.ts';
import { passArguments } from './arguments.ts';
import { createFrame, createLargeFrame, takeLargeFrame } from './frames.ts';
import { evaluate } from './values.ts';

interface Callee {
  readonly id: Operand;
  /** For an indirect call, any routine whose parameters lie as the callee's do. */
  readonly routine: Routine;
  readonly frameSize: Operand;
  readonly nativeSize: Operand;
  readonly link: Code | undefined;
}

/** Pushes the frame, after the caller's `record` of the call stack. Gives the callee's id and its frame. */
export function translateCall(
  context: NodeContext,
  node: CallNode,
  shapes: Shapes,
  record: Code,
  time: Code,
): [Code, Code] {
  const { body } = context;
  const callee = calleeOf(context, node.call, shapes);
  const { routine, frame, layout } = context;
  const ownSize = layout.frameSizeOf(routine);
  const isInStack = routine.kind !== 'program' && !isLargeFrame(ownSize);
  const top = body.word(isInStack ? i32.add(frame, ownSize) : i32.load(record, FrameRecord.End));
  const native = body.word(i32.add(i32.load(record, FrameRecord.Native), callee.nativeSize));
  const largeSize = typeof callee.frameSize === 'number' && isLargeFrame(callee.frameSize) ? callee.frameSize : 0;
  const end = largeSize ? top : body.word(i32.add(top, callee.frameSize));
  const base = largeSize
    ? createLargeFrame(context, largeSize, record, native)
    : createFrame(context, top, end, callee.frameSize);
  const passCounted = passArguments(context, node.call, callee.routine, base);
  if (largeSize) takeLargeFrame(body, largeSize, record, native, shapes);
  passCounted();
  if (callee.link && largeSize) willChangeCard(body, base);
  if (callee.link) body.add(i32.store(base, body.arena.base, callee.link));
  body.add(
    i32.store(record, FrameRecord.Size + FrameRecord.Base, base),
    i32.store(record, FrameRecord.Size + FrameRecord.End, end),
  );
  body.add(
    i32.store(record, FrameRecord.Size + FrameRecord.Call, node.id),
    i32.store(record, FrameRecord.Size + FrameRecord.Native, native),
  );
  body.add(f64.store(record, FrameRecord.Size + FrameRecord.Activation, time));
  return [word(callee.id), base];
}

function calleeOf(context: NodeContext, call: Call, shapes: Shapes): Callee {
  const { body, layout } = context;
  if (call.callee.kind === 'routine') {
    const { routine } = call.callee;
    const [frameSize, nativeSize] = [layout.frameSizeOf(routine), layout.nativeFrameSizeOf(routine)];
    return {
      id: routine.id,
      routine,
      frameSize,
      nativeSize,
      link: routine.parent && parentFrame(context, routine.parent),
    };
  }
  const routine = shapes.likelyCallee(call) ?? untranslatable();
  const { code } = kept(context, confined(context, context.integer(call.callee), between(1, 2 ** 51)));
  const id = body.word(i32.sub(i32.and(i32.wrap(code), ROUTINE_IDS - 1), 1));
  context.missIf(i32.ge_u(id, shapes.count));
  const descriptor = body.word(i32.mul(id, Descriptor.Size));
  const described = (field: Descriptor): Code => body.word(i32.load(descriptor, body.arena.descriptors + field));
  context.missIf(i32.ne(described(Descriptor.Shape), shapes.of(routine)));
  const link = routine.parent && body.word(i32.wrap(i64.div_u(code, ROUTINE_IDS)));
  return {
    id,
    routine,
    frameSize: described(Descriptor.FrameSize),
    nativeSize: described(Descriptor.NativeSize),
    link,
  };
}

/** Gives its variables their initial values. Doing that again does no harm, unless they hold arrays or strings in them. */
export function translateEntry(context: NodeContext, { graphs }: FlowProgram): void {
  for (const variable of graphs[context.routine.id].frame) {
    const { initial, role, type } = variable;
    if (!initial || role === 'parameter') continue;
    if (isManaged(type) && type.kind !== 'longString') untranslatable();
    evaluate(context, initial, type).put(slotOf(context, variable));
  }
}

/** Puts the result at `destination`, a temporary whose cards are marked, or 0, and gives up the frame's references. */
export function translateExit(context: NodeContext, managed: readonly ManagedSlot[], destination: Code): void {
  const { body, frame, routine, layout } = context;
  const { result } = routine;
  for (const { type } of managed) context.meter(type.size);
  if (result) {
    const slot = {
      base: destination,
      offset: 0,
      room: result.type.size,
      alignment: 8,
      isSlot: true,
      isMarked: true,
      mayBeWatched: false,
    };
    body.when(destination, () => evaluate(context, useOf(context, result), result.type).put(slot));
  }
  for (const { offset, type } of managed) countReferences(body, i32.add(frame, offset), type, -1);
  if (isLargeFrame(layout.frameSizeOf(routine))) body.perform(free, frame);
}
