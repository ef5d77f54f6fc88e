/**
 * An expression, or a place, as a node of the general tree, which does all that Pascal can and reports what goes wrong.
 * There is one class, and each node points to a handler that was chosen for its types.
 */

import type { Expression } from '../../language/semantics/expression.ts';
import type { Value } from '../../language/values/value.ts';
import { Cell } from '../memory/cell.ts';
import type { Processor } from '../processor.ts';
import { fetch } from '../quick/compute.ts';
import { logReads, MISSES_BORNE, readsOf, type Term, ZERO } from '../quick/term.ts';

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
  /** Whether its term is tried before its handler, and what that term reads. */
  isQuick = false;
  misses = 0;
  term: Term = ZERO;
  reads: readonly Term[] = [];
  value: Value = '';
  /** The general form of an operator. */
  operation: (left: Value, right: Value) => Value = first;
  source: Expression | undefined = undefined;

  /** The value of an expression. */
  fetch(processor: Processor): Value {
    return this.isQuick === true ? quickValue(this, processor) : this.run(this, processor);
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

/** The general tree is built only if the term ever gives up. */
export function quickOperand(term: Term, build: () => Operand, isLogged: boolean): Operand {
  let general: Operand | undefined;
  const run: Handler = (_, processor) => {
    general ??= build();
    return general.fetch(processor);
  };
  return operand(run, { isQuick: true, term, reads: isLogged ? readsOf(term) : [] });
}

export function constantOperand(value: Value): Operand {
  return operand(constant, { value: typeof value === 'number' ? smallest(value) : value });
}

export function slotOperand(offset: number, frameMask: number): Operand {
  return operand((slot, processor) => slot.locate(processor), { isSlot: true, offset: offset | 0, frameMask });
}

/** The same number. V8 keeps code for small integers quick only while it sees none that is held as a double. */
export function smallest(value: number): number {
  return (value | 0) === value && (value !== 0 || 1 / value > 0) ? value | 0 : value;
}

function quickValue(quick: Operand, processor: Processor): Value {
  const { memory, frame } = processor;
  const value = fetch(quick.term, processor, memory.words, frame);
  if (Number.isNaN(value)) {
    quick.isQuick = ++quick.misses < MISSES_BORNE;
    return quick.run(quick, processor);
  }
  quick.misses = 0;
  if (memory.log !== undefined) logReads(quick.reads, memory.log, frame);
  return smallest(value);
}

function constant({ value }: Operand): Value {
  return value;
}

function first(left: Value): Value {
  return left;
}
