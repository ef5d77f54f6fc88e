/** A run-time check, and how it can turn out. */

import type { Expression } from '../../../language/semantics/expression.ts';
import type { Context } from '../domain/context.ts';
import type { Interval } from '../domain/interval.ts';

export type CheckKind = 'index' | 'range' | 'division' | 'overflow' | 'nil' | 'unassigned';

export interface Guard {
  readonly kind: CheckKind;
  /** The operation that is checked: the element, the conversion, the division. */
  readonly expression: Expression;
  /** What decides it: the index, the value converted, the divisor. */
  readonly subject: Expression;
  /** To fail it is a fault, and not only a notice. */
  readonly faults: boolean;
}

/** What may happen at a guard. A subject that must not be zero fails low. */
export interface Outcome {
  readonly passes: boolean;
  readonly failsLow: boolean;
  readonly failsHigh: boolean;
  readonly value: Interval;
  /** For an index, the lengths that its string or array can have, unless its type fixes the bounds. */
  readonly length?: Interval;
}

export type Observer = (guard: Guard, context: Context, outcome: Outcome) => void;

/** An `error` fails whenever it is reached. */
export type Verdict = 'error' | 'maybe' | 'unreachable' | 'safe';
