/** The addresses of places, with the checks that the walker makes on its way to them. */

import { type Element, type Expression, isPlace } from '../../../language/semantics/expression.ts';
import type { Variable } from '../../../language/semantics/symbols.ts';
import { isLargeFrame } from '../../call-stack.ts';
import { READ } from '../../detailed-log.ts';
import { isStatic, linksBetween, OPEN_LENGTH_OFFSET, slotSize } from '../../layout.ts';
import { Header, Tag } from '../../memory/heap.ts';
import { Geometry } from '../../memory/memory.ts';
import { hasAddress } from '../../walker/places.ts';
import type { Code } from '../binary/code.ts';
import { i32, i64, type Load, type Operand, word } from '../binary/instructions.ts';
import { type Address, type Integer, type NodeContext, untranslatable } from '../context.ts';
import { header } from '../library/heap.ts';
import { heapTop } from '../library/memory.ts';
import { between, bounded, confined, kept } from './ranges.ts';

export function translatePlace(context: NodeContext, place: Expression): Address {
  if (!isPlace(place) || !hasAddress(place)) untranslatable();
  switch (place.kind) {
    case 'variable': {
      const referent = context.referents.get(place.variable);
      if (referent) return { ...anywhere(context, referent, place.type.alignment), room: Geometry.PageSize };
      const slot = slotOf(context, place.variable);
      return place.variable.byReference
        ? anywhere(
            context,
            context.choosing(() => wordIn(context, slot)),
            place.type.alignment,
          )
        : slot;
    }
    case 'field':
      return displaced(context.place(place.base), place.field.offset);
    case 'reinterpret':
      return displaced(context.place(place.base), 0);
    case 'element':
      return elementOf(context, place);
    case 'dereference':
      return pointee(
        context,
        context.choosing(() => context.integer(place.pointer)),
        place.type.alignment,
      );
    case 'buffer':
      return untranslatable();
  }
}

/** The variable's own storage, which for one that is `byReference` holds an address. */
export function slotOf(context: NodeContext, variable: Variable): Address {
  const { layout, routine, watches } = context;
  if (!layout.has(variable)) untranslatable();
  const slot = { offset: layout.offsetOf(variable), room: slotSize(variable), alignment: 8, isSlot: true };
  if (!variable.owner || isStatic(variable)) return { ...slot, mayBeWatched: watches.statics.has(slot.offset) };
  const links = linksBetween(routine, variable.owner) ?? untranslatable();
  return {
    ...slot,
    base: outerFrame(context, links),
    isMarked: links === 0 && (isSmallSlot(variable) || !isLargeFrame(layout.frameSizeOf(routine))),
    mayBeWatched: watches.reachesPastStatics,
  };
}

export function isSmallSlot(variable: Variable): boolean {
  return slotSize(variable) > 0 && slotSize(variable) <= Geometry.CardSize;
}

export function outerFrame(context: NodeContext, links: number): Code {
  const { body } = context;
  let { frame } = context;
  for (let link = 0; link < links; link++) {
    frame = body.word(i32.load(frame, body.arena.base));
    context.missIf(i32.ge_u(frame, heapTop(body)));
  }
  return frame;
}

export function displaced(address: Address, by: number): Address {
  return { ...address, offset: address.offset + by, room: Math.max(address.room - by, 0), isSlot: false };
}

export function anywhere({ watches }: NodeContext, base: Code, alignment: number): Address {
  return {
    base,
    offset: 0,
    room: 0,
    alignment: Math.min(alignment, 8),
    isPresumed: true,
    mayBeWatched: !watches.isEmpty,
  };
}

/** The alignment of an address, after a multiple of `step` is added to it. */
function alignedBy(alignment: number, step: number): number {
  return Math.min(alignment, step & -step || 8);
}

/** The address as a number, or as code that computes it. */
export function whole({ base, offset }: Address): Operand {
  if (base === undefined) return offset;
  return offset === 0 ? base : i32.add(base, offset);
}

/** Makes sure that `size` bytes lie in memory, which goes on for a page after the heap's top. */
export function reaching(context: NodeContext, address: Address, size: number): Address {
  if (address.room >= size) return address;
  const { body } = context;
  const isNear = address.base !== undefined && address.offset + size <= Geometry.PageSize;
  const base = isNear ? (address.base as Code) : body.word(i32.add(address.base ?? 0, address.offset));
  context.missIf(i32.ge_u(base, heapTop(body)));
  if (size > Geometry.PageSize) context.missIf(i32.gt_u(i32.add(base, size), heapTop(body)));
  const offset = isNear ? address.offset : 0;
  const alignment = isNear ? address.alignment : alignedBy(address.alignment, address.offset);
  return { ...anywhere(context, base, alignment), offset, room: Math.max(Geometry.PageSize - offset, size) };
}

