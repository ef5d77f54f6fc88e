/** Passing a call's arguments into its new frame. */

import type { Call, Expression } from '../../../language/semantics/expression.ts';
import type { Routine, Variable } from '../../../language/semantics/symbols.ts';
import { isString, type Type } from '../../../language/types/types.ts';
import { isLargeFrame } from '../../call-stack.ts';
import { OPEN_LENGTH_OFFSET, OPEN_OWNED_OFFSET } from '../../layout.ts';
import { Header } from '../../memory/heap.ts';
import { BULK_BYTES } from '../../memory/memory.ts';
import { isManaged } from '../../memory/values.ts';
import { listOfCells } from '../../walker/calls.ts';
import { isRowOf } from '../../walker/constructors.ts';
import { Register } from '../arena.ts';
import type { Code } from '../binary/code.ts';
import { i32, i64 } from '../binary/instructions.ts';
import { type Address, type NodeContext, untranslatable } from '../context.ts';
import { lengthOf } from '../expressions/loads.ts';
import { displaced, whole } from '../expressions/places.ts';
import { constant } from '../expressions/ranges.ts';
import { addressValue } from '../expressions/values.ts';
import { copyAnnounced, heapTop, willChangeCard } from '../library/memory.ts';
import { countInRow } from '../library/references.ts';
import { newElements } from './arrays.ts';
import { storeCell } from './stores.ts';
import { type Evaluated, evaluate } from './values.ts';

/**
 * A frame that is half filled is simply made again by the walker, so only what changes the heap must wait. The function
 * that this gives does that, and leaves nothing to the walker.
 */
export function passArguments(context: NodeContext, call: Call, routine: Routine, base: Code): () => void {
  const { args, callee, signature } = call;
  const frameSize = context.layout.frameSizeOf(routine);
  const counted: [Evaluated, Address][] = [];
  routine.parameters.forEach((parameter, index) => {
    const argument = args[index];
    // A routine of the same shape may have other types, so an indirect call goes by its own.
    const { type } = callee.kind === 'routine' ? parameter : signature.parameters[index];
    const slot = {
      base,
      offset: context.layout.offsetOf(parameter),
      room: Math.max(frameSize, BULK_BYTES),
      alignment: 8,
      isMarked: !isLargeFrame(frameSize),
      mayBeWatched: false,
      isSlot: true,
    };
    if (type.kind === 'openArray') {
      const owned = openArrayArgument(context, argument, type.element, parameter, slot);
      if (owned) counted.push([owned, slot]);
    } else if (parameter.byReference) storeCell(context, slot, 8, addressValue(context.place(argument)).code);
    else if (isManaged(type)) counted.push([evaluate(context, argument, type), slot]);
    else evaluate(context, argument, type).put(slot);
  });
  const needs = counted.flatMap(([value]) => [value.makeSure?.()].filter((bytes) => bytes !== undefined));
  const needed = needs.reduce((sum, bytes) => i32.add(sum, bytes), heapTop(context.body));
  if (needs.length > 0) context.missIf(i32.gt_u(needed, i32.load(0, Register.HeapLimit)));
  return () => {
    for (const [value, slot] of counted) value.put(slot);
  };
}

/** Passes a row by its address, or else gives the elements that the callee is to own. */
function openArrayArgument(
  context: NodeContext,
  row: Expression,
  element: Type,
  { passing }: Variable,
  slot: Address,
): Evaluated | undefined {
  const { body } = context;
  const list = listOfCells(row, element);
  if (list) return listed(context, list, element);
  if (isString(row.type)) untranslatable();
  const isRow = isRowOf(row.type, element);
  const start = isRow && row.type.kind === 'dynamicArray' ? context.integer(row) : addressValue(context.place(row));
  const length = isRow ? lengthOf(context, row) : constant(1);
  if (passing === 'value')
    return copied(context, body.word(i32.wrap(start.code)), body.word(i32.wrap(length.code)), element);
  pointAtRow(context, slot, start.code, length.code);
  return undefined;
}

function pointAtRow(context: NodeContext, slot: Address, start: Code, length: Code): void {
  storeCell(context, slot, 8, start);
  storeCell(context, displaced(slot, OPEN_LENGTH_OFFSET), 8, length);
}

function listed(context: NodeContext, list: readonly Expression[], element: Type): Evaluated {
  const values = list.map((value) => evaluate(context, value, element));
  return ownElements(context, i32.const(list.length), element, (base) => {
    const cell = { base, room: element.size, alignment: 8, isMarked: true, mayBeWatched: false };
    for (const [index, value] of values.entries()) value.put({ ...cell, offset: index * element.size });
  });
}

function copied(context: NodeContext, from: Code, length: Code, element: Type): Evaluated {
  const { body } = context;
  const size = body.word(i32.mul(length, element.size));
  context.missIf(i32.or(i32.ge_u(from, heapTop(body)), i32.gt_u(i32.add(from, size), heapTop(body))));
  return ownElements(context, length, element, (to) => {
    countInRow(body, from, element, length, 1);
    body.perform(copyAnnounced, from, to, size);
  });
}

function ownElements(context: NodeContext, length: Code, element: Type, fill: (start: Code) => void): Evaluated {
  const { body } = context;
  if (context.isLogged || context.watches.reachesPastStatics || element.size === 0) untranslatable();
  context.missesOften = true;
  context.missIf(i32.ge_u(i32.sub(length, 1), Math.floor(BULK_BYTES / element.size)));
  const size = body.word(i32.mul(length, element.size));
  return {
    makeSure: () => i32.add(i32.shl(size, 1), 2 * Header.Size),
    put(slot) {
      const start = newElements(context, size, length);
      pointAtRow(context, slot, i64.extend_u(start), i64.extend_u(length));
      const owned = body.word(i32.add(whole(slot), OPEN_OWNED_OFFSET));
      if (!slot.isMarked) willChangeCard(body, owned);
      body.add(i32.store(owned, body.arena.base, start));
      fill(start);
    },
  };
}
