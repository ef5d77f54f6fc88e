/** What the parts of the translator share while they translate one node. They call one another through it. */

import type { Expression } from '../../language/semantics/expression.ts';
import type { Routine, Variable } from '../../language/semantics/symbols.ts';
import type { Check } from '../../language/values/fault.ts';
import type { AccessKind } from '../detailed-log.ts';
import type { Layout } from '../layout.ts';
import type { Code } from './binary/code.ts';
import type { Operand } from './binary/instructions.ts';
import type { Body } from './body.ts';
import type { WatchScope } from './watch-scope.ts';

/** An ordinal or a pointer, as an `i64`. Its bounds are within those of `int64`, or else of `qword`. */
export interface Integer {
  readonly code: Code;
  readonly low: bigint;
  readonly high: bigint;
  /** For a comparison, the same as an `i32`. */
  readonly truth?: Code;
}

/** A single as an `f32`, or a double as an `f64`. */
export interface Real {
  readonly code: Code;
  readonly isSingle: boolean;
  /** It may have overflowed. The test waits for the end of a chain of operators, since they pass an infinity on. */
  readonly isUntested?: boolean;
}

/** An `extended`: the nearest double, and the rest. */
export interface Pair {
  readonly high: Code;
  readonly low: Code;
}

/** Characters at a linear address. */
export interface Text {
  readonly start: Code;
  readonly length: Code;
}

/** A set, 64 members to a word. The words that are left out, or `undefined`, are empty. */
export type Members = readonly (Code | undefined)[];

/** One of Pascal's addresses: `base`, if there is one, plus `offset`. */
export interface Address {
  readonly base?: Code;
  readonly offset: number;
  /** How many bytes from it on are sure to lie in memory. */
  readonly room: number;
  /** A power of two, up to 8, that `base` is a multiple of. If it `isPresumed`, it need not be: it is only a pointer's. */
  readonly alignment: number;
  readonly isPresumed?: boolean;
  /** Its cards are known to be marked as written. */
  readonly isMarked?: boolean;
  readonly mayBeWatched: boolean;
  /** It is a whole variable, which has its bytes of the shadow to itself. */
  readonly isSlot?: boolean;
}

/** Thrown for what has no translation. The walker then runs the node each time. */
class Untranslatable {}

export function untranslatable(): never {
  throw new Untranslatable();
}

/** What `write` adds to the body, unless it has no translation. */
export function translated(body: Body, write: () => void): Code | undefined {
  try {
    return body.capture(write);
  } catch (thrown) {
    if (thrown instanceof Untranslatable) return undefined;
    throw thrown;
  }
}

/** Gives whether the walker must make a store of a cell in a watched card. See `Filters`. */
export type WatchedStore = (body: Body, address: Operand, size: number, bits: Code) => Code;

/** A copy reads its bytes, and writes them. */
export const PASSES_IN_COPY = 2;

export interface NodeContext {
  readonly body: Body;
  readonly layout: Layout;
  /** The routine in whose frame the node is evaluated, and that frame's address. */
  readonly routine: Routine;
  readonly frame: Code;
  readonly watches: WatchScope;
  readonly isLogged: boolean;
  readonly watchedStore: WatchedStore | undefined;
  /** Set if it is no rare event that the node needs the walker. That is then called, and compiled code goes on. */
  missesOften: boolean;

  /** The addresses in `byReference` variables that have been read already, and found to be in memory. */
  readonly referents: ReadonlyMap<Variable, Code>;

  isAssigned(variable: Variable): boolean;
  /** Leaves the node to the walker if a condition holds. So all checks come before the first effect. */
  missIf(condition: Code): void;
  /** The same for a condition that is a fault, a notice or nothing. A line that has had its notice goes on. */
  checkIf(condition: Code, check: Check): void;
  /** As `Memory.meter`, for each pass over the bytes. It leaves the node to the walker if the run must then pause. */
  meter(size: Operand, passes?: number): void;
  log(kind: AccessKind, address: Operand, size: Operand): void;
  /** Marks the reads of `translate` in the log as those that choose a place. */
  choosing<Result>(translate: () => Result): Result;
  /** The linear address of some bytes that last as long as the node. */
  scratch(size: number): number;

  integer(expression: Expression): Integer;
  real(expression: Expression): Real;
  extended(expression: Expression): Pair;
  text(expression: Expression): Text;
  members(expression: Expression): Members;
  place(expression: Expression): Address;
}
