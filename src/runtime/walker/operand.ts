/**
 * An expression, or a place, as a node of the tree that the walker evaluates.
 * There is one class, and each node points to a handler that was chosen for its types.
 */

import type { Expression } from '../../language/semantics/expression.ts';
import type { Value } from '../../language/values/value.ts';
import { Cell } from '../memory/cell.ts';
import type { Processor } from '../processor.ts';

export type Handler = (operand: Operand, processor: Processor) => Value;

export class Operand {
  run: Handler = constant;
  /** It is a place at `offset`, from the present frame if `frameMask` is -1, and from address 0 if it is 0. */
  isSlot = false;
  offset = 0;
  frameMask = 0;
  /** Reading it must give a notice if it is unassigned. */
  checked = false;
  left: Operand = this;
  right: Operand = this;
  cell = Cell.None;
  size = 0;
  value: Value = '';
  /** What an operator computes. */
  operation: (left: Value, right: Value) => Value = first;
  source: Expression | undefined = undefined;

  /** The value of an expression. */
  fetch(processor: Processor): Value {
    return this.run(this, processor);
  }

  /** The address of a place. */
  locate(processor: Processor): number {
    if (this.isSlot === true) return (this.offset + (processor.frame & this.frameMask)) | 0;
    return this.fetch(processor) as number;
  }
}

export function operand(run: Handler, fields: Partial<Operand> = {}): Operand {
  return Object.assign(new Operand(), fields, { run });
}

/** An operand that is too rare to need more than a closure. */
export function computed(evaluate: (processor: Processor) => Value): Operand {
  return operand((_, processor) => evaluate(processor));
}

export function constantOperand(value: Value): Operand {
  return operand(constant, { value });
}

export function slotOperand(offset: number, frameMask: number): Operand {
  return operand((slot, processor) => slot.locate(processor), { isSlot: true, offset: offset | 0, frameMask });
}

function constant({ value }: Operand): Value {
  return value;
}

function first(left: Value): Value {
  return left;
}
