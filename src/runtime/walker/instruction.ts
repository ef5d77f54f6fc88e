/** A node of the flow graph, ready to run. As with operands there is one class, and a handler for each kind of work. */

import type { Check } from '../../language/values/fault.ts';
import { Cell } from '../memory/cell.ts';
import type { Processor } from '../processor.ts';
import type { Parameter } from '../quick/calls.ts';
import { type Term, ZERO } from '../quick/term.ts';
import type { CallPlan } from './calls.ts';
import { Operand } from './operand.ts';

/** Does the node's work, and gives the node that runs next. */
export type Action = (instruction: Instruction, processor: Processor) => Instruction;

/** Whether probes must be asked on arrival at an instruction. */
export enum Probed {
  No = 0,
  Yes = 1,
}

/** The shortcut that the interpreter tries before it calls the handler, which is always right. */
export enum Form {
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

const NONE = new Operand();

export class Instruction {
  /** Its form for `runPlain`, and for `runTerms`. */
  plainForm = Form.General;
  form = Form.General;
  a: Term = ZERO;
  b: Term = ZERO;
  next: Instruction = this;
  /** Where a test goes if it does not go to `next`, and where a call goes. */
  otherwise: Instruction = this;
  /** Where a comparison goes. `next` is for less, and `otherwise` for greater. */
  equal: Instruction = this;
  /** Where it goes if a real is NaN. */
  unordered: Instruction = this;
  /** 0 for a part: the test of the second operand of an `and` or an `or`. */
  time = 1;
  /** 1 if running it begins a step. */
  steps = 0;
  probed = Probed.No;
  /** The slot of the variable that it sets, as in a term, and the bits of a word that belong to it. */
  offset = 0;
  frameMask = 0;
  mask = 0;
  /** What it writes: the cell, its size or that of a call's frame, and a bit for each of its bytes. */
  cell = Cell.None;
  size = 0;
  assignedBits = 0;
  /** The values that the shortcut may store. */
  min = -Number.MAX_VALUE;
  max = Number.MAX_VALUE;
  /** Those of them that are 32-bit integers. */
  leastWord = 0;
  mostWord = 0;
  /** What another value leads to, where it is simply cut down to the cell. */
  overflow: Check = 'fault';
  /** How often its terms have given up since `runTerms` last got a value from them. */
  misses = 0;
  count: Instruction = this;
  stride = 0;
  /** The first cell of the frame that a call fills. */
  parameter: Parameter | undefined = undefined;
  /** What `a` and `b` read. */
  reads: readonly Term[] = [];

  /** The flow node's. */
  id = 0;
  run: Action = skip;
  /** What a test compares, or the target and the value of an assignment. */
  left = NONE;
  right = NONE;
  plan: CallPlan | undefined = undefined;
}

/** The fields that an instruction gets when it is first run. */
export type Built = Partial<Instruction> & Pick<Instruction, 'run'>;

export const SKIP: Built = { run: skip, plainForm: Form.Skip };

function skip({ next }: Instruction): Instruction {
  return next;
}
