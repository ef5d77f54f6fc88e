/** Statements that fpc refuses: constants that cannot fit, counters of `for`, and stores in constants. */

import { textOf } from '../../base/source.ts';
import { displaySpan } from '../../base/text/display.ts';
import { effectsOf, partsOf, variableOf } from '../../language/flow/effects.ts';
import type { FlowNode, Site } from '../../language/flow/graph.ts';
import { formatOrdinal } from '../../language/operators/conversions.ts';
import type { Expression, Place } from '../../language/semantics/expression.ts';
import type { Variable } from '../../language/semantics/symbols.ts';
import { BYTE } from '../../language/types/standard-types.ts';
import { isOrdinal, type OrdinalType } from '../../language/types/types.ts';
import type { Integer } from '../../language/values/value.ts';
import { feature, type Review, textKey } from './refusal.ts';
import { reviewArguments, reviewChoice, reviewSet } from './values.ts';

function refuseIfOutside(review: Review, value: Expression, type: OrdinalType): void {
  if (value.kind !== 'constant' || !isOrdinal(value.type)) return;
  const number = value.value as Integer;
  if (number >= type.low && number <= type.high) return;
  const range = `${formatOrdinal(type.low, type)}..${formatOrdinal(type.high, type)}`;
  review.refuse(value.span, `the constant ${number} is outside ${type.name ? `${type.name} (${range})` : range}`);
}

function reviewExpression(review: Review, part: Expression): void {
  const { rangeChecks } = review.parsed.switchesAt(part.span);
  if (part.kind === 'conversion' && isOrdinal(part.type)) {
    const isChecked = part.check === 'fault' || (part.check === 'notice' && part.type.kind === 'enumeration');
    if (isChecked) refuseIfOutside(review, part.operand, part.type);
  } else if (part.kind === 'element' && part.base.type.kind === 'array' && rangeChecks) {
    refuseIfOutside(review, part.index, part.base.type.index);
  } else if (part.kind === 'element' && part.base.type.kind === 'shortString' && rangeChecks) {
    refuseIfOutside(review, part.index, { ...BYTE, name: undefined, high: part.base.type.capacity });
  } else if (part.kind === 'binary' && part.type.kind === 'integer' && part.right.kind === 'constant') {
    const divides = part.operator === 'div' || part.operator === 'mod' || part.operator === 'isoMod';
    if (divides && part.right.value === 0) review.refuse(part.span, 'this divides by the constant 0');
    // Constants are left unfolded only if their result does not fit.
    const overflows = part.left.kind === 'constant' && ['+', '-', '*'].includes(part.operator);
    if (overflows && part.type.size === 8) review.refuse(part.span, 'this constant overflows 64 bits');
  }
}

/** Outside Borland's modes, a routine's name alone is a call. */
function reviewRoutineValue(review: Review, value: Expression): void {
  if (value.kind !== 'routine' || value.routine.memberOf) return;
  const { name } = value.routine;
  const isBare = textOf(value.span).toLowerCase() === name.toLowerCase();
  if (!isBare || review.has(feature('tp delphi iso', 'classicprocvars'), value.span)) return;
  review.refuse(value.span, `in mode ${review.parsed.mode}, a routine as a value is written @${name}`);
}

/** Turbo Pascal counts with any static variable, or a part of one. */
function isLegalCounter(review: Review, counter: Place, { routine }: Site, constants: ReadonlySet<Variable>): boolean {
  const variable = variableOf(counter);
  const isTurbo = review.parsed.mode === 'tp';
  if (counter.kind === 'reinterpret') return true;
  if (counter.kind !== 'variable' || !variable) return isTurbo;
  if (constants.has(variable)) return isTurbo;
  return !variable.byReference && (variable.owner === undefined || variable.owner === routine);
}

function reviewLoop(review: Review, site: Site, constants: ReadonlySet<Variable>): void {
  const { statement } = site;
  if (statement.kind !== 'for') return;
  const { counter, from, to } = statement;
  for (const bound of [from, to]) {
    if (bound.kind === 'conversion' && isOrdinal(bound.type)) refuseIfOutside(review, bound.operand, bound.type);
  }
  if (!isLegalCounter(review, counter, site, constants)) {
    const cause = "a counter must be a global or one of the routine's own variables";
    review.refuse(counter.span, `${cause}, and ${displaySpan(counter.span)} is neither`);
  }
}

function isCounterAround(review: Review, site: Site, variable: Variable): boolean {
  for (let around = site.enclosing; around; around = around.enclosing) {
    const { statement } = around;
    const isGuarded = statement.kind === 'forIn' || (statement.kind === 'for' && review.parsed.mode !== 'tp');
    if (isGuarded && statement.counter.kind === 'variable' && statement.counter.variable === variable) return true;
  }
  return false;
}

function reviewWrites(review: Review, node: FlowNode, site: Site, constants: ReadonlySet<Variable>): void {
  for (const place of effectsOf(node).writes) {
    const variable = variableOf(place);
    if (!variable) continue;
    if (place.kind === 'variable' && place.type.kind !== 'record' && isCounterAround(review, site, variable)) {
      review.refuse(place.span, `${variable.name} is the counter of a 'for' around this, so it cannot be changed`);
    }
    if (variable.span && constants.has(variable) && !review.parsed.switchesAt(variable.span).writableConstants) {
      review.refuse(place.span, `${variable.name} is a constant under {$J-}, so it cannot be changed`);
    }
  }
}

/** `constants` are the typed constants. */
export function reviewSite(review: Review, site: Site, constants: ReadonlySet<Variable>): void {
  reviewLoop(review, site, constants);
  for (const node of site.nodes) {
    if (node.kind === 'assign') reviewRoutineValue(review, node.value);
    for (const part of partsOf(node)) {
      reviewExpression(review, part);
      const written = part.type.kind === 'set' ? review.sets.get(textKey(part.span)) : undefined;
      if (written) reviewSet(review, part, written);
      if (part.kind !== 'call') continue;
      reviewArguments(review, part);
      reviewChoice(review, part);
      for (const argument of part.args) reviewRoutineValue(review, argument);
    }
    reviewWrites(review, node, site, constants);
    if (node.kind === 'jump' && node.target.routine !== node.routine) {
      review.need(feature('iso', 'nonlocalgoto'), site.span, "'goto' out of a routine");
    }
  }
}
