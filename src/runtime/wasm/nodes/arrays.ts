/** `setlength` and `copy` of dynamic arrays of up to `BULK_BYTES`, with the effect that `Values` has on every byte. */

import type { BuiltinNode } from '../../../language/flow/graph.ts';
import type { Expression } from '../../../language/semantics/expression.ts';
import { isOrdinal, type Type } from '../../../language/types/types.ts';
import { Header, Tag } from '../../memory/heap.ts';
import { BULK_BYTES } from '../../memory/memory.ts';
import { isManaged } from '../../memory/values.ts';
import type { Code } from '../binary/code.ts';
import { i32, i64, memoryFill } from '../binary/instructions.ts';
import { type NodeContext, untranslatable } from '../context.ts';
import { arrayLength, reading } from '../expressions/loads.ts';
import { loadAt, slotOf } from '../expressions/places.ts';
import { between, bounded, confined, kept, QWORD } from '../expressions/ranges.ts';
import { capacityOf, header, releaseArray, setHeader, take } from '../library/heap.ts';
import { clear, copyAnnounced, least, markAssigned, willChangeBytes } from '../library/memory.ts';
import { willStoreReference } from './values.ts';

function elementOf({ watches }: NodeContext, type: Type): Type {
  if (type.kind !== 'dynamicArray' || type.element.size === 0 || watches.reachesPastStatics) untranslatable();
  return type.element;
}

/** Elements that are zero and unassigned. It is the node's first effect. */
function newElements(context: NodeContext, size: Code, length: Code): Code {
  const { body } = context;
  context.missIf(i32.gt_u(i32.sub(size, 1), BULK_BYTES - 1));
  const array = body.word(body.call(take, size, Tag.Elements, length));
  context.missIf(i32.eqz(array));
  const rounded = body.word(i32.and(i32.add(size, 7), ~7));
  willChangeBytes(body, array, rounded);
  body.perform(clear, array, rounded);
  return array;
}

/** Elements that hold references may only be added to, and only in an array that nothing shares. */
export function translateResize(context: NodeContext, array: Expression, count: Expression): void {
  const { body } = context;
  const { base } = body.arena;
  const element = elementOf(context, array.type);
  const length = body.word(
    i32.wrap(confined(context, context.integer(count), between(1, Math.floor(2 ** 30 / element.size))).code),
  );
  const variable = reading(context, array, 8);
  const old = body.word(loadAt(context, i32.load, variable));
  const oldLength = arrayLength(context, bounded(i64.extend_u(old), QWORD));
  const isOwn = body.word(i32.and(i32.ne(oldLength, 0), i32.eq(header(body, old, Header.Count), 1)));
  if (isManaged(element)) context.missIf(i32.and(i32.ne(old, 0), i32.or(i32.eqz(isOwn), i32.lt_u(length, oldLength))));
  const [size, keptSize] = [length, least(length, oldLength)].map((elements) =>
    body.word(i32.mul(elements, element.size)),
  );
  const added = body.word(i32.sub(size, keptSize));
  context.missIf(i32.gt_u(added, BULK_BYTES));
  const at = willStoreReference(context, variable);
  body.when(
    i32.and(isOwn, i32.le_u(size, capacityOf(body, old))),
    () => {
      setHeader(body, old, Header.Length, length);
      body.when(added, () => {
        const start = body.word(i32.add(old, keptSize));
        willChangeBytes(body, start, added);
        body.add(memoryFill(i32.add(start, base), i32.const(0), added));
      });
    },
    () => {
      const fresh = newElements(context, size, length);
      body.perform(copyAnnounced, old, fresh, keptSize);
      body.perform(releaseArray, old);
      body.add(i64.store(at, base, i64.extend_u(fresh)));
    },
  );
  body.perform(markAssigned, i32.add(i32.load(at, base), keptSize), added);
}

export function translateCopy(context: NodeContext, { call, result }: BuiltinNode): void {
  const { body } = context;
  const element = elementOf(context, call.type);
  if (!result || !(isOrdinal(element) || element.kind === 'real')) untranslatable();
  const source = kept(context, context.integer(call.args[0]));
  const whole = arrayLength(context, source);
  const [from, count] = call.args
    .slice(1)
    .map((it) => body.word(i32.wrap(confined(context, context.integer(it), between(0, 2 ** 31 - 1)).code)));
  const rest = body.word(i32.sub(whole, from ?? 0));
  const length = body.word(count ? least(rest, count) : rest);
  context.missIf(i32.gt_u(length, BULK_BYTES));
  const at = willStoreReference(context, slotOf(context, result));
  const size = body.word(i32.mul(length, element.size));
  const fresh = newElements(context, size, length);
  body.perform(copyAnnounced, i32.add(i32.wrap(source.code), i32.mul(from ?? 0, element.size)), fresh, size);
  const old = body.word(i32.load(at, body.arena.base));
  body.add(i64.store(at, body.arena.base, i64.extend_u(fresh)));
  body.perform(releaseArray, old);
}
