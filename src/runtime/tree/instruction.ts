/** A node of the flow graph, ready to run. As with operands there is one class, and a handler for each kind of work. */

import type { Cell } from '../memory/cell.ts';
import type { Processor } from '../processor.ts';
import type { CallPlan } from './calls.ts';
import { Operand } from './operand.ts';

/** Does the node's work, and gives the node that runs next. */
export type Action = (instruction: Instruction, processor: Processor) => Instruction;

/** Whether probes must be asked on arrival at an instruction. */
export enum Probed {
  No = 0,
  Yes = 1,
  /** And they must know which node ran last. */
  WithOrigin = 3,
}

const NONE = new Operand();

export class Instruction {
  run: Action = skip;
  /** The flow node's. */
  id = 0;
  /** 1 if running it begins a step. */
  steps = 0;
  probed = Probed.No;
  next: Instruction = this;
  /** Where a test goes if it does not go to `next`, and where a call goes. */
  otherwise: Instruction = this;
  /** Where a comparison goes. `next` is for less, and `otherwise` for greater. */
  equal: Instruction = this;
  /** What a test compares, or the target and the value of an assignment. */
  left = NONE;
  right = NONE;
  cell = 0 as Cell;
  /** The values that an assignment stores as they are, and what it does to the others. */
  low = 0;
  high = 0;
  conversion = NONE;
  plan: CallPlan | undefined = undefined;
}

/** The fields that an instruction gets when it is first run. */
export type Built = Partial<Instruction> & Pick<Instruction, 'run'>;

export function skip({ next }: Instruction): Instruction {
  return next;
}
