/** `setlength` and `copy` of dynamic arrays of up to `BULK_BYTES`, with the effect that `Values` has on every byte. */

import type { BuiltinNode } from '../../../language/flow/graph.ts';
import type { Expression } from '../../../language/semantics/expression.ts';
import { isOrdinal, type Type } from '../../../language/types/types.ts';
import { Header, Tag } from '../../memory/heap.ts';
import { BULK_BYTES } from '../../memory/memory.ts';
import { Register } from '../arena.ts';
import { type Code, ValueType } from '../binary/code.ts';
import { i32, i64, memoryFill } from '../binary/instructions.ts';
import { set } from '../body.ts';
import { type NodeContext, untranslatable } from '../context.ts';
import { arrayLength, reading } from '../expressions/loads.ts';
import { loadAt, slotOf } from '../expressions/places.ts';
import { bounded, kept, QWORD } from '../expressions/ranges.ts';
import { wordBetween } from '../expressions/text-functions.ts';
import { capacityOf, header, setHeader, take } from '../library/heap.ts';
import { clear, copyAnnounced, heapTop, least, markAssigned, willChangeBytes } from '../library/memory.ts';
import { countInRow, releaseArray } from '../library/references.ts';
import { willStoreReference } from './values.ts';

function elementOf({ watches }: NodeContext, type: Type): Type {
  if (type.kind !== 'dynamicArray' || type.element.size === 0 || watches.reachesPastStatics) untranslatable();
  return type.element;
}

/** Elements that are zero and unassigned. It is the node's first effect. */
export function newElements(context: NodeContext, size: Code, length: Code): Code {
  const { body } = context;
  context.missIf(i32.gt_u(i32.sub(size, 1), BULK_BYTES - 1));
  const array = body.word(body.call(take, size, Tag.Elements, length));
  context.missIf(i32.eqz(array));
  const rounded = body.word(i32.and(i32.add(size, 7), ~7));
  willChangeBytes(body, array, rounded);
  body.perform(clear, array, rounded);
  return array;
}

export function translateResize(context: NodeContext, array: Expression, counts: readonly Expression[]): void {
  const { body } = context;
  const { base } = body.arena;
  const element = elementOf(context, array.type);
  if (counts.length > 2) untranslatable();
  const length = wordBetween(context, counts[0], 0, Math.floor(2 ** 30 / element.size));
  const variable = reading(context, array, 8);
  const old = body.word(loadAt(context, i32.load, variable));
  const oldLength = arrayLength(context, bounded(i64.extend_u(old), QWORD));
  const keptLength = body.word(least(length, oldLength));
  const [size, keptSize] = [length, keptLength].map((elements) => body.word(i32.mul(elements, element.size)));
  const added = body.word(i32.sub(size, keptSize));
  context.missIf(i32.gt_u(added, BULK_BYTES));
  const addRows = counts.length > 1 ? rowMaker(context, old, length, element, counts[1]) : undefined;
  const at = willStoreReference(context, variable);
  const isOwn = i32.and(i32.ne(keptLength, 0), i32.eq(header(body, old, Header.Count), 1));
  body.when(
    i32.and(isOwn, i32.le_u(size, capacityOf(body, old))),
    () => {
      countInRow(body, i32.add(old, size), element, i32.sub(oldLength, length), -1);
      setHeader(body, old, Header.Length, length);
      body.when(added, () => {
        const start = body.word(i32.add(old, keptSize));
        willChangeBytes(body, start, added);
        body.add(memoryFill(i32.add(start, base), i32.const(0), added));
      });
    },
    () => {
      const fresh = body.temporary(ValueType.I32, i32.const(0));
      body.when(length, () => body.add(set(fresh, newElements(context, size, length))));
      countInRow(body, old, element, keptLength, 1);
      body.perform(copyAnnounced, old, fresh, keptSize);
      releaseArray(body, old, element);
      body.add(i64.store(at, base, i64.extend_u(fresh)));
    },
  );
  body.perform(markAssigned, i32.add(i32.load(at, base), keptSize), added);
  addRows?.(body.word(i32.load(at, base)));
}

/** For the second dimension of a new array. It makes sure at once that memory has room for all the rows. */
function rowMaker(context: NodeContext, old: Code, rows: Code, row: Type, count: Expression): (array: Code) => void {
  const { body } = context;
  const { size: stride } = elementOf(context, row);
  if (stride > BULK_BYTES) untranslatable();
  const length = wordBetween(context, count, 1, Math.floor(BULK_BYTES / stride));
  const size = body.word(i32.mul(length, stride));
  const needed = i32.add(i32.mul(rows, i32.add(i32.shl(size, 1), 2 * Header.Size)), 2 * BULK_BYTES);
  context.missIf(i32.or(old, i32.gt_u(i32.add(heapTop(body), needed), i32.load(0, Register.HeapLimit))));
  return (array) => {
    const [at, end] = [body.temporary(ValueType.I32, array), body.word(i32.add(array, i32.mul(rows, row.size)))];
    body.repeatWhile(i32.lt_u(at, end), () => {
      const fresh = newElements(context, size, length);
      body.perform(markAssigned, fresh, size);
      body.add(i32.store(at, body.arena.base, fresh), set(at, i32.add(at, row.size)));
    });
  };
}

export function translateCopy(context: NodeContext, { call, result }: BuiltinNode): void {
  const { body } = context;
  const element = elementOf(context, call.type);
  if (!result || !(isOrdinal(element) || element.kind === 'real')) untranslatable();
  const source = kept(context, context.integer(call.args[0]));
  const whole = arrayLength(context, source);
  const [from, count] = call.args.slice(1).map((argument) => wordBetween(context, argument, 0, 2 ** 31 - 1));
  const rest = body.word(i32.sub(whole, from ?? 0));
  const length = body.word(count ? least(rest, count) : rest);
  context.missIf(i32.gt_u(length, BULK_BYTES));
  const at = willStoreReference(context, slotOf(context, result));
  const size = body.word(i32.mul(length, element.size));
  const fresh = newElements(context, size, length);
  body.perform(copyAnnounced, i32.add(i32.wrap(source.code), i32.mul(from ?? 0, element.size)), fresh, size);
  const old = body.word(i32.load(at, body.arena.base));
  body.add(i64.store(at, body.arena.base, i64.extend_u(fresh)));
  releaseArray(body, old, element);
}
