/** One column of the history table: the memory whose writes make rows, and its value in each. */

import { addressOperands } from '../../language/flow/effects.ts';
import { toExtended } from '../../language/operators/real-arithmetic.ts';
import { subexpressionsOf } from '../../language/semantics/expression.ts';
import { isOrdinal } from '../../language/types/types.ts';
import type { Execution } from '../../runtime/execution.ts';
import { type Expressions, isStored } from '../expressions.ts';
import { orProblem } from '../problem.ts';
import type { EvaluationScope } from '../stack.ts';
import { Storage } from '../storage.ts';
import { isUnassigned, type TypedValue } from '../typed-value.ts';
import type { HistoryCell } from '../views/values.ts';

export type Reading = Omit<HistoryCell, 'changed'>;

export interface Column {
  readonly cells: readonly Storage[];
  read(): Reading;
}

const NOTHING: Reading = { text: '', unassigned: true };

function numberOf({ value, type }: TypedValue): number | undefined {
  if (type.kind === 'real') return toExtended(value).toDouble();
  return isOrdinal(type) ? Number(value) : undefined;
}

export class ColumnMaker {
  constructor(
    private readonly execution: Execution,
    private readonly expressions: Expressions,
    private readonly seenFrom: EvaluationScope,
    private readonly room: number,
  ) {}

  /** The memory that a place stands for now. */
  ofPlace(text: string): Column {
    const { scope, depth } = this.seenFrom;
    const cell = new Storage(this.execution, this.expressions.checkPlace(text, scope), depth);
    return { cells: [cell], read: () => (cell.exists() ? this.reading(cell.typedValue()) : NOTHING) };
  }

  /** An expression, evaluated afresh in this call after each write to one of its variables. */
  ofExpression(text: string): Column {
    const { execution, expressions, seenFrom } = this;
    const compiled = expressions.compile(text, seenFrom.scope);
    const { expression } = compiled;
    if (isStored(expression) && addressOperands(expression).every(({ kind }) => kind === 'constant')) {
      return this.ofPlace(text);
    }
    const cells = subexpressionsOf(expression)
      .filter(isStored)
      .flatMap((place) =>
        orProblem(
          () => new Storage(execution, place, seenFrom.depth),
          () => [],
        ),
      );
    const { depth, activation } = execution.frame(seenFrom.depth);
    const isLocal = subexpressionsOf(expression).some((part) => part.kind === 'variable' && part.variable.owner);
    const isAlive = (): boolean => execution.depth >= depth && execution.frame(depth).activation === activation;
    const evaluate = (): Reading =>
      expressions.inspect(compiled, { depth: isLocal ? depth : 0 }, (it) => this.reading(it));
    return { cells, read: () => (isLocal && !isAlive() ? NOTHING : orProblem(evaluate, () => NOTHING)) };
  }

  private reading(typed: TypedValue): Reading {
    return {
      text: this.expressions.format(typed, this.room),
      number: numberOf(typed),
      unassigned: isUnassigned(this.execution.inspector, typed),
    };
  }
}
