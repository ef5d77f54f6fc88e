/** The run-time checks. Each tells an observer how it can turn out, and keeps the runs that get past it. */

import type { BuiltinCall, Element, Expression } from '../../../language/semantics/expression.ts';
import { subtract } from '../domain/arithmetic.ts';
import { assume } from '../domain/comparison.ts';
import { type Context, intervalOf, restrict, UNREACHABLE } from '../domain/context.ts';
import { between, type Interval, meet, ONE, only, ZERO } from '../domain/interval.ts';
import { moved, plain, type Term } from '../domain/term.ts';
import type { Evaluation } from './evaluation.ts';
import type { Guard } from './outcome.ts';

interface Limits {
  readonly low: Term;
  readonly high: Term;
  readonly length?: Interval;
}

export function limitsOf({ low, high }: Interval): Limits {
  return { low: plain(only(low)), high: plain(only(high)) };
}

/** Gives the value as it is in the runs that go on. */
export function checkWithin(evaluation: Evaluation, guard: Guard, value: Term, { low, high, length }: Limits): Term {
  const { context, observers } = evaluation;
  const { observe, thresholds } = observers;
  if (!guard.faults && !observe) return value;
  const passed = assume(assume(context, value, '>=', low, thresholds), value, '<=', high, thresholds);
  const kept = meet(value.interval, between(low.interval.low, high.interval.high));
  observe?.(guard, context, {
    passes: passed.reachable,
    failsLow: assume(context, value, '<', low).reachable,
    failsHigh: assume(context, value, '>', high).reachable,
    value: value.interval,
    length,
  });
  if (!guard.faults) return value;
  evaluation.context = passed;
  return { ...value, interval: kept };
}

/** The bounds that a type gives its indices. A short string's are its capacity, and not its length. */
export function fixedIndices({ type }: Expression): Interval | undefined {
  if (type.kind === 'array') return between(type.index.low, type.index.high);
  return type.kind === 'shortString' ? between(0, type.capacity) : undefined;
}

export function checkIndex(evaluation: Evaluation, element: Element): Term {
  const { base, index } = element;
  // The indices of a conformant array are checked on their way to this offset.
  if (base.type.kind === 'openArray' && base.type.dimensions) return evaluation.value(index);
  const fixed = fixedIndices(base);
  if (fixed) evaluation.reach(base);
  const limits = fixed ? limitsOf(fixed) : indicesOf(evaluation.value(base), base.type.kind === 'longString' ? 1 : 0);
  const guard: Guard = { kind: 'index', expression: element, subject: index, faults: true };
  return checkWithin(evaluation, guard, evaluation.value(index), limits);
}

/** An index of a conformant array, against the parameters that hold its bounds. */
export function checkOffset(evaluation: Evaluation, call: BuiltinCall): Term {
  const [index, low, high] = call.args.map((argument) => evaluation.value(argument));
  const guard: Guard = { kind: 'index', expression: call, subject: call.args[0], faults: true };
  return plain(subtract(checkWithin(evaluation, guard, index, { low, high }).interval, low.interval));
}

/** The names of the bounds that such a check uses. */
export function boundNamesIn({ args }: BuiltinCall): string[] {
  return args.slice(1).map((bound) => (bound.kind === 'variable' ? bound.variable.name : '?'));
}

function indicesOf({ interval, atMost, atLeast }: Term, first: number): Limits {
  const [above, below] = [moved(atMost, first - 1), moved(atLeast, first - 1)];
  const high = { interval: subtract(interval, only(1 - first)), atMost: above, atLeast: below };
  return { low: plain(only(first)), high, length: interval };
}

export function checkNotNil(evaluation: Evaluation, expression: Expression, pointer: Expression): void {
  checkNotZero(evaluation, { kind: 'nil', expression, subject: pointer, faults: true }, evaluation.value(pointer));
}

/** The contexts in which an expression with this value is not zero, and is. */
export function splitAtZero(evaluation: Evaluation, expression: Expression, value: Term): [Context, Context] {
  const { context, copy, observers } = evaluation;
  const other = assume(context, value, '<>', plain(ZERO), observers.thresholds);
  const zero = assume(context, value, '=', plain(ZERO), observers.thresholds);
  const hasHole = value.interval.low < 0 && value.interval.high > 0;
  const cell = hasHole ? copy.derived.nonZeroCellOf(expression) : undefined;
  if (!cell) return [other, zero];
  return [restrict(other, cell, ONE), intervalOf(context, cell).low === 1 ? UNREACHABLE : zero];
}

export function checkNotZero(evaluation: Evaluation, guard: Guard, value: Term): void {
  const [other, zero] = splitAtZero(evaluation, guard.subject, value);
  const outcome = { passes: other.reachable, failsLow: zero.reachable, failsHigh: false, value: value.interval };
  evaluation.observers.observe?.(guard, evaluation.context, outcome);
  evaluation.context = other;
}
