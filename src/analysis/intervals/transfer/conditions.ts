/** Splits a context by a condition, narrowing the variables on both sides (Cousot and Cousot, §5.2). */

import { type Comparison, isComparison, NEGATIONS } from '../../../language/operators/operators.ts';
import type { Binary, Expression, ShortCircuit } from '../../../language/semantics/expression.ts';
import { isOrdinal, isString } from '../../../language/types/types.ts';
import { membersOf } from '../../../language/values/sets.ts';
import { minus, plus } from '../domain/arithmetic.ts';
import { assume } from '../domain/comparison.ts';
import { type Context, UNREACHABLE } from '../domain/context.ts';
import {
  between,
  EMPTY,
  type Interval,
  includes,
  join as joinIntervals,
  meet,
  only,
  ZERO,
} from '../domain/interval.ts';
import { join } from '../domain/lattice.ts';
import { plain, type Term } from '../domain/term.ts';
import type { Evaluation } from './evaluation.ts';
import { splitAtZero } from './guards.ts';

type Sides = [whenTrue: Context, whenFalse: Context];

const SET_MEMBERS = between(0, 255);

/** Whether it is an operator that always gives 0 or 1. A boolean variable can hold any byte. */
export function isCondition(it: Expression): boolean {
  if (it.kind === 'unary') return it.operator === 'not' && it.type.kind === 'boolean';
  return it.kind === 'shortCircuit' || (it.kind === 'binary' && (isComparison(it.operator) || it.operator === 'in'));
}

export function branch(evaluation: Evaluation, condition: Expression): Sides {
  if (condition.kind === 'shortCircuit') return shortCircuit(evaluation, condition);
  if (condition.kind === 'unary' && isCondition(condition)) return swapped(branch(evaluation, condition.operand));
  if (condition.kind === 'binary' && condition.operator === 'in') return membership(evaluation, condition);
  if (condition.kind === 'binary' && isComparison(condition.operator)) {
    return comparison(evaluation, condition, condition.operator);
  }
  return splitAtZero(evaluation, condition, evaluation.value(condition));
}

function swapped([whenTrue, whenFalse]: Sides): Sides {
  return [whenFalse, whenTrue];
}

function shortCircuit(evaluation: Evaluation, { operator, left, right }: ShortCircuit): Sides {
  const [leftTrue, leftFalse] = branch(evaluation, left);
  evaluation.context = operator === 'and' ? leftTrue : leftFalse;
  const [rightTrue, rightFalse] = branch(evaluation, right);
  return operator === 'and' ? [rightTrue, join(leftFalse, rightFalse)] : [join(leftTrue, rightTrue), rightFalse];
}

function comparison(evaluation: Evaluation, binary: Binary, operator: Comparison): Sides {
  const [left, right] = [evaluation.value(binary.left), evaluation.value(binary.right)];
  const { context } = evaluation;
  const { thresholds } = evaluation.observers;
  const { type } = binary.left;
  const isEquality = operator === '=' || operator === '<>';
  const isOrdered = isOrdinal(type);
  const hasZero = isOrdered || isString(type) || ['real', 'pointer', 'class', 'routine'].includes(type.kind);
  if (hasZero && includes(ZERO, right.interval) && (isEquality || !isOrdered)) {
    const [other, zero] = splitAtZero(evaluation, binary.left, left);
    if (isEquality) return operator === '=' ? [zero, other] : [other, zero];
    return operator === '<' || operator === '>' ? [other, context] : [context, other];
  }
  if (isOrdered) {
    const holds = (it: Comparison): Context => assume(context, left, it, right, thresholds);
    return [holds(operator), holds(NEGATIONS[operator])];
  }
  if (!hasZero || !isEquality) return [context, context];
  // Equal strings have equal lengths, but unequal ones may too.
  const equal = assume(context, left, '=', right);
  return operator === '=' ? [equal, context] : [context, equal];
}

function membership(evaluation: Evaluation, { left, right }: Binary): Sides {
  const value = evaluation.value(left);
  if (right.kind === 'constant') {
    const members = membersOf(right.value as bigint).map(only);
    return [assumeAmong(evaluation, value, members), assumeNotAmong(evaluation, value, members)];
  }
  if (right.kind !== 'set') {
    evaluation.value(right);
    return [assumeAmong(evaluation, value, [SET_MEMBERS]), evaluation.context];
  }
  const ranges = right.members.map(({ low, high }) => {
    const first = evaluation.value(low);
    return [first, high ? evaluation.value(high) : first];
  });
  const inAnySet = assumeAmong(evaluation, value, [SET_MEMBERS]);
  const inEach = ranges.map(([low, high]) => assume(assume(inAnySet, value, '>=', low), value, '<=', high));
  return [inEach.reduce(join, UNREACHABLE), evaluation.context];
}

function assumeWithin({ context, observers }: Evaluation, value: Term, interval: Interval): Context {
  if (interval === EMPTY) return UNREACHABLE;
  const above = assume(context, value, '>=', plain(only(interval.low)), observers.thresholds);
  return assume(above, value, '<=', plain(only(interval.high)), observers.thresholds);
}

export function assumeAmong(evaluation: Evaluation, value: Term, ranges: readonly Interval[]): Context {
  const possible = ranges.map((range) => meet(range, value.interval));
  return assumeWithin(evaluation, value, possible.reduce(joinIntervals, EMPTY));
}

/** The ranges do not overlap. Only those at the two ends of the value's interval can be cut off. */
export function assumeNotAmong(evaluation: Evaluation, value: Term, ranges: readonly Interval[]): Context {
  const ascending = ranges.toSorted((a, b) => (a.low < b.low ? -1 : 1));
  let { low, high } = value.interval;
  for (const range of ascending) if (range.low <= low && low <= range.high) low = plus(range.high, 1);
  for (const range of ascending.reverse()) if (range.low <= high && high <= range.high) high = minus(range.low, 1);
  return assumeWithin(evaluation, value, between(low, high));
}
