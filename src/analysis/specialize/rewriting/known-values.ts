/**
 * What is known of the expressions as they are written. Propagation sees the flow graph, in which calls are moved out
 * of their expressions, so those that hold a call are evaluated here, from what is known of their parts.
 */

import { type Expression, operandsOf } from '../../../language/semantics/expression.ts';
import type { Value } from '../../../language/values/value.ts';
import type { AbstractValue } from '../analysis/abstract-value.ts';
import { Evaluator, type Observation } from '../analysis/evaluator.ts';
import type { Facts } from '../analysis/facts.ts';

export class KnownValues extends Evaluator {
  constructor(private readonly facts: Facts) {
    super(facts.slots, new Map(facts.observations));
  }

  override evaluate(expression: Expression): AbstractValue {
    const seen = this.observations.get(expression);
    if (seen) {
      if (seen.risky) this.risks++;
      return seen.value;
    }
    const result = expression.kind === 'call' ? this.facts.results.get(expression.span) : undefined;
    if (result === undefined) return super.evaluate(expression);
    // The calls in its arguments are nodes of their own, so the result says nothing of what they do.
    const before = this.risks;
    for (const argument of operandsOf(expression)) this.evaluate(argument);
    return this.risks === before ? result : undefined;
  }

  observe(expression: Expression): Observation {
    const before = this.risks;
    const value: Value | undefined = this.scalar(expression);
    return { value, risky: this.risks !== before, troubled: this.observations.get(expression)?.troubled ?? false };
  }
}
