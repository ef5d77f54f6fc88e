/** A node of the flow graph, ready to run. As with operands there is one class, and a handler for each kind of work. */

import { Cell } from '../memory/cell.ts';
import type { Processor } from '../processor.ts';
import { Operand } from './operand.ts';

/** Does the node's work, and gives the node that runs next. */
export type Action = (instruction: Instruction, processor: Processor) => Instruction;

/** Stores a value at an address that is known only later: that of a parameter, or of a call's result. */
export type Store = (processor: Processor, address: number) => void;

const NONE = new Operand();

export class Instruction {
  /** The flow node's. */
  id = 0;
  run: Action = skip;
  next: Instruction = this;
  /** 1 if running it begins a step. */
  steps = 0;
  /** Whether probes must be asked on arrival at it. */
  isProbed = false;
  /** The target of an assignment, or the slot for a call's result. */
  left = NONE;
  /** The value of an assignment, and the cell that it is stored as. */
  right = NONE;
  cell = Cell.None;
}

/** The fields that an instruction gets when it is first run. */
export type Built = Partial<Instruction> & Pick<Instruction, 'run'>;

export const SKIP: Built = { run: skip };

function skip({ next }: Instruction): Instruction {
  return next;
}
