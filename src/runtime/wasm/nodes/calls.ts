/** Making a call's frame, and ending it. `routine.ts` does the call of the compiled function itself. */

import type { CallNode, FlowProgram } from '../../../language/flow/graph.ts';
import type { Call, Expression } from '../../../language/semantics/expression.ts';
import type { Routine, Variable } from '../../../language/semantics/symbols.ts';
import { isString } from '../../../language/types/types.ts';
import { FrameRecord } from '../../call-stack.ts';
import { CREATE } from '../../detailed-log.ts';
import { OPEN_LENGTH_OFFSET } from '../../layout.ts';
import { BULK_BYTES } from '../../memory/memory.ts';
import { isManaged } from '../../memory/values.ts';
import { ROUTINE_IDS } from '../../walker/calls.ts';
import { isRowOf } from '../../walker/constructors.ts';
import { useOf } from '../../walker/transfers.ts';
import { Descriptor, Register } from '../arena.ts';
import type { Code } from '../binary/code.ts';
import { f64, i32, i64, type Operand, word } from '../binary/instructions.ts';
import { type Address, type NodeContext, untranslatable } from '../context.ts';
import { lengthOf } from '../expressions/loads.ts';
import { displaced, slotOf, whole } from '../expressions/places.ts';
import { between, confined, constant, kept } from '../expressions/ranges.ts';
import { addressValue, parentFrame } from '../expressions/values.ts';
import { CELLS, clear, clearInPlace, heapTop } from '../library/memory.ts';
import { countReferences } from '../library/references.ts';
import type { Shapes } from '../shapes.ts';
import { checkUnwatched, storeCell } from './stores.ts';
import { type Evaluated, evaluate } from './values.ts';

/** A frame up to this size is cleared with no call. */
const SMALL_FRAME = 128;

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
  const base = body.word(
    routine.kind === 'program' ? i32.load(record, FrameRecord.End) : i32.add(frame, layout.frameSizeOf(routine)),
  );
  const end = body.word(i32.add(base, callee.frameSize));
  const native = body.word(i32.add(i32.load(record, FrameRecord.Native), callee.nativeSize));
  context.missIf(i32.lt_u(base, i32.load(0, Register.ZoneStart)));
  context.missIf(i32.gt_u(end, i32.load(0, Register.ZoneEnd)));
  createFrame(context, base, callee.frameSize);
  passArguments(context, node.call, callee.routine, base);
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
    if (frameSize > BULK_BYTES) untranslatable();
    return {
      id: routine.id,
      routine,
      frameSize,
      nativeSize,
      link: routine.parent && parentFrame(context, routine.parent),
    };
  }
  const routine = shapes.likelyCallee(call) ?? untranslatable();
  context.missesOften = !call.dispatch?.targets.every((target) => shapes.of(target) === shapes.of(routine));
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

function createFrame(context: NodeContext, frame: Code, size: Operand): void {
  const { body } = context;
  const { base, shadow } = body.arena;
  const isSmall = typeof size === 'number' && size <= SMALL_FRAME;
  if (context.watches.reachesPastStatics) checkUnwatched(context, frame, size);
  context.log(CREATE, frame, size);
  if (!isSmall) {
    if (typeof size === 'number') body.perform(clear, frame, size);
    else clearInPlace(body, frame, word(size));
    return;
  }
  for (let offset = 0; offset < size; offset += 8) body.add(i64.store(frame, base + offset, 0));
  for (let offset = 0, unit = 8; offset < size / 8; offset += unit) {
    while (offset + unit > size / 8) unit /= 2;
    body.add((CELLS[unit] ?? untranslatable()).store(i32.shr_u(frame, 3), shadow + offset, 0));
  }
}

/** A frame that is half filled is simply made again by the walker, so only counted references must wait for the end. */
function passArguments(context: NodeContext, call: Call, routine: Routine, base: Code): void {
  const { args, callee, signature } = call;
  const counted: [Evaluated, Address][] = [];
  routine.parameters.forEach((parameter, index) => {
    const { byReference } = parameter;
    // A routine of the same shape may have other types, so an indirect call goes by its own.
    const { type } = callee.kind === 'routine' ? parameter : signature.parameters[index];
    const slot = {
      base,
      offset: context.layout.offsetOf(parameter),
      room: BULK_BYTES,
      alignment: 8,
      isMarked: true,
      mayBeWatched: false,
      isSlot: true,
    };
    if (type.kind === 'openArray') passRow(context, args[index], { ...parameter, type }, slot);
    else if (byReference) storeCell(context, slot, 8, addressValue(context.place(args[index])).code);
    else if (isManaged(type)) counted.push([evaluate(context, args[index], type), slot]);
    else evaluate(context, args[index], type).put(slot);
  });
  const needs = counted.flatMap(([value]) => [value.makeSure?.()].filter((bytes) => bytes !== undefined));
  if (needs.length > 0) {
    context.missIf(
      i32.gt_u(
        needs.reduce((sum, bytes) => i32.add(sum, bytes), heapTop(context.body)),
        i32.load(0, Register.HeapLimit),
      ),
    );
  }
  for (const [value, slot] of counted) value.put(slot);
}

function passRow(context: NodeContext, row: Expression, { type, passing }: Variable, slot: Address): void {
  if (type.kind !== 'openArray' || passing === 'value' || isString(row.type)) untranslatable();
  const isRow = isRowOf(row.type, type.element);
  const start = isRow && row.type.kind === 'dynamicArray' ? context.integer(row) : addressValue(context.place(row));
  const length = isRow ? lengthOf(context, row) : constant(1);
  storeCell(context, slot, 8, start.code);
  storeCell(context, displaced(slot, OPEN_LENGTH_OFFSET), 8, length.code);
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
export function translateExit(context: NodeContext, managed: readonly Variable[], destination: Code): void {
  const { result } = context.routine;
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
    context.body.when(destination, () => evaluate(context, useOf(context, result), result.type).put(slot));
  }
  for (const variable of managed) countReferences(context.body, whole(slotOf(context, variable)), variable.type, -1);
}
