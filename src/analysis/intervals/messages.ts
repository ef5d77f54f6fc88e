/** Verdicts and intervals in words, with the program's own names. */

import { displaySpan } from '../../base/text/display.ts';
import type { Site } from '../../language/flow/graph.ts';
import { formatOrdinal } from '../../language/operators/conversions.ts';
import { type BuiltinCall, type Element, type Expression, isSelf } from '../../language/semantics/expression.ts';
import type { For } from '../../language/semantics/statement.ts';
import { INT64 } from '../../language/types/standard-types.ts';
import { isOrdinal, type OrdinalType, type Type } from '../../language/types/types.ts';
import type { Integer } from '../../language/values/value.ts';
import { storageOf } from './domain/arithmetic.ts';
import { between, type Interval, includes, isSingle, ZERO } from './domain/interval.ts';
import { boundNamesIn, fixedIndices } from './transfer/guards.ts';
import type { Guard, Outcome, Verdict } from './transfer/outcome.ts';

export interface Judged {
  readonly guard: Guard;
  readonly site: Site;
  readonly verdict: Verdict;
  readonly outcome: Outcome;
}

const MAX_QUOTE = 40;
/** A bound this far out comes from a type's limit, or half of one, and not from anything that the program says. */
const HUGE = 2 ** 30 - 2 ** 20;

/** `7`, `1..100` or `'a'..'z'`. */
export function formatInterval({ low, high }: Interval, type: Type): string {
  const isNamed = isOrdinal(type) && low >= 0 && (type.kind === 'char' || high <= type.high);
  const format = (value: Integer): string => (isNamed ? formatOrdinal(value, type) : String(value));
  return low === high ? format(low) : `${format(low)}..${format(high)}`;
}

/** The source of an expression, which for the row `m[i]` of `m[i, j]` lacks its bracket. */
export function sourceOf(expression: Expression): string {
  if (isSelf(expression)) return 'Self';
  const text = displaySpan(expression.span);
  const isRow = expression.kind === 'element' && expression.span.end === expression.index.span.end;
  return isRow ? `${text}]` : text;
}

export function abridged(text: string, most: number = MAX_QUOTE): string {
  const characters = [...text];
  return characters.length > most ? `${characters.slice(0, most - 1).join('')}…` : text;
}

function quote(expression: Expression): string {
  return abridged(sourceOf(expression));
}

/** `is in 1..101`, `is 7`, `is at least 1`. */
function describeValue(value: Interval, type: Type): string {
  if (isSingle(value)) return `is ${formatInterval(value, type)}`;
  const [noFloor, noCeiling] = [value.low <= -HUGE, value.high >= HUGE];
  if (noFloor && noCeiling) return 'can be anything';
  if (noFloor || noCeiling)
    return noFloor ? `can be anything up to ${value.high}` : `can be anything from ${value.low} up`;
  return `is in ${formatInterval(value, type)}`;
}

/** The ends of a string's, a dynamic array's or an open array's indices. */
export function varyingIndices(row: Expression, name: string): [first: number, last: string] {
  return row.type.kind === 'longString' ? [1, `length(${name})`] : [0, `high(${name})`];
}

function describeIndices({ base }: Element, { length = ZERO }: Outcome): string {
  const name = quote(base);
  const fixed = fixedIndices(base);
  if (fixed)
    return `${name} has the indices ${formatInterval(fixed, base.type.kind === 'array' ? base.type.index : INT64)}`;
  if (length.high === 0) return `${name} is empty`;
  const [first, last] = varyingIndices(base, name);
  if (isSingle(length)) return `${name} has the indices ${first}..${Number(length.low) - 1 + first}`;
  return `${name} has the indices ${first}..${last}`;
}

/** The `for` around a site whose counter is this expression. */
function loopCounting(site: Site | undefined, index: Expression): For | undefined {
  for (let at = site; at && index.kind === 'variable'; at = at.enclosing) {
    const { statement } = at;
    if (statement.kind !== 'for' || statement.counter.kind !== 'variable') continue;
    if (statement.counter.variable === index.variable) return statement;
  }
  return undefined;
}

