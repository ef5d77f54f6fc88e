/** `delete`, `insert` and `setlength` on strings. The new text is put together in scratch memory, and then stored. */

import type { BuiltinCall, Expression } from '../../../language/semantics/expression.ts';
import { Header } from '../../memory/heap.ts';
import { BULK_BYTES } from '../../memory/memory.ts';
import { type Code, select } from '../binary/code.ts';
import { i32, i64, memoryFill } from '../binary/instructions.ts';
import type { NodeContext, Text } from '../context.ts';
import { longStringIn } from '../expressions/loads.ts';
import { displaced, livePlace } from '../expressions/places.ts';
import { confined, INT64, kept } from '../expressions/ranges.ts';
import { joined, wordBetween } from '../expressions/text-functions.ts';
import { header } from '../library/heap.ts';
import { least, moveBytes } from '../library/memory.ts';
import { storeCell } from './stores.ts';
import { textValue } from './values.ts';

const LARGEST = 2 ** 31 - 1;

function after({ body }: NodeContext, { start, length }: Text, offset: Code): Text {
  return { start: body.word(i32.add(start, offset)), length: body.word(i32.sub(length, offset)) };
}

export function translateDelete(context: NodeContext, { args: [string, from, count] }: BuiltinCall): void {
  const { body } = context;
  const text = context.text(string);
  const offset = body.word(least(i32.sub(wordBetween(context, from, 1, LARGEST), 1), text.length));
  const removed = least(wordBetween(context, count, 1, LARGEST), i32.sub(text.length, offset));
  const rest = after(context, text, body.word(i32.add(offset, removed)));
  textValue(context, joined(context, [{ ...text, length: offset }, rest]), string.type).put(livePlace(context, string));
}

export function translateInsert(context: NodeContext, { args: [part, string, at] }: BuiltinCall): void {
  const { type } = string;
  const [inserted, text] = [context.text(part), context.text(string)];
  const offset = context.body.word(least(i32.sub(wordBetween(context, at, 1, LARGEST), 1), text.length));
  const longer = joined(context, [{ ...text, length: offset }, inserted, after(context, text, offset)]);
  if (type.kind === 'shortString') context.checkIf(i32.gt_u(longer.length, type.capacity), 'notice');
  textValue(context, longer, type).put(livePlace(context, string));
}

export function translateSetLength(context: NodeContext, string: Expression, count: Expression): void {
  const { body } = context;
  const { type } = string;
  if (type.kind === 'shortString') {
    const { code } = kept(context, confined(context, context.integer(count), { low: 0n, high: INT64.high }));
    storeCell(
      context,
      displaced(livePlace(context, string), 0),
      1,
      select(i64.gt_u(code, type.capacity), i64.const(type.capacity), code),
    );
    return;
  }
  const [old, length] = [context.text(string), wordBetween(context, count, 0, BULK_BYTES)];
  // A string that stays as it is must still get characters of its own.
  const { block } = longStringIn(context, string);
  body.when(i32.and(i32.eq(length, old.length), i32.ne(block, 0)), () => {
    context.missIf(i32.ne(header(body, block, Header.Count), 1));
  });
  const start = i32.const(context.scratch(BULK_BYTES));
  body.when(i32.gt_u(length, old.length), memoryFill(start, i32.const(0), length));
  body.perform(moveBytes, start, old.start, least(length, old.length));
  textValue(context, { start, length }, type).put(livePlace(context, string));
}
