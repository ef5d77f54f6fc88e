/** Writing cells and rows of bytes, with `Memory`'s bookkeeping: the card, the shadow, the log and the watches. */

import { WRITE } from '../../detailed-log.ts';
import { Card } from '../../memory/memory.ts';
import type { Code } from '../binary/code.ts';
import { i32, i64, type Operand, word } from '../binary/instructions.ts';
import { type Address, type NodeContext, untranslatable } from '../context.ts';
import { reaching, whole } from '../expressions/places.ts';
import {
  CELLS,
  cardOf,
  isNearWatch,
  markAssigned,
  putShadow,
  SHADOW_CHUNK,
  watchers,
  willChangeBytes,
  willChangeCard,
} from '../library/memory.ts';

/** Stores the lower `size` bytes of an `i64`. */
export function storeCell(context: NodeContext, target: Address, size: number, value: Code): void {
  const bits = context.body.long(value);
  const { base, offset } = willStoreCell(context, target, size, bits);
  context.body.add((CELLS[size] ?? untranslatable()).store(base ?? 0, context.body.arena.base + offset, bits));
}

/** All but the store itself. With the new `bits`, a watch can let the store pass without the walker. */
export function willStoreCell(context: NodeContext, target: Address, size: number, bits?: Code): Address {
  const { body } = context;
  const address = reaching(context, target, size);
  const at = whole(address);
  const known = typeof at === 'object' ? body.word(at) : at;
  if (address.alignment < size || address.offset % size !== 0) {
    markBytes(context, willWrite(context, address, size), size);
    return address;
  }
  context.log(WRITE, known, size);
  if (address.isPresumed && size > 1) context.missIf(i32.and(known, size - 1));
  if (address.mayBeWatched) {
    const { watchedStore } = context;
    body.when(i32.and(cardOf(body, known), Card.Watched), () => {
      context.missIf(bits && watchedStore ? watchedStore(body, known, size, bits) : body.call(watchers, known, size));
    });
  }
  if (!address.isMarked) willChangeCard(body, known, address.mayBeWatched || context.watches.reachesPastStatics);
  body.add(markCell(context, address, known, size));
  return address;
}

/** Sets the shadow of a cell that is aligned. */
function markCell(
  { body }: NodeContext,
  { base, offset, alignment, isPresumed, isSlot }: Address,
  at: Operand,
  size: number,
): Code {
  const { shadow } = body.arena;
  const bits = (1 << size) - 1;
  const isFixed = alignment === 8 && !isPresumed;
  const [group, start] = isFixed ? [base ? i32.shr_u(base, 3) : 0, shadow + (offset >> 3)] : [i32.shr_u(at, 3), shadow];
  if (size === 8 || isSlot) return i32.store8(group, start, bits);
  return i32.store8(
    group,
    start,
    i32.or(i32.load8_u(group, start), i32.shl(bits, isFixed ? offset & 7 : i32.and(at, 7))),
  );
}

/** Announces a write of some bytes, which lie in memory. A watched one is left to the walker. */
export function willWrite(context: NodeContext, address: Address, size: Operand): Code {
  const { body } = context;
  const at = body.word(word(whole(address)));
  context.log(WRITE, at, size);
  if (address.mayBeWatched) checkUnwatched(context, at, size);
  if (!address.isMarked) willChangeBytes(body, at, size);
  return at;
}

export function checkUnwatched(context: NodeContext, at: Code, size: Operand): void {
  const { body } = context;
  body.when(isNearWatch(body, at, size), () => context.missIf(body.call(watchers, at, size)));
}

export function markBytes({ body }: NodeContext, at: Code, size: Operand): void {
  if (typeof size === 'number' && size <= SHADOW_CHUNK) putShadow(body, at, i32.const(size), i64.const(-1));
  else body.perform(markAssigned, at, size);
}
