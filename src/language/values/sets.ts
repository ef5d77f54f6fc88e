/** Sets as bigints, whose bit `n` stands for the ordinal `n`. */

import type { Integer } from './value.ts';

const LAST_MEMBER = 255;

/** `[low..high]`, without the members that no set can hold. */
export function setOfRange(low: Integer, high: Integer): bigint {
  const first = Math.max(Number(low), 0);
  const last = Math.min(Number(high), LAST_MEMBER);
  return first > last ? 0n : (2n << BigInt(last)) - (1n << BigInt(first));
}

export function isMember(ordinal: Integer, set: bigint): boolean {
  return ordinal >= 0 && ordinal <= LAST_MEMBER && ((set >> BigInt(ordinal)) & 1n) === 1n;
}

export function membersOf(set: bigint): number[] {
  return [...set.toString(2)].reverse().flatMap((bit, ordinal) => (bit === '1' ? [ordinal] : []));
}
