/** A detector's usual pass, written as expressions, so that compiled code can make the check without calling it. */

import type { Span } from '../../base/source.ts';
import type { Expression } from '../../language/semantics/expression.ts';
import type { Variable } from '../../language/semantics/symbols.ts';
import { BOOLEAN, DOUBLE, INT64 } from '../../language/types/standard-types.ts';
import { isOrdinal, type Type } from '../../language/types/types.ts';
import type { Fault } from '../../language/values/fault.ts';
import type { Integer, Value } from '../../language/values/value.ts';
import type { Ledger, Passage } from '../../runtime/probe.ts';

/** What a detector does on a pass that finds nothing wrong, and the state that it keeps for each call. */
export interface UsualPass extends Pick<Ledger, 'variables' | 'standsFor'>, Pick<Passage, 'updates'> {
  /** The earlier passes are not usual. */
  readonly firstPass: number;
  readonly holds: Expression;
  /** Undefined if the variables cannot hold the state. */
  load(depth: number): readonly Integer[] | undefined;
  store(depth: number, values: readonly Integer[]): void;
}

/** The type of the ledger's variable that can hold a value of this type, if any can. */
export function ledgerTypeFor(type: Type): Type | undefined {
  if (type.kind === 'real') return type.precision === 'single' || type.precision === 'double' ? DOUBLE : undefined;
  return isOrdinal(type) || type.kind === 'pointer' || type.kind === 'class' ? INT64 : undefined;
}

export function ledgerVariable(name: string, type: Type): Variable {
  return { id: -1, name, type, role: 'temporary', byReference: false };
}

export function fitsLedger(value: Value | Fault | undefined): value is Integer {
  return typeof value === 'number' || (typeof value === 'bigint' && value >= INT64.low && value <= INT64.high);
}

export function allOf(span: Span, ...conditions: Expression[]): Expression {
  return conditions.reduce((left, right) => ({
    kind: 'shortCircuit',
    operator: 'and',
    left,
    right,
    type: BOOLEAN,
    span,
  }));
}
