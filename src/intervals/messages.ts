/** Verdicts and intervals in words, with the program's own names. */

import { spellOrdinal } from '../operations/conversions.ts';
import { INT64 } from '../operations/standard-types.ts';
import { isOrdinal, type OrdinalType, type Type } from '../operations/types.ts';
import type { Integer } from '../operations/value.ts';
import type { Element, Expression } from '../semantics/expression.ts';
import { displaySpan } from '../syntax/display.ts';
import type { Verdict } from './checks.ts';
import { storageOf } from './domain/arithmetic.ts';
import { between, type Interval, includes, isSingle, ZERO } from './domain/interval.ts';
import { fixedIndices, type Guard, type Outcome } from './transfer/guards.ts';

const MAX_QUOTE = 40;
/** A bound this far out comes from a type's limit, and not from anything that the program says. */
const HUGE = 2 ** 31 - 2 ** 16;

/** `7`, `1..100` or `'a'..'z'`. */
export function spellInterval({ low, high }: Interval, type: Type): string {
  const isNamed = isOrdinal(type) && type.kind !== 'integer' && low >= 0 && high <= type.high;
  const spell = (value: Integer): string => (isNamed ? spellOrdinal(value, type) : String(value));
  return low === high ? spell(low) : `${spell(low)}..${spell(high)}`;
}

function quote({ span }: Expression): string {
  const characters = [...displaySpan(span)];
  return characters.length > MAX_QUOTE ? `${characters.slice(0, MAX_QUOTE - 1).join('')}…` : characters.join('');
}

/** What follows "it is": `in 1..101`, `7`, `1 or more`. */
function describeValue(value: Interval, type: Type): string {
  if (isSingle(value)) return spellInterval(value, type);
  const [noFloor, noCeiling] = [value.low <= -HUGE, value.high >= HUGE];
  if (noFloor && noCeiling) return 'not limited by anything';
  if (noFloor || noCeiling) return noFloor ? `at most ${value.high}` : `at least ${value.low}`;
  return `in ${spellInterval(value, type)}`;
}

function describeSide({ failsLow, failsHigh }: Outcome): string {
  if (failsLow && failsHigh) return 'too small or too large';
  return failsLow ? 'too small' : 'too large';
}

function describeIndices({ base }: Element, { length = ZERO }: Outcome): string {
  const fixed = fixedIndices(base);
  const name = quote(base);
  if (fixed)
    return `the indices of ${name} are ${spellInterval(fixed, base.type.kind === 'array' ? base.type.index : INT64)}`;
  if (length.high === 0) return `${name} is empty`;
  const [first, last] = base.type.kind === 'longString' ? [1, `length(${name})`] : [0, `high(${name})`];
  if (isSingle(length)) return `the indices of ${name} are ${first}..${Number(length.low) - 1 + first}`;
  const isKnown = length.low > 0 || length.high < HUGE;
  return `the indices of ${name} are ${first}..${last}${isKnown ? `, with a length ${describeValue(length, INT64)}` : ''}`;
}

function describeIndex(element: Element, verdict: Verdict, outcome: Outcome): string {
  const { index } = element;
  const indices = describeIndices(element, outcome);
  const value = describeValue(outcome.value, index.type);
  const fact = index.kind === 'constant' ? `the index is ${value}` : `${quote(index)} is ${value}`;
  if (verdict === 'safe') return `${quote(element)} is within bounds: ${fact}, and ${indices}`;
  if (verdict === 'error') return `${quote(element)} is out of bounds: ${fact}, but ${indices}`;
  const doubt = index.kind === 'constant' ? '' : ` (${quote(index)} may be ${describeSide(outcome)})`;
  const isEvident = fixedIndices(element.base) !== undefined;
  return `${quote(element)} may be out of bounds${isEvident ? '' : doubt}: ${fact}, and ${indices}`;
}

function describeFit({ expression, subject, faults }: Guard, verdict: Verdict, { value }: Outcome): string {
  const type = expression.type as OrdinalType;
  const declared = expression.kind === 'conversion' ? between(type.low, type.high) : storageOf(type);
  const range = spellInterval(declared, type);
  const target = type.name ? `${type.name} (${range})` : range;
  const fact = `it is ${describeValue(value, subject.type)}`;
  if (verdict === 'safe') return `${quote(subject)} fits ${target}: ${fact}`;
  const unchecked = includes(storageOf(type), value) ? '; it is stored all the same' : '; it then wraps around';
  const verb = verdict === 'error' ? 'does not fit' : 'may not fit';
  return `${quote(subject)} ${verb} ${target}: ${fact}${faults ? '' : unchecked}`;
}

function describeDivision({ subject }: Guard, verdict: Verdict, { value }: Outcome): string {
  const fact = isOrdinal(subject.type) && !isSingle(value) ? `: it is ${describeValue(value, subject.type)}` : '';
  if (verdict === 'safe') return `the divisor ${quote(subject)} is never 0`;
  if (verdict === 'maybe') return `the divisor ${quote(subject)} may be 0${fact}`;
  return `the divisor ${quote(subject)} is ${includes(ZERO, value) ? 'always 0 here' : 'never positive, as mod needs'}`;
}

export function describeCheck(guard: Guard, verdict: Verdict, outcome: Outcome): string {
  if (verdict === 'unreachable') return `no run reaches ${quote(guard.expression)}`;
  const subject = quote(guard.subject);
  switch (guard.kind) {
    case 'index':
      return describeIndex(guard.expression as Element, verdict, outcome);
    case 'range':
    case 'overflow':
      return describeFit(guard, verdict, outcome);
    case 'division':
      return describeDivision(guard, verdict, outcome);
    case 'nil':
      return `${subject} ${{ safe: 'is never nil', maybe: 'may be nil', error: 'is always nil' }[verdict]} here`;
    case 'unassigned': {
      const reading = { safe: 'is assigned before it is read', maybe: 'may be read before it is assigned' };
      return `${subject} ${verdict === 'error' ? 'is read before it is assigned' : reading[verdict]}`;
    }
  }
}
