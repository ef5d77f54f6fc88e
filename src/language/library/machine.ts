/** How a built-in reaches the running program. `runtime` implements it. */

import type { Bytes } from '../../base/source.ts';
import type { DynamicArrayType, Type } from '../types/types.ts';
import type { NoticeKind } from '../values/fault.ts';
import type { Value } from '../values/value.ts';
import type { Io } from './io.ts';

/** Every access is checked, recorded and logged as the program's own are. */
export interface Machine {
  readonly io: Io;

  load(address: number, type: Type): Value;
  /** Assigns as `:=` does. The value already fits the type. */
  store(address: number, type: Type, value: Value): void;
  loadBytes(address: number, count: number): Bytes;
  storeBytes(address: number, bytes: Bytes): void;
  fill(address: number, count: number, pattern: Bytes): void;
  move(from: number, to: number, count: number): void;

  /** Gives the long string variable at `address` characters that no other variable shares. */
  unshare(address: number): void;

  /** A zeroed block that counts as unassigned. */
  allocate(size: number): number;
  /** The same for a value that Free Pascal would keep on the stack. It is never freed, and is no leak of the program's. */
  allocateForGood(size: number): number;
  /** Frees a block, and what a value of `type` in it holds. */
  free(address: number, type?: Type): void;
  blockSize(address: number): number;

  /** The length of a dynamic array, whose value is the address of its first element. */
  lengthOf(array: number): number;
  /** `setlength` of the dynamic array variable at `address`. */
  resize(address: number, type: DynamicArrayType, length: number): void;
  /** A dynamic array of zeroes for a built-in to return. It lasts only if the statement stores it. */
  newArray(type: DynamicArrayType, length: number): number;

  /** Whether a dynamic array has exactly one reference. */
  isUnshared(array: number): boolean;

  notice(kind: NoticeKind, message: string): void;
}
