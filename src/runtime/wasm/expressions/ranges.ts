/** Integers with bounds. The bounds show which checks and which conversions are not needed. */

import type { Integer as Exact } from '../../../language/values/value.ts';
import type { Code } from '../binary/code.ts';
import { i32, i64 } from '../binary/instructions.ts';
import type { Integer, NodeContext } from '../context.ts';

export interface Range {
  readonly low: bigint;
  readonly high: bigint;
}

export interface Storage {
  readonly size: number;
  readonly signed: boolean;
}

export function rangeOf({ size, signed }: Storage): Range {
  const count = 1n << BigInt(8 * size);
  return signed ? { low: -count / 2n, high: count / 2n - 1n } : { low: 0n, high: count - 1n };
}

export const INT32 = rangeOf({ size: 4, signed: true });
export const INT64 = rangeOf({ size: 8, signed: true });
export const QWORD = rangeOf({ size: 8, signed: false });
/** The bounds of a value of which only the lower 64 bits are known. Only `wrapped` takes it. */
export const UNBOUNDED: Range = { low: 2n * INT64.low, high: QWORD.high };

export const smaller = (a: bigint, b: bigint): bigint => (a < b ? a : b);
export const larger = (a: bigint, b: bigint): bigint => (a > b ? a : b);

export function between(low: Exact, high: Exact): Range {
  return { low: BigInt(low), high: BigInt(high) };
}

export function bounded(code: Code, { low, high }: Range): Integer {
  return { code, low, high };
}

export function constant(value: Exact): Integer {
  return bounded(i64.const(value), between(value, value));
}

export function fromTruth(truth: Code): Integer {
  return { code: i64.extend_u(truth), low: 0n, high: 1n, truth };
}

export function truthOf({ code, truth }: Integer): Code {
  return truth ?? i64.ne(code, 0);
}

export function fits(value: Range, range: Range): boolean {
  return value.low >= range.low && value.high <= range.high;
}

export function kept({ body }: NodeContext, value: Integer): Integer {
  return bounded(body.long(value.code), value);
}

export function overlap(a: Range, b: Range): Range {
  return { low: larger(a.low, b.low), high: smaller(a.high, b.high) };
}

export function isOutside(value: Integer, range: Range): Code {
  const { low, high } = overlap(value, range);
  if (low > high) return i32.const(1);
  if (fits(value, range)) return i32.const(0);
  if (fits(value, INT64) && high === value.high) return i64.lt_s(value.code, low);
  if (fits(value, INT64) && low === value.low) return i64.gt_s(value.code, high);
  if (low === INT32.low && high === INT32.high) return i64.ne(value.code, i64.extend32_s(value.code));
  return i64.gt_u(low === 0n ? value.code : i64.sub(value.code, low), high - low);
}

/** Leaves the node to the walker unless the value is in a range. */
export function confined(context: NodeContext, value: Integer, range: Range): Integer {
  if (fits(value, range)) return value;
  const known = kept(context, value);
  context.missIf(isOutside(known, range));
  const shared = overlap(value, range);
  return bounded(known.code, shared.low <= shared.high ? shared : range);
}

/** What storage holds after the value is written to it. */
export function wrapped(value: Integer, storage: Storage): Integer {
  const range = rangeOf(storage);
  const { code } = value;
  if (fits(value, range)) return value;
  if (storage.size === 8) return bounded(code, range);
  if (!storage.signed) return bounded(i64.and(code, range.high), range);
  return bounded(
    (storage.size === 4 ? i64.extend32_s : storage.size === 2 ? i64.extend16_s : i64.extend8_s)(code),
    range,
  );
}
