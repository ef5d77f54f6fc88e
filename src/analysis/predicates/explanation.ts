/** Says why a condition is false: what was expected against what is, and the value of each operand. */

import { displaySpan } from '../../base/text/display.ts';
import type { BinaryOperator } from '../../language/operators/operators.ts';
import {
  type Binary,
  type Expression,
  isPlace,
  isSelf,
  operandsOf,
  subexpressionsOf,
} from '../../language/semantics/expression.ts';
import { INT64 } from '../../language/types/standard-types.ts';
import { isOrdinal, isString } from '../../language/types/types.ts';
import { Fault, orFault } from '../../language/values/fault.ts';
import type { Evaluator, Execution } from '../../runtime/execution.ts';
import { formatValue } from '../../runtime/format-value.ts';

const MOST_OPERANDS = 12;

const EXPECTATIONS: Partial<Record<BinaryOperator, string>> = {
  '=': 'be',
  '<>': 'not be',
  '<': 'be below',
  '<=': 'be at most',
  '>': 'be above',
  '>=': 'be at least',
  in: 'be in',
};

/** The variables, elements, fields and `old` values that a condition names, in the order that it names them. */
export function operandsIn(condition: Expression): Expression[] {
  const bound = subexpressionsOf(condition).flatMap((part) => (part.kind === 'quantifier' ? [part.variable] : []));
  const isFree = (operand: Expression): boolean =>
    !subexpressionsOf(operand).some((part) => part.kind === 'variable' && bound.includes(part.variable));
  const found: Expression[] = [];
  const pending = [{ part: condition, isBase: false }];
  for (const { part, isBase } of pending) {
    if ((part.kind === 'old' || (isPlace(part) && !isBase && !isSelf(part))) && isFree(part)) found.push(part);
    if (part.kind === 'old') continue;
    const base = 'base' in part ? part.base : undefined;
    for (const inner of operandsOf(part)) pending.push({ part: inner, isBase: inner === base });
  }
  return found.sort((a, b) => a.span.start - b.span.start);
}

export class Explainer {
  constructor(
    private readonly execution: Execution,
    private readonly depth: number,
    private readonly evaluator: (expression: Expression) => Evaluator = (it) => execution.evaluator(it),
  ) {}

  /** Such as `f[k] should be 3, but is 1; f[k] = 1, k = 4`. */
  falsehood(condition: Expression, fault?: Fault): string {
    return this.withOperands(fault ? faultText(fault) : this.culprit(condition), [condition]);
  }

  withOperands(summary: string, expressions: readonly Expression[]): string {
    const operands = new Map(expressions.flatMap(operandsIn).map((operand) => [displaySpan(operand.span), operand]));
    const values = [...operands].slice(0, MOST_OPERANDS).flatMap(([name, operand]) => {
      const value = this.format(operand);
      return value === undefined ? [] : [`${name} = ${value}${this.isUnassigned(operand) ? ' (unassigned)' : ''}`];
    });
    return values.length > 0 ? `${summary}; ${values.join(', ')}` : summary;
  }

  private culprit(condition: Expression): string {
    if ((condition.kind === 'shortCircuit' || condition.kind === 'binary') && condition.operator === 'and') {
      return this.culprit(this.holds(condition.left) ? condition.right : condition.left);
    }
    const expectation = condition.kind === 'binary' ? this.expectation(condition) : undefined;
    if (expectation !== undefined) return expectation;
    if (condition.kind === 'quantifier' && condition.quantifier === 'forall') {
      const { variable, body, span } = condition;
      const at = this.counterexample(condition);
      const value = this.format({ kind: 'constant', value: at, type: variable.type, span });
      return `${displaySpan(body.span)} is false for ${variable.name} = ${value}`;
    }
    return `${displaySpan(condition.span)} is false`;
  }

  private expectation({ operator, left, right }: Binary): string | undefined {
    const verb = EXPECTATIONS[operator];
    if (verb === undefined || left.kind === 'constant') return undefined;
    const actual = operator === '<>' ? '' : `, but is ${this.format(left)}`;
    return `${displaySpan(left.span)} should ${verb} ${this.format(right)}${actual}`;
  }

  /** The least value that falsifies a `forall`, found by halving its range. */
  private counterexample(forall: Extract<Expression, { kind: 'quantifier' }>): number {
    let low = Number(this.evaluator(forall.low).value(this.depth));
    let high = Number(this.evaluator(forall.high).value(this.depth));
    while (low < high && Number.isSafeInteger(high - low)) {
      const middle = low + Math.floor((high - low) / 2);
      const upToMiddle: Expression = { kind: 'constant', value: middle, type: INT64, span: forall.span };
      if (this.holds({ ...forall, high: upToMiddle })) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private holds(condition: Expression): boolean {
    const value = orFault(() => this.evaluator(condition).value(this.depth));
    return value !== 0 && !(value instanceof Fault);
  }

  private format(expression: Expression): string | undefined {
    const { type, span } = expression;
    const options = { encoding: span.file.encoding };
    const text = orFault(() =>
      this.evaluator(expression).inspect(
        (value) => formatValue(this.execution.inspector, value, type, options),
        this.depth,
      ),
    );
    return text instanceof Fault ? undefined : text;
  }

  private isUnassigned(operand: Expression): boolean {
    const { type } = operand;
    if (!isPlace(operand) || !(isOrdinal(type) || isString(type) || ['real', 'pointer', 'set'].includes(type.kind))) {
      return false;
    }
    const cell = orFault(() => this.evaluator(operand).cell(this.depth));
    return !(cell instanceof Fault) && !this.execution.inspector.isAssigned(cell.address, cell.size);
  }
}

export function faultText({ code, message }: Fault): string {
  return `checking it gives run-time error ${code}: ${message}`;
}
