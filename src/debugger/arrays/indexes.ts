/** Which variables point into an array: those that index it, and those that bound them, as `lo` and `hi` do `mid`. */

import { partsOf } from '../../language/flow/effects.ts';
import type { FlowNode, RoutineGraph, Site } from '../../language/flow/graph.ts';
import { type Expression, subexpressionsOf } from '../../language/semantics/expression.ts';
import type { Variable } from '../../language/semantics/symbols.ts';
import { isOrdinal } from '../../language/types/types.ts';

/** An index in the source, and which of the array's dimensions it is for. */
export interface Subscript {
  readonly array: Variable;
  readonly axis: number;
  readonly index: Expression;
}

export function unconverted(expression: Expression): Expression {
  return expression.kind === 'conversion' ? unconverted(expression.operand) : expression;
}

function usersVariable(expression: Expression): Variable | undefined {
  const bare = unconverted(expression);
  return bare.kind === 'variable' && bare.variable.role !== 'temporary' && isOrdinal(bare.type)
    ? bare.variable
    : undefined;
}

/** `v`, `v + 1` or `v - 1` */
function nearVariable(expression: Expression): Variable | undefined {
  const bare = unconverted(expression);
  const isShift =
    bare.kind === 'binary' && ['+', '-'].includes(bare.operator) && unconverted(bare.right).kind === 'constant';
  return usersVariable(isShift ? bare.left : bare);
}

/** The variables of `(lo + hi) div 2`, or `lo + (hi - lo) shr 1`. */
function halvedVariables(expression: Expression): Variable[] {
  const parts = subexpressionsOf(expression);
  const halves = (part: Expression): boolean => {
    const right = part.kind === 'binary' ? unconverted(part.right) : undefined;
    if (part.kind !== 'binary' || right?.kind !== 'constant') return false;
    return (part.operator === 'div' && right.value === 2) || (part.operator === 'shr' && right.value === 1);
  };
  return parts.some(halves) && isArithmetic(expression) ? parts.flatMap((part) => usersVariable(part) ?? []) : [];
}

/** It has only the user's ordinal variables, constants and operators, so it can be evaluated at any stop. */
export function isArithmetic(expression: Expression): boolean {
  const isPlain = (part: Expression): boolean => ['constant', 'binary', 'unary', 'conversion'].includes(part.kind);
  return subexpressionsOf(expression).every((part) => isPlain(part) || usersVariable(part) !== undefined);
}

export function subscriptsIn(nodes: readonly FlowNode[]): Subscript[] {
  return nodes.flatMap(partsOf).flatMap((part) => {
    if (part.kind !== 'element') return [];
    const { base, index } = part;
    if (base.kind === 'variable') return { array: base.variable, axis: 0, index };
    return base.kind === 'element' && base.base.kind === 'variable'
      ? { array: base.base.variable, axis: 1, index }
      : [];
  });
}

/** The indexes, and the variables that one assignment makes them from or copies them to. */
function withBounds(indexes: ReadonlySet<Variable>, { nodes }: RoutineGraph): Variable[] {
  const found = new Set(indexes);
  for (const node of nodes) {
    const target = node.kind === 'assign' ? usersVariable(node.target) : undefined;
    if (node.kind !== 'assign' || target === undefined) continue;
    const source = nearVariable(node.value);
    if (indexes.has(target)) for (const it of source ? [source] : halvedVariables(node.value)) found.add(it);
    if (source && indexes.has(source)) found.add(target);
  }
  return [...found].sort((one, other) => one.id - other.id);
}

/** For each array, and each of its dimensions, the variables that point into it. */
export type IndexVariables = ReadonlyMap<Variable, readonly (readonly Variable[])[]>;

function indexVariablesIn(nodes: readonly FlowNode[], graph: RoutineGraph): IndexVariables {
  const direct = new Map<Variable, Set<Variable>[]>();
  for (const { array, axis, index } of subscriptsIn(nodes)) {
    const axes = direct.get(array) ?? [new Set(), new Set()];
    direct.set(array, axes);
    const near = nearVariable(index);
    for (const variable of near ? [near] : halvedVariables(index)) axes[axis].add(variable);
  }
  return new Map([...direct].map(([array, axes]) => [array, axes.map((indexes) => withBounds(indexes, graph))]));
}

function outermost(site: Site | undefined): Site | undefined {
  return site?.enclosing ? outermost(site.enclosing) : site;
}

const known = new WeakMap<RoutineGraph | Site, IndexVariables>();

/**
 * Those of the arrays that a routine indexes. For an array that the loop around `site` indexes, only that loop's count,
 * since the indexes of other loops are left over from them.
 */
export function indexVariablesOf(graph: RoutineGraph, site?: Site): IndexVariables {
  const loop = site?.enclosing || graph.sites.some(({ enclosing }) => enclosing === site) ? outermost(site) : undefined;
  const cached = known.get(loop ?? graph);
  if (cached) return cached;
  const nodes = loop ? graph.nodes.filter((node) => outermost(node.site) === loop) : graph.nodes;
  const found = new Map([...(loop ? indexVariablesOf(graph) : []), ...indexVariablesIn(nodes, graph)]);
  known.set(loop ?? graph, found);
  return found;
}
