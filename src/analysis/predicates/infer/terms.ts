/** The integer quantities that the program's own statements suggest looking at. */

import { type Span, textOf } from '../../../base/source.ts';
import { spliced } from '../../../base/text/display.ts';
import { evaluatedBy } from '../../../language/flow/effects.ts';
import type { Site } from '../../../language/flow/graph.ts';
import { type Expression, isPlace, subexpressionsOf } from '../../../language/semantics/expression.ts';
import type { Action } from '../../../language/semantics/statement.ts';

const LONGEST_TERM = 60;

export interface Term {
  /** As Pascal, in parentheses if it has an operator. */
  readonly text: string;
  /** Where the program has it, if it does. */
  readonly source?: Expression;
}

export function keyOf(text: string): string {
  return text.replaceAll(' ', '').toLowerCase();
}

export function distinct(terms: readonly Term[]): Term[] {
  return [...new Map(terms.toReversed().map((term) => [keyOf(term.text), term])).values()].reverse();
}

/** What a site computes, as the source has it. */
export function expressionsAt({ statement }: Site): Expression[] {
  switch (statement.kind) {
    case 'simple':
      return statement.actions.flatMap((it) => (it.kind === 'assign' ? [it.target, it.value] : it.call.args));
    case 'if':
    case 'while':
    case 'repeat':
      return [statement.condition];
    case 'case':
      return [statement.selector];
    case 'for':
      return [statement.counter, statement.from, statement.to];
    case 'block':
    case 'forIn':
    case 'with':
    case 'labelled':
    case 'goto':
    case 'break':
    case 'continue':
    case 'exit':
    case 'halt':
    case 'raise':
    case 'tryExcept':
    case 'tryFinally':
      return [];
  }
}

/** The assignment that is all a site does, if it is one. */
export function assignmentAt({ statement }: Site): Extract<Action, { kind: 'assign' }> | undefined {
  const [action, ...others] = statement.kind === 'simple' ? statement.actions : [];
  return action?.kind === 'assign' && others.length === 0 ? action : undefined;
}

/** Without the parentheses that enclose all of it. */
export function unwrapped(text: string): string {
  let depth = 0;
  for (const [index, character] of [...text].entries()) {
    depth += Number(character === '(') - Number(character === ')');
    if (depth === 0) return index > 0 && index === text.length - 1 ? text.slice(1, -1) : text;
  }
  return text;
}

export function termOf(source: Expression, text: string = spliced(source)): Term {
  return { text: source.kind === 'binary' ? `(${unwrapped(text)})` : text, source };
}

function isUsable({ text, source }: Term): boolean {
  return source?.type.kind === 'integer' && text.length <= LONGEST_TERM && !/[{#]|\/\/|\(\*/.test(text);
}

/** The variables and lengths that some expressions use, in their indices too. */
export function scalarsIn(expressions: readonly Expression[]): Term[] {
  const isScalar = (part: Expression): boolean =>
    part.kind === 'variable' || (part.kind === 'length' && /^length/i.test(textOf(part.span)));
  const parts = evaluatedBy(expressions).filter(isScalar);
  return distinct(parts.map((part) => termOf(part)).filter(isUsable));
}

/** The parts of which an expression is a linear combination: `a[i]` and `n div 2` in `3 * a[i] - n div 2 + 1`. */
export function summandsOf(expression: Expression): Expression[] {
  if (expression.kind === 'constant') return [];
  if (expression.kind === 'conversion' && expression.operand.type.kind === 'integer')
    return summandsOf(expression.operand);
  if (expression.kind === 'unary' && expression.operator === 'negate') return summandsOf(expression.operand);
  if (expression.kind !== 'binary') return [expression];
  const { operator, left, right } = expression;
  const isLinear =
    operator === '+' || operator === '-' || (operator === '*' && [left.kind, right.kind].includes('constant'));
  return isLinear ? [...summandsOf(left), ...summandsOf(right)] : [expression];
}

export function usableTerms(terms: readonly Term[]): Term[] | undefined {
  return terms.every(isUsable) ? distinct(terms) : undefined;
}

/** Where an expression names a place. */
export function mentionsOf(place: Expression, within: Expression): Span[] {
  const key = keyOf(spliced(place));
  return subexpressionsOf(within)
    .filter((part) => isPlace(part) && keyOf(spliced(part)) === key)
    .map(({ span }) => span);
}

export function literalsIn(expressions: readonly Expression[]): number[] {
  return expressions
    .flatMap(subexpressionsOf)
    .flatMap((part) => (part.kind === 'constant' && part.type.kind === 'integer' ? [Number(part.value)] : []));
}

/** Such as `n - 1`. */
export function plus(text: string, amount: number): string {
  return amount === 0 ? text : `${text} ${amount > 0 ? '+' : '-'} ${Math.abs(amount)}`;
}
