/** `random`. The generator belongs to the host, which compiled code asks for the next 32 bits. */

import type { BuiltinNode } from '../../../language/flow/graph.ts';
import { LONGWORD } from '../../../language/types/standard-types.ts';
import { Register } from '../arena.ts';
import type { Code } from '../binary/code.ts';
import { f64, i32, i64 } from '../binary/instructions.ts';
import { type NodeContext, untranslatable } from '../context.ts';
import { reading } from '../expressions/loads.ts';
import { loadAt, slotOf } from '../expressions/places.ts';
import { confined, INT64, kept } from '../expressions/ranges.ts';
import { storeCell } from './stores.ts';
import { putExtended } from './values.ts';

export function translateRandom(context: NodeContext, { call: { args, type }, result }: BuiltinNode): void {
  const { body } = context;
  const variable = context.choosing(() => reading(context, args[args.length - 1], LONGWORD.size));
  if (!result || variable.mayBeWatched) untranslatable();
  // A draw cannot be taken back. No user can watch a temporary, so storing the result is not left to the walker.
  const slot = { ...slotOf(context, result), mayBeWatched: false };
  const limit =
    args.length > 1 && kept(context, confined(context, context.integer(args[0]), { low: 1n, high: INT64.high }));
  const seed = body.word(loadAt(context, i32.load, variable));
  const draw = (): Code => {
    context.missIf(i32.eqz(body.linker.module.callHost('draw', [seed])));
    return body.long(i64.load32_u(0, Register.Drawn));
  };
  const bits = draw();
  if (!limit) putExtended(context, { high: f64.mul(f64.convert_s(bits), 2 ** -32), low: f64.const(0) }, slot, type);
  else if (type.size === 4) storeCell(context, slot, 4, i64.shr_u(i64.mul(bits, limit.code), 32));
  else storeCell(context, slot, 8, i64.rem_u(i64.or(i64.shl(i64.and(draw(), 2 ** 31 - 1), 32), bits), limit.code));
  context.choosing(() => storeCell(context, variable, LONGWORD.size, i64.extend_u(seed)));
}
