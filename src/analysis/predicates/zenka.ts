/** Checks a `zenka` predicate on each pass, and keeps the values that `old` needs. */

import { type Expression, type Old, subexpressionsOf } from '../../language/semantics/expression.ts';
import { Fault, orFault } from '../../language/values/fault.ts';
import type { Value } from '../../language/values/value.ts';
import type { Evaluator } from '../../runtime/execution.ts';
import type { Detector, Finding, Watch } from './detector.ts';
import { Explainer } from './explanation.ts';
import { fitsLedger, ledgerTypeFor, ledgerVariable, type UsualPass } from './ledger.ts';
import { passProbes } from './passes.ts';
import type { Zenka } from './predicate.ts';

type OldValues = readonly (Value | Fault)[];

/** Outermost first. */
export function oldsIn(expression: Expression): Old[] {
  return subexpressionsOf(expression).filter((part) => part.kind === 'old');
}

/** How many passes back an expression looks: 2 for `old(old(x))`. */
export function passesNeeded(expression: Expression): number {
  return Math.max(0, ...oldsIn(expression).map(({ operand }) => 1 + passesNeeded(operand)));
}

export function zenkaDetector(watch: Watch, { condition, placement }: Zenka): Detector {
  const { execution, report } = watch;
  const olds = oldsIn(condition);
  const needed = passesNeeded(condition);
  const byDepth: OldValues[] = [];
  let previous: OldValues = [];

  /** An operand that faulted matters only if the condition comes to use it. */
  function old(expression: Old): Value {
    const value = previous[olds.indexOf(expression)];
    if (value instanceof Fault) throw value;
    return value;
  }
  const evaluator = (expression: Expression): Evaluator => execution.evaluator(expression, { old });
  const test = evaluator(condition);
  const operands = olds.map(({ operand }) => ({ evaluator: evaluator(operand), needs: passesNeeded(operand) }));

  function check(pass: number, depth: number): boolean {
    let fault: Fault | undefined;
    try {
      if (test.value(depth) !== 0) return report(undefined);
    } catch (thrown) {
      if (!(thrown instanceof Fault)) throw thrown;
      fault = thrown;
    }
    return report({ depth, pass, fault, remembered: previous });
  }

  function checkAndRemember(pass: number, depth: number): boolean {
    previous = byDepth[depth];
    const stops = pass > needed && check(pass, depth);
    byDepth[depth] = operands.map((it) => (pass > it.needs ? orFault(() => it.evaluator.value(depth)) : 0));
    return stops;
  }

  return {
    probes: passProbes(watch, placement, needed === 0 ? check : checkAndRemember, usualPass(condition, byDepth)),
    explain({ depth, fault, remembered = [] }: Finding): string {
      previous = remembered;
      return new Explainer(execution, depth, evaluator).falsehood(condition, fault);
    },
  };
}

function usualPass(condition: Expression, byDepth: OldValues[]): UsualPass | undefined {
  const olds = oldsIn(condition);
  const variables = olds.flatMap(({ type }) => ledgerTypeFor(type) ?? []).map((type) => ledgerVariable('old', type));
  if (variables.length < olds.length) return undefined;
  return {
    variables,
    standsFor: new Map(olds.map((old, index) => [old, variables[index]])),
    firstPass: passesNeeded(condition) + 1,
    holds: condition,
    updates: olds.map(({ operand }, index) => [variables[index], operand]),
    load: (depth) => {
      const values = byDepth[depth] ?? [];
      return values.every(fitsLedger) ? values : undefined;
    },
    store: (depth, values) => {
      byDepth[depth] = values;
    },
  };
}
