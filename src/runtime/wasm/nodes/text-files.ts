/** Reading and writing numbers, characters and strings. A read moves its file only once its result is stored. */

import type { BuiltinNode } from '../../../language/flow/graph.ts';
import { PRIMITIVES } from '../../../language/library/primitives.ts';
import { EXACT_DIGITS } from '../../../language/library/text-input.ts';
import type { BuiltinCall } from '../../../language/semantics/expression.ts';
import { isString, isWide, type RealType } from '../../../language/types/types.ts';
import { BULK_BYTES } from '../../memory/memory.ts';
import { Register } from '../arena.ts';
import { brIf, type Code, select, ValueType } from '../binary/code.ts';
import { f64, i32, i64 } from '../binary/instructions.ts';
import { type Local, set } from '../body.ts';
import { type Address, type NodeContext, untranslatable } from '../context.ts';
import { slotOf, whole } from '../expressions/places.ts';
import { computePair } from '../expressions/reals.ts';
import { digitsAt, formatted } from '../expressions/text-functions.ts';
import { byteIn, endsLine, type Window, windowOn } from '../expressions/windows.ts';
import { divide } from '../library/extended.ts';
import { moveBytes, willChangeCard } from '../library/memory.ts';
import { Character } from '../library/texts.ts';
import { storeCell } from './stores.ts';
import { putExtended, textValue } from './values.ts';

export function translateWrite(context: NodeContext, { builtin, args: [file, ...item], shape }: BuiltinCall): void {
  const { body } = context;
  const text = builtin === PRIMITIVES.write ? formatted(context, item, shape.mode === 'iso') : undefined;
  const { at, end } = windowOn(context, file, 'openOutput');
  const after = body.word(i32.add(at, text?.length ?? 1));
  // Even writing nothing counts as a use of the file.
  context.missIf(i32.or(i32.gt_u(after, end), i32.eq(after, at)));
  if (text) body.perform(moveBytes, at, text.start, text.length);
  else body.add(i32.store8(at, 0, Character.Lf));
  body.add(i32.store(0, Register.OutputAt, after));
}

/** `read`, `readln`, `seekeof` and `seekeoln`. */
export function translateRead(context: NodeContext, node: BuiltinNode): void {
  const { body } = context;
  const window = windowOn(context, node.call.args[0], 'openInput');
  if (window.address.mayBeWatched || node.call.args.length > 1) untranslatable();
  const after =
    node.call.builtin === PRIMITIVES.readLine ? nextLine(context, window) : readValue(context, node, window);
  body.add(i32.store(0, Register.InputAt, after));
  // The walker stores the file's handle again.
  const address = whole(window.address);
  willChangeCard(body, typeof address === 'object' ? body.word(address) : address);
}

/** The first byte from the window's place on that is `wanted`, and its place. */
function find(context: NodeContext, window: Window, wanted: (byte: Code) => Code): [at: Local, byte: Code] {
  const { body } = context;
  const [at, byte] = [body.temporary(ValueType.I32, window.at), body.temporary(ValueType.I32)];
  body.repeatWhile(i32.const(1), (done) => {
    body.add(set(byte, byteIn(context, window, at)), brIf(wanted(byte), done), set(at, i32.add(at, 1)));
  });
  return [at, byte];
}

function nextLine(context: NodeContext, window: Window): Code {
  const { body } = context;
  const [at, byte] = find(context, window, endsLine);
  body.add(set(at, i32.add(at, 1)));
  body.when(i32.eq(byte, Character.Cr), () =>
    body.add(set(at, i32.add(at, i32.eq(byteIn(context, window, at), Character.Lf)))),
  );
  return at;
}

/** Stores the result, and gives the place after what it took. */
function readValue(
  context: NodeContext,
  { call: { builtin, type, shape }, result }: BuiltinNode,
  window: Window,
): Code {
  const { body } = context;
  const { operation } = builtin.traits;
  const slot = slotOf(context, result ?? untranslatable());
  const store = (value: Code): void => storeCell(context, slot, type.size, value);
  const isVisible = (byte: Code): Code => i32.gt_u(byte, Character.Space);
  if (operation === 'seekEof') {
    const [at] = find(context, window, isVisible);
    store(i64.const(0));
    return at;
  }
  if (operation === 'seekEoln') {
    const [at, byte] = find(context, window, (next) =>
      i32.and(i32.ne(next, Character.Space), i32.ne(next, Character.Tab)),
    );
    store(i64.extend_u(endsLine(byte)));
    return at;
  }
  if (type.kind === 'integer') {
    const [start] = find(context, window, isVisible);
    const [value, after] = digitsAt(context, start, window.end, type.signed);
    context.missIf(i32.le_u(after, start));
    context.missIf(isVisible(byteIn(context, window, after)));
    store(value.code);
    return after;
  }
  if (type.kind === 'real') return readReal(context, window, find(context, window, isVisible)[0], slot, type);
  if (type.kind === 'char' && type.size === 1) {
    const byte = byteIn(context, window, window.at);
    if (shape.mode === 'iso') context.missIf(i32.eq(byte, Character.Cr));
    store(i64.extend_u(shape.mode === 'iso' ? select(endsLine(byte), i32.const(Character.Space), byte) : byte));
    return i32.add(window.at, 1);
  }
  if (!isString(type) || isWide(type)) untranslatable();
  const [end] = find(context, window, endsLine);
  const length = body.word(i32.sub(end, window.at));
  context.missIf(i32.gt_u(length, type.kind === 'shortString' ? type.capacity : BULK_BYTES));
  textValue(context, { start: window.at, length }, type).put(slot);
  return end;
}

/** A real with no exponent. Its digits and its power of ten are exact, so one division rounds it. */
function readReal(context: NodeContext, window: Window, start: Code, slot: Address, type: RealType): Code {
  const { body } = context;
  if (type.precision !== 'double' && type.precision !== 'extended') untranslatable();
  const hasMinus = body.word(i32.eq(i32.load8_u(start), Character.Minus));
  const first = body.word(i32.add(start, hasMinus));
  const [whole, point] = digitsAt(context, first, window.end, false);
  context.missIf(i32.le_u(point, first));
  const decimals = body.temporary(
    ValueType.I32,
    i32.add(point, i32.eq(byteIn(context, window, point), Character.Point)),
  );
  const [fraction, after] = digitsAt(context, decimals, window.end, false);
  context.missIf(i32.gt_u(i32.sub(after, first), EXACT_DIGITS));
  context.missIf(i32.gt_u(byteIn(context, window, after), Character.Space));
  const scale = body.temporary(ValueType.I64, i64.const(1));
  body.repeatWhile(i32.lt_u(decimals, after), () =>
    body.add(set(scale, i64.mul(scale, 10)), set(decimals, i32.add(decimals, 1))),
  );
  const digits = body.double(f64.convert_s(i64.add(i64.mul(whole.code, scale), fraction.code)));
  const zero = f64.const(0);
  const value = computePair(
    context,
    divide,
    select(hasMinus, f64.neg(digits), digits),
    zero,
    f64.convert_s(scale),
    zero,
  );
  if (type.precision === 'double') storeCell(context, slot, type.size, i64.reinterpret(value.high));
  else putExtended(context, value, slot, type);
  return after;
}
