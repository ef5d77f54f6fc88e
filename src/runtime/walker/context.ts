/** What the parts of the tree builder share. They call one another through it. */

import type { Machine } from '../../language/library/machine.ts';
import type { Notify } from '../../language/operators/integer.ts';
import type { Expression } from '../../language/semantics/expression.ts';
import type { Routine, Variable } from '../../language/semantics/symbols.ts';
import type { Check } from '../../language/values/fault.ts';
import type { Value } from '../../language/values/value.ts';
import { blame } from '../faults.ts';
import type { Processor } from '../processor.ts';
import type { Operand } from './operand.ts';

/** Whether the address of a place is wanted to read it, or to let the program write it. */
export type Use = 'read' | 'write';

export interface WalkerContext {
  readonly processor: Processor;
  readonly machine: Machine;
  /** The routine in whose frame the tree is evaluated. */
  readonly routine: Routine;
  /** The tree reports what it reads to memory's log. */
  readonly logged: boolean;
  /** Set once the tree holds something that allocates, calls or touches a file. */
  changesState: boolean;
  /** Whether the whole variable is sure to have been assigned, where the tree is evaluated. */
  isAssigned(variable: Variable): boolean;
  value(expression: Expression): Operand;
  /** An expression that is no place is put in a temporary. */
  place(expression: Expression, use: Use): Operand;
}

type Operation = (left: Value, right: Value) => Value;

/**
 * Makes an operation of `language/operators` name its operands in its faults and notices. Once its line has had a notice
 * it no longer checks, since a hash that overflows in a loop would spend most of its time on messages.
 */
export function attributed(
  { processor }: WalkerContext,
  operands: readonly Expression[],
  check: Check,
  make: (check: Check, notify: Notify) => Operation,
): Operation {
  const notify: Notify = (kind, cause) => processor.notice(kind, cause, operands);
  const checked = make(check, notify);
  const silent = check === 'notice' ? make('none', notify) : checked;
  return (left, right) => {
    try {
      return (silent === checked || processor.isSilent ? silent : checked)(left, right);
    } catch (thrown) {
      throw blame(thrown, operands);
    }
  };
}
