/** A node of the flow graph, in a form that the loops of this tier can run. */

import type { Check } from '../../language/values/fault.ts';
import { Cell } from '../memory/cell.ts';
import { type Term, ZERO } from './term.ts';

export enum Form {
  /** It is left to the walker. */
  General,
  Skip,
  Call,
  /** Returns `a`, if it has a `size`. */
  Exit,
  /** Compares `a` with `b`. */
  Compare,
  /** The same at the end of a `for`. If the loop goes on, `count` adds `stride` to the variable `a`. */
  Count,
  /** Stores `a` plus `b` in a variable. */
  SetVariable,
  /** Stores `a` at the address `b`. */
  SetCell,
}

/** How a cell lies in the 8 bytes that a variable has to itself. */
export interface Slot {
  readonly size: number;
  readonly mask: number;
  readonly assignedBits: number;
}

/** A cell of a new frame. */
export interface Parameter extends Slot {
  readonly offset: number;
  readonly value: Term;
  next: Parameter | undefined;
}

export class Shortcut {
  /** Its form for `runPlain`, and for `runTerms`. */
  plainForm = Form.General;
  form = Form.General;
  a: Term = ZERO;
  b: Term = ZERO;
  next: Shortcut = this;
  /** Where a comparison goes: `next` is for less, and `otherwise` for greater. A call goes to `otherwise`. */
  otherwise: Shortcut = this;
  equal: Shortcut = this;
  /** 0 for a part: the test of the second operand of an `and` or an `or`. */
  time = 1;
  steps = 0;
  isProbed = false;
  /** The slot of the variable that it sets, or of a call's result, which is -1 if there is none. */
  offset = 0;
  frameMask = 0;
  mask = 0;
  /** What it writes: the cell, its size or that of a call's frame, and a bit for each of its bytes. */
  cell = Cell.None;
  size = 0;
  nativeSize = 0;
  assignedBits = 0;
  /** The values that it may store, and those of them that are 32-bit integers. */
  min = -Number.MAX_VALUE;
  max = Number.MAX_VALUE;
  leastWord = 0;
  mostWord = 0;
  /** What another value leads to, where it is simply cut down to the cell. */
  overflow: Check = 'fault';
  /** How often its terms have given up since `runTerms` last got a value from them. */
  misses = 0;
  count: Shortcut = this;
  stride = 0;
  parameter: Parameter | undefined = undefined;
  /** What `a` and `b` read. */
  reads: readonly Term[] = [];
  id = 0;
  /** How often the walker has run it, until it is built. */
  visits = 0;
}
