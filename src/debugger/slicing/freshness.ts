/** How far a value can be trusted while a slice runs alone. */

import { anyElementOf } from '../../analysis/dependence/memory/escape.ts';
import { use } from '../../language/flow/lowering/synthesis.ts';
import type { Expression } from '../../language/semantics/expression.ts';
import type { Variable } from '../../language/semantics/symbols.ts';
import type { Type } from '../../language/types/types.ts';
import type { Target } from '../target.ts';

/** `shallow`: the value itself is right, but not all that its pointers and dynamic arrays lead to. */
export type Freshness = 'fresh' | 'shallow' | 'stale';

/** An expression for each kind of part that a value has. */
function partsOf(base: Expression): Expression[] {
  const { type, span } = base;
  if (type.kind === 'pointer') return [{ kind: 'dereference', pointer: base, type: type.target, span }];
  if (type.kind === 'class') return [{ kind: 'dereference', pointer: base, type: type.instance, span }];
  if (type.kind === 'record')
    return type.fields.map((field) => ({ kind: 'field', base, field, type: field.type, span }));
  if (type.kind !== 'array' && type.kind !== 'dynamicArray' && type.kind !== 'openArray') return [];
  return [anyElementOf(base, type.element)];
}

export function freshnessOf({ run, execution }: Target, expression: Expression, depth: number): Freshness {
  const staleness = run.mask?.staleness;
  if (!staleness) return 'fresh';
  const { node } = execution.frame(depth);
  if (staleness.ofExpression(node, expression)) return 'stale';
  const opened = new Set<Type>();
  const reached = [expression];
  for (const part of reached) {
    if (!opened.has(part.type)) reached.push(...partsOf(part));
    opened.add(part.type);
  }
  return reached.some((part) => staleness.ofExpression(node, part)) ? 'shallow' : 'fresh';
}

export function freshnessOfVariable(target: Target, variable: Variable, depth: number): Freshness {
  return freshnessOf(target, use(variable, variable.span ?? target.run.program.main.routine.end), depth);
}