export function loadAt({ body }: NodeContext, load: Load, { base, offset }: Address, by = 0): Code {
  return load(base ?? 0, body.arena.base + offset + by);
}

/** An address or a length that the runtime keeps in a slot. */
function wordIn(context: NodeContext, slot: Address): Code {
  context.log(READ, whole(slot), 8);
  return context.body.word(loadAt(context, i32.load, slot));
}

export function openLengthOf(context: NodeContext, array: Expression): Code {
  if (array.kind !== 'variable') untranslatable();
  return wordIn(context, displaced(slotOf(context, array.variable), OPEN_LENGTH_OFFSET));
}

/** A pointer as an `i32`, once it is known to be into the program's memory. */
export function insideMemory(context: NodeContext, pointer: Integer): Code {
  const { body } = context;
  const { code } = kept(context, pointer);
  context.missIf(i64.ge_u(code, i64.extend_u(heapTop(body))));
  const address = body.word(i32.wrap(code));
  context.missIf(i32.lt_u(address, Geometry.FirstAddress));
  return address;
}

export function pointee(context: NodeContext, pointer: Integer, alignment: number): Address {
  const base = insideMemory(context, pointer);
  context.missIf(i32.eq(i32.xor(header(context.body, base, Header.Tag), base), Tag.Disposed));
  return { ...anywhere(context, base, alignment), room: Geometry.PageSize };
}

/** The address of a place that a built-in gets by reference, checked as `BuiltinMachine` does. */
export function livePlace(context: NodeContext, place: Expression): Address {
  const address = context.place(place);
  if (address.isSlot) return address;
  const pointer = bounded(i64.extend_u(word(whole(address))), between(0, 2 ** 32 - 1));
  return pointee(context, pointer, place.type.alignment);
}

function elementOf(context: NodeContext, { base, index, type }: Element): Address {
  const { body } = context;
  const chosen = (): Integer => context.choosing(() => context.integer(index));
  const inRow = (start: Operand, length: Code): Address => {
    const { code } = kept(context, chosen());
    context.missIf(i64.ge_u(code, i64.extend_u(length)));
    return anywhere(
      context,
      body.word(i32.add(start, i32.mul(i32.wrap(code), type.size))),
      alignedBy(type.alignment, type.size),
    );
  };
  switch (base.type.kind) {
    case 'array':
      return inFixedRow(
        context,
        context.place(base),
        chosen(),
        Number(base.type.index.low),
        Number(base.type.index.high),
        type.size,
      );
    case 'shortString':
      return inFixedRow(context, context.place(base), chosen(), 0, base.type.capacity, type.size);
    case 'dynamicArray': {
      const start = insideMemory(
        context,
        context.choosing(() => context.integer(base)),
      );
      return inRow(start, header(body, start, Header.Length));
    }
    case 'openArray':
      return inRow(
        whole(context.place(base)),
        context.choosing(() => openLengthOf(context, base)),
      );
    default:
      return untranslatable();
  }
}

function inFixedRow(
  context: NodeContext,
  row: Address,
  index: Integer,
  low: number,
  high: number,
  stride: number,
): Address {
  const last = (high - low) * stride;
  if (high < low || last + row.offset >= 2 ** 31) untranslatable();
  const inside = confined(context, index, between(low, high));
  if (inside.low === inside.high) return displaced(row, (Number(inside.low) - low) * stride);
  // A row at a fixed address takes its first index into its offset.
  const isFolded = row.base === undefined && row.room > last && low > 0 && low * stride <= row.offset;
  const counted = low === 0 || isFolded ? i32.wrap(inside.code) : i32.sub(i32.wrap(inside.code), low);
  const scaled = i32.mul(counted, stride);
  return {
    base: context.body.word(row.base ? i32.add(row.base, scaled) : scaled),
    offset: isFolded ? row.offset - low * stride : row.offset,
    room: Math.max(row.room - last, 0),
    alignment: alignedBy(row.alignment, stride),
    isPresumed: row.isPresumed,
    isMarked: row.isMarked && row.room > last,
    mayBeWatched: row.mayBeWatched,
  };
}
