/**
 * An expression, or a place, as a node of the tree that the interpreter walks. There is one class, and each node points
 * to a handler that was chosen for its types. Calling a handler is most of what a node costs, so a handler takes the
 * commonest operands, constants and variables, without calling theirs: see `fetch` and `locate`.
 */

import type { Value } from '../../operations/value.ts';
import type { Expression } from '../../semantics/expression.ts';
import { Cell } from '../memory/cell.ts';
import type { Processor } from '../processor.ts';

export enum Shape {
  /** Only its handler knows. */
  Computed,
  /** The value `bias`. Its slot is the word at address 0, which is always zero. */
  Constant,
  /** The value of the aligned word in the slot, cut down by `mask`, with `sign` flipped, plus `bias`. */
  Word,
  /** The same for 64 bits, if the value is small and not negative. */
  Wide,
  /** The place that is the slot. */
  Direct,
  /** The place that the slot points to, plus `bias`. */
  Indirect,
}

export type Handler = (operand: Operand, processor: Processor) => Value;

/** The handler is always right. The shape is a short cut to the same result. */
export class Operand {
  run: Handler = constant;
  shape = Shape.Computed;
  /** The slot is at `offset`, from the present frame if `frameMask` is -1, and from address 0 if it is 0. */
  offset = 0;
  frameMask = 0;
  mask = -1;
  /** Flipping the sign bit of a narrow cell, and subtracting it in the bias, extends it. */
  sign = 0;
  bias = 0;
  /** Reading it must give a notice if it is unassigned. */
  checked = false;
  left: Operand = this;
  right: Operand = this;
  third: Operand = this;
  cell = Cell.None;
  /** The bounds of an index, and the size of an element. */
  low = 0;
  high = 0;
  stride = 0;
  /** The results that need no closer look. */
  min = -Infinity;
  max = Infinity;
  value: Value = '';
  /** The general form of the operator, for what the handler does not do itself. */
  operation: (left: Value, right: Value) => Value = first;
  source: Expression | undefined = undefined;

  /** The value of an expression. */
  fetch(processor: Processor): Value {
    const { shape } = this;
    if (shape === Shape.Computed || (shape === Shape.Wide && !this.isSmall(processor)))
      return this.run(this, processor);
    return this.word(processor);
  }

  /** `fetch`, where `isWord` holds. It has no branch and no call, so a handler that uses only this stays short. */
  word(processor: Processor): number {
    return ((processor.memory.words[this.slot(processor) >> 2] & this.mask) ^ this.sign) + this.bias;
  }

  /** `fetch`, for an index that is not `Computed`. */
  index(processor: Processor): number {
    return this.shape === Shape.Wide ? (this.fetch(processor) as number) : this.word(processor);
  }

  slot(processor: Processor): number {
    return (this.offset + (processor.frame & this.frameMask)) | 0;
  }

  /** The address of a place. */
  locate(processor: Processor): number {
    const { shape } = this;
    if (shape === Shape.Computed) return this.run(this, processor) as number;
    const slot = this.slot(processor);
    return shape === Shape.Direct ? slot : processor.memory.words[slot >> 2] + this.bias;
  }

  private isSmall(processor: Processor): boolean {
    const { words } = processor.memory;
    const index = this.slot(processor) >> 2;
    return words[index] >= 0 && words[index + 1] === 0;
  }
}

export function isWord({ shape }: Operand): boolean {
  return shape === Shape.Constant || shape === Shape.Word;
}

export function operand(run: Handler, fields: Partial<Operand> = {}): Operand {
  return Object.assign(new Operand(), fields, { run });
}

/** An operand that is too rare to need more than a closure. */
export function computed(evaluate: (processor: Processor) => Value): Operand {
  return operand((_, processor) => evaluate(processor));
}

export function constantOperand(value: Value): Operand {
  const isSmall = typeof value === 'number' && Object.is(value, value | 0);
  return operand(constant, isSmall ? { value: value | 0, shape: Shape.Constant, bias: value | 0 } : { value });
}

function constant({ value }: Operand): Value {
  return value;
}

function first(left: Value): Value {
  return left;
}
