/** A built-in routine is declared once: its heading, its effects, its traits and what it computes. */

import type { Mode } from '../../base/source.ts';
import type { Type } from '../types/types.ts';
import type { Value } from '../values/value.ts';
import type { Machine } from './machine.ts';
import type { Traits } from './traits.ts';

/**
 * State that no variable of the program holds: the pending I/O error, the files' names and contents, how far the console
 * has been read, the cursor, and the time. A write changes only a part of one, so earlier writes still count.
 */
export type Resource = 'ioresult' | 'disk' | 'input' | 'screen' | 'clock';

/** What a built-in does besides reading its arguments and writing its `var` and `out` arguments. */
export interface Effects {
  /**
   * What it does to the file that is its first argument: `open` binds, opens, closes or moves it, `inspect` only looks
   * at its position, `consume` reads and advances, and `emit` adds to a text file, and so to the `disk` if it is there.
   */
  readonly file?: 'open' | 'inspect' | 'consume' | 'emit';
  readonly reads?: readonly Resource[];
  readonly writes?: readonly Resource[];
  /** It makes a heap block, and returns it or stores it in a `var` or `out` argument; or frees its first argument's. */
  readonly heap?: 'allocate' | 'free';
  /** It reads, or writes, the memory that its pointer arguments point to. */
  readonly pointees?: 'read' | 'write';
  /** Its untyped arguments are bytes, and it may run on past the place that each names. */
  readonly rawMemory?: boolean;
  /** Some arguments, or some state, make it fault. */
  readonly mayFault?: boolean;
  /** It can meet an I/O error: a fault under `{$I+}`, and a value for `ioresult` under `{$I-}`. */
  readonly ioErrors?: boolean;
}

/** A `var`, `out` or untyped argument: where it is, and the type that it has at the call. */
export interface Reference {
  readonly address: number;
  readonly type: Type;
}

export interface TypedValue {
  readonly value: Value;
  readonly type: Type;
}

/** An open array, `array of const` too, arrives as its elements. */
export type Argument = Value | Reference | readonly TypedValue[];

/** What is known about a call before it runs. */
export interface CallShape {
  readonly argumentTypes: readonly Type[];
  readonly resultType?: Type;
  readonly mode: Mode;
  /** Whether `{$I+}` is in force. */
  readonly ioChecks: boolean;
  /** Whether `{$R+}` is in force. */
  readonly rangeChecks: boolean;
  /** The program uses `cwstring`, so bytes and wide characters are converted as in a UTF-8 locale. */
  readonly hasLocale: boolean;
  /** It reads the last variable of a `readln`, so what it leaves of the line is lost. */
  readonly endsLine?: boolean;
}

export type Implementation = (machine: Machine, args: readonly Argument[]) => Value | undefined;

export interface Builtin {
  /** In lower case. It is for messages: an analysis asks for effects and traits. */
  readonly name: string;
  /** One that has no effects, and only takes and returns ordinals, reals and strings, never uses the machine. */
  readonly effects: Effects;
  readonly traits: Traits;
  implement(shape: CallShape): Implementation;
}

/** The effects of one call. Under `{$I-}` it does nothing while an error is pending, and may leave one. */
export function effectsAt({ effects }: Builtin, { ioChecks }: CallShape): Effects {
  if (!effects.ioErrors || ioChecks) return effects;
  const { reads = [], writes = [] } = effects;
  return { ...effects, reads: [...reads, 'ioresult'], writes: [...writes, 'ioresult'] };
}
