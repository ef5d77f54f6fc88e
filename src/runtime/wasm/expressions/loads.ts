/** Reading places. */

import type { FlowNode } from '../../../language/flow/graph.ts';
import { type Expression, isPlace } from '../../../language/semantics/expression.ts';
import { READ } from '../../detailed-log.ts';
import { Cell, cellOf } from '../../memory/cell.ts';
import { Header, Tag } from '../../memory/heap.ts';
import { mayBeUnassigned } from '../../walker/definite-assignments.ts';
import { staleReadsOf } from '../../walker/stale-results.ts';
import { type Code, ValueType } from '../binary/code.ts';
import { i32, i64, type Load, type Operand, word } from '../binary/instructions.ts';
import { set } from '../body.ts';
import { type Address, type Integer, type NodeContext, type Pair, type Real, untranslatable } from '../context.ts';
import * as extended from '../library/extended.ts';
import { header } from '../library/heap.ts';
import { insideMemory, loadAt, openLengthOf, reaching, whole } from './places.ts';
import { between, bounded, constant, INT32, kept, rangeOf } from './ranges.ts';
import { computePair, instructionsFor, isSingle, tested } from './reals.ts';

const LOADS: Partial<Record<Cell, Load>> = {
  [Cell.Int8]: i64.load8_s,
  [Cell.Uint8]: i64.load8_u,
  [Cell.Int16]: i64.load16_s,
  [Cell.Uint16]: i64.load16_u,
  [Cell.Int32]: i64.load32_s,
  [Cell.Uint32]: i64.load32_u,
  [Cell.Int64]: i64.load,
  [Cell.Uint64]: i64.load,
};

export function isUnassigned({ body }: NodeContext, address: Operand): Code {
  const at = body.word(word(address));
  const bit = i32.and(i32.shr_u(i32.load8_u(i32.shr_u(at, 3), body.arena.shadow), i32.and(at, 7)), 1);
  return i32.and(i32.eqz(bit), i32.ge_u(at, body.linker.staticEnd));
}

/** What was never assigned is zero, so `isZero` spares most reads a look at the shadow. */
export function checkAssigned(context: NodeContext, place: Expression, address: Address, isZero?: Code): void {
  if (!mayBeUnassigned(context, place)) return;
  const { base, offset, isSlot } = address;
  const isInFrame = isSlot && base !== undefined;
  const isSlotUnassigned = (): Code =>
    i32.eqz(i32.and(i32.load8_u(i32.shr_u(base ?? 0, 3), context.body.arena.shadow + (offset >> 3)), 1));
  const check = (): void =>
    context.checkIf(isInFrame ? isSlotUnassigned() : isUnassigned(context, whole(address)), 'notice');
  if (isZero && !address.isSlot) context.body.when(isZero, check);
  else check();
}

export function checkStaleResults(context: NodeContext, node: FlowNode): void {
  for (const place of staleReadsOf(node, (variable) => context.isAssigned(variable))) {
    context.checkIf(isUnassigned(context, whole(context.place(place))), 'notice');
  }
}

/** The address of a place whose first `size` bytes are being read. */
export function reading(context: NodeContext, place: Expression, size: number): Address {
  const address = reaching(context, context.place(place), size);
  context.log(READ, whole(address), size);
  return address;
}

export function loadInteger(context: NodeContext, place: Expression, cell: Cell = cellOf(place.type)): Integer {
  const size = cell & Cell.SizeBits;
  const address = reading(context, place, size);
  const code = context.body.long(loadAt(context, LOADS[cell] ?? untranslatable(), address));
  checkAssigned(context, place, address, i64.eqz(code));
  return bounded(code, rangeOf({ size, signed: (cell & Cell.UnsignedBit) === 0 }));
}

export function loadReal(context: NodeContext, place: Expression): Real {
  const kind = { isSingle: isSingle(place.type) };
  const { load } = instructionsFor(kind);
  const address = reading(context, place, place.type.size);
  const real = tested(context, { ...kind, code: loadAt(context, load, address) });
  checkAssigned(context, place, address, i32.eqz(loadAt(context, i32.load, address, place.type.size - 4)));
  return real;
}

export function loadExtended(context: NodeContext, place: Expression): Pair {
  const address = reading(context, place, place.type.size);
  checkAssigned(context, place, address);
  return computePair(context, extended.load, word(whole(address)));
}

/** The length of a dynamic array, as an `i32`. */
export function arrayLength(context: NodeContext, array: Integer): Code {
  const { body } = context;
  const pointer = kept(context, array);
  const length = body.temporary(ValueType.I32, i32.const(0));
  body.when(i64.ne(pointer.code, 0), () => {
    const block = insideMemory(context, pointer);
    context.missIf(i32.ne(i32.xor(header(body, block, Header.Tag), block), Tag.Elements));
    body.add(set(length, header(body, block, Header.Length)));
  });
  return length;
}

/** The characters of a long string in a place. Both are 0 if it is empty. */
export function longStringIn(context: NodeContext, place: Expression): { block: Code; length: Code; address: Address } {
  const { body } = context;
  const address = reading(context, place, 8);
  const block = body.word(loadAt(context, i32.load, address));
  const length = body.temporary(ValueType.I32, i32.const(0));
  body.when(block, () => {
    insideMemory(context, bounded(i64.extend_u(block), between(0, 2 ** 32 - 1)));
    const tag = body.word(i32.xor(header(body, block, Header.Tag), block));
    // The walker logs a read of all the characters of a string that is exposed.
    body.when(i32.ne(tag, Tag.Text), () =>
      context.missIf(context.isLogged ? i32.const(1) : i32.ne(tag, Tag.ExposedText)),
    );
    body.add(set(length, header(body, block, Header.Length)));
  });
  return { block, length, address };
}

export function lengthOf(context: NodeContext, of: Expression): Integer {
  const { type } = of;
  const counted = (length: Code): Integer => bounded(i64.extend_s(length), INT32);
  if (type.kind === 'array') return constant(Number(type.index.high) - Number(type.index.low) + 1);
  if (type.kind === 'openArray') return counted(openLengthOf(context, of));
  if (type.kind === 'dynamicArray') return counted(arrayLength(context, context.integer(of)));
  if (!isPlace(of)) return counted(context.text(of).length);
  if (type.kind === 'shortString') return loadInteger(context, of, Cell.Uint8);
  if (type.kind !== 'longString') untranslatable();
  const { length } = longStringIn(context, of);
  return counted(type.wide ? i32.shr_u(length, 1) : length);
}
