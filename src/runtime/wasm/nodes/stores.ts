/** Writing cells and rows of bytes, with `Memory`'s bookkeeping: the card, the shadow, the log and the watches. */

import { WRITE } from '../../detailed-log.ts';
import { Card } from '../../memory/memory.ts';
import type { Code } from '../binary/code.ts';
import { i32, i64, type Operand, word } from '../binary/instructions.ts';
import { type Address, type NodeContext, untranslatable } from '../context.ts';
import { reaching, whole } from '../expressions/places.ts';
import {
  announce,
  CELLS,
  cardOf,
  isLoud,
  markAssigned,
  putShadow,
  SHADOW_CHUNK,
  willAssign,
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
  const isAligned = address.alignment >= size && address.offset % size === 0;
  const at = whole(address);
  context.log(WRITE, at, size);
  if (address.isQuiet && isAligned) {
    body.add(markCell(context, address, at, size));
    return address;
  }
  const known = typeof at === 'object' ? body.word(at) : at;
  const card = cardOf(body, known);
  const isSlow = isAligned ? i32.ne(card, Card.Written) : i32.or(i32.xor(card, Card.Written), i32.and(known, size - 1));
  const watched = context.watchedStore?.(size);
  body.when(
    isSlow,
    () => context.missIf(watched && bits ? body.call(watched, known, bits) : body.call(willAssign, known, size)),
    markCell(context, address, known, size),
  );
  return address;
}

/** Sets the shadow of a cell that is aligned. */
function markCell(
  { body }: NodeContext,
  { base, offset, alignment, isSlot }: Address,
  at: Operand,
  size: number,
): Code {
  const { shadow } = body.arena;
  const bits = (1 << size) - 1;
  const isFixed = alignment === 8;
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
  if (!address.isQuiet) body.when(isLoud(body, at, size), () => context.missIf(body.call(announce, at, size)));
  return at;
}

export function markBytes({ body }: NodeContext, at: Code, size: Operand): void {
  if (typeof size === 'number' && size <= SHADOW_CHUNK) putShadow(body, at, i32.const(size), i64.const(-1));
  else body.perform(markAssigned, at, size);
}
