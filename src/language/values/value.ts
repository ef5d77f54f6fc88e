/** What an expression evaluates to. A value does not carry its type. */

import type { Bytes } from '../../base/source.ts';
import type { Extended } from './real/extended.ts';

/** A number whenever it is a safe integer, and a bigint only past that, so `===` compares integers. Never -0. */
export type Integer = number | bigint;

/**
 * | Type | Value |
 * |---|---|
 * | an ordinal, booleans and characters too | its ordinal number, an `Integer` |
 * | `single`, `double` | a number |
 * | `extended`, `comp`, `currency` | an `Extended` |
 * | a string | `Bytes` |
 * | a wide string | a string of UTF-16 units |
 * | a set | a bigint, whose bit `n` stands for the ordinal `n` |
 * | a pointer, an exception, a dynamic array | an address, or 0 for nil |
 * | a procedural value | a number, or 0 for nil |
 * | an array, a record, a file | the address at which it is stored |
 */
export type Value = Integer | Bytes | Extended;

const SAFE = BigInt(Number.MAX_SAFE_INTEGER);

export function toInteger(value: bigint): Integer {
  return value >= -SAFE && value <= SAFE ? Number(value) : value;
}