/** What is not known, where the intervals do not show it. */
function describeDoubt({ base, index }: Element, { site, outcome }: Judged): string {
  const loop = loopCounting(site.enclosing, index);
  const end = loop && (outcome.failsHigh !== loop.downward ? loop.to : loop.from);
  if (end && end.kind !== 'constant') {
    return `; ${quote(index)} goes as far as ${quote(end)}, which may be too ${outcome.failsHigh ? 'large' : 'small'}`;
  }
  if (fixedIndices(base) || !outcome.length || isSingle(outcome.length)) return '';
  return outcome.length.low === 0 && index.kind === 'constant'
    ? `; ${quote(base)} may be empty`
    : `; its length ${describeValue(outcome.length, INT64)}`;
}

function describeIndex(element: Element, judged: Judged): string {
  const { index } = element;
  const { verdict, outcome } = judged;
  const indices = describeIndices(element, outcome);
  const fact = `${index.kind === 'constant' ? 'the index' : quote(index)} ${describeValue(outcome.value, index.type)}`;
  if (verdict === 'safe') return `${quote(element)} is within bounds: ${fact}, and ${indices}`;
  if (verdict === 'error') return `${quote(element)} is out of bounds: ${fact}, but ${indices}`;
  return `${quote(element)} may be out of bounds: ${fact}, but ${indices}${describeDoubt(element, judged)}`;
}

const WITHIN = { safe: 'is within', maybe: 'may be outside', error: 'is outside', unreachable: '' };

function describeOffset(call: BuiltinCall, { guard: { subject }, verdict, outcome }: Judged): string {
  const bounds = boundNamesIn(call).join('..');
  return `the index ${quote(subject)} ${WITHIN[verdict]} ${bounds}: it ${describeValue(outcome.value, subject.type)}`;
}

function describeFit({ guard: { expression, subject, faults }, verdict, outcome: { value } }: Judged): string {
  const type = expression.type as OrdinalType;
  const range = formatInterval(expression.kind === 'conversion' ? between(type.low, type.high) : storageOf(type), type);
  const target = type.name ? `${type.name} (${range})` : range;
  const isRead = subject.kind === 'variable' && subject.variable.role === 'temporary';
  const name = isRead ? `the value for ${quote(subject)}` : quote(subject);
  if (verdict === 'safe') return `${name} fits ${target}`;
  const isShown = verdict === 'error' || includes(between(-(2 ** 53), 2 ** 53), value);
  const fact = isShown ? `is ${isSingle(value) ? '' : 'in '}${formatInterval(value, subject.type)}` : 'can be anything';
  const unchecked = includes(storageOf(type), value)
    ? 'it is stored all the same'
    : 'the run goes on with a wrong value';
  return `${name} ${verdict === 'error' ? 'does' : 'may'} not fit ${target}: it ${fact}${faults ? '' : `; ${unchecked}`}`;
}

function describeDivision({ guard: { subject }, verdict, outcome: { value } }: Judged): string {
  const divisor = `the divisor ${quote(subject)}`;
  if (verdict === 'safe') return `${divisor} is never 0`;
  if (verdict === 'error')
    return `${divisor} is ${includes(ZERO, value) ? 'always 0 here' : 'never positive, as mod needs'}`;
  return `${divisor} may be 0${isOrdinal(subject.type) ? `: it ${describeValue(value, subject.type)}` : ''}`;
}

const NIL = { safe: 'is never nil here', maybe: 'may be nil here', error: 'is always nil here' };
const UNASSIGNED = {
  safe: 'is assigned before it is read',
  maybe: 'may be read before it is assigned',
  error: 'is read before it is assigned',
};

export function describeCheck(judged: Judged): string {
  const { guard, verdict } = judged;
  if (verdict === 'unreachable') return `no run reaches ${quote(guard.expression) || quote(guard.subject)}`;
  switch (guard.kind) {
    case 'index':
      if (guard.expression.kind === 'builtin') return describeOffset(guard.expression, judged);
      return describeIndex(guard.expression as Element, judged);
    case 'range':
    case 'overflow':
      return describeFit(judged);
    case 'division':
      return describeDivision(judged);
    case 'nil':
      return `${quote(guard.subject)} ${NIL[verdict]}`;
    case 'unassigned':
      return `${quote(guard.subject)} ${UNASSIGNED[verdict]}`;
  }
}
