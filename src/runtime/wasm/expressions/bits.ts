/** The library's functions on the bits of an integer, whose width is that of their parameter. */

import { NO_BIT } from '../../../language/library/bits.ts';
import type { BuiltinCall } from '../../../language/semantics/expression.ts';
import type { OrdinalType } from '../../../language/types/types.ts';
import { select } from '../binary/code.ts';
import { i64 } from '../binary/instructions.ts';
import type { Integer, NodeContext } from '../context.ts';
import { between, bounded, INT64, kept, UNBOUNDED, wrapped } from './ranges.ts';

export function bitFunction(context: NodeContext, { builtin, args, shape, type }: BuiltinCall): Integer {
  const { body } = context;
  const { operation } = builtin.traits;
  const { size } = shape.argumentTypes[0];
  const width = 8 * size;
  const value = kept(context, context.integer(args[0]));
  const bits = body.long(wrapped(value, { size, signed: false }).code);
  if (operation === 'populationCount') return bounded(i64.popcnt(bits), between(0, 64));
  if (operation === 'lowerHalf' || operation === 'upperHalf') {
    const half = between(0, 2 ** (width / 2) - 1);
    return bounded(operation === 'lowerHalf' ? i64.and(bits, half.high) : i64.shr_u(bits, width / 2), half);
  }
  if (operation === 'lowestBit' || operation === 'highestBit') {
    const index = operation === 'lowestBit' ? i64.ctz(bits) : i64.sub(63, i64.clz(bits));
    return bounded(select(i64.eqz(bits), i64.const(NO_BIT), index), between(0, NO_BIT));
  }
  const count = context.integer(args[1]).code;
  if (operation === 'arithmeticShift') {
    return wrapped(bounded(i64.shr_s(value.code, i64.and(count, size === 8 ? 63 : 31)), INT64), type as OrdinalType);
  }
  const left = body.long(i64.and(operation === 'rotateLeft' ? count : i64.sub(0, count), width - 1));
  const rotated = i64.or(i64.shl(bits, left), i64.shr_u(bits, i64.sub(width, left)));
  return wrapped(bounded(rotated, UNBOUNDED), { size, signed: false });
}
