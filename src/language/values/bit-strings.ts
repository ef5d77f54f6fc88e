/** Values that lie at any bit of some bytes, with the least significant bit first. */

import type { Bytes } from '../../base/source.ts';
import { type Integer, toInteger } from './value.ts';

/** The number of bytes that a run of bits touches. */
export function bytesSpanned(first: number, count: number): number {
  return (first + count + 7) >> 3;
}

function wholeOf(bytes: Bytes): bigint {
  return [...bytes].reduceRight((high, byte) => (high << 8n) | BigInt(byte.charCodeAt(0)), 0n);
}

export function bitsIn(bytes: Bytes, first: number, count: number, signed: boolean): Integer {
  if (bytes.length === 1 && !signed) return (bytes.charCodeAt(0) >> first) & ((1 << count) - 1);
  return toInteger((signed ? BigInt.asIntN : BigInt.asUintN)(count, wholeOf(bytes) >> BigInt(first)));
}

export function withBits(bytes: Bytes, first: number, count: number, value: Integer): Bytes {
  const old = wholeOf(bytes);
  const whole = old ^ (BigInt.asUintN(count, (old >> BigInt(first)) ^ BigInt(value)) << BigInt(first));
  return Array.from(bytes, (_, at) => String.fromCharCode(Number((whole >> BigInt(8 * at)) & 255n))).join('');
}
