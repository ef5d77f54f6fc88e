/**
 * The variables that can be reached by a name that the analysis cannot resolve. They count as part of the heap, of
 * which only the latest tests and assignments are remembered. A reference that escapes refers to the heap.
 *
 *   p := @x                                      x escapes
 *   procedure f(var a: T); … f(b) … end          a escapes, being another place in each call, and so do its arguments
 */

import type { CallGraph } from '../../../language/flow/call-graph.ts';
import { expressionsOf, variableOf } from '../../../language/flow/effects.ts';
import type { FlowProgram } from '../../../language/flow/graph.ts';
import { type Expression, subexpressionsOf } from '../../../language/semantics/expression.ts';
import type { Routine, Variable } from '../../../language/semantics/symbols.ts';

export interface Escapes {
  readonly variables: ReadonlySet<Variable>;
  /** The recursive routines whose older frames can be used, by a routine nested in them that was passed as a value. */
  readonly reentered: ReadonlySet<Routine>;
}

export function findEscapes(program: FlowProgram, calls: CallGraph, shared: ReadonlySet<Routine>): Escapes {
  const { referents, rebound } = bindingsOf(program, calls);
  const framesOf = (routines: Iterable<Routine>): Variable[] =>
    [...new Set(routines)].flatMap(({ id }) => program.graphs[id].frame);
  const closures = program.checked.routines.filter(
    (routine) => routine.parent && calls.callersOf(routine).some(({ call }) => call.callee.kind !== 'routine'),
  );
  const reentered = closures.flatMap(({ parent }) => withParents(parent)).filter((it) => calls.isRecursive(it));
  // A shared routine does not know who called it, nor then does one that it calls as a value.
  const callerless = shared.size > 0 ? [...shared, ...closures] : [];
  const escaping = new Set([
    ...addressed(program),
    ...rebound,
    ...program.variables.filter(({ role }) => role === 'library'),
    ...framesOf(reentered).filter(({ role }) => role !== 'temporary'),
    ...framesOf(callerless.flatMap(withParents)).filter((it) => it.byReference && it.role === 'parameter'),
  ]);
  for (const variable of escaping) for (const referent of referents.get(variable) ?? []) escaping.add(referent);
  return { variables: escaping, reentered: new Set(reentered) };
}

/** Whether a variable is another name for a place. An open array that is passed by value is a copy. */
export function isReference({ byReference, passing }: Variable): boolean {
  return byReference && passing !== 'value';
}

function withParents(routine: Routine | undefined): Routine[] {
  return routine ? [routine, ...withParents(routine.parent)] : [];
}

function addressed({ nodes, variables }: FlowProgram): Variable[] {
  return [...nodes.flatMap(expressionsOf), ...variables.flatMap(({ initial }) => initial ?? [])]
    .flatMap(subexpressionsOf)
    .flatMap((it) => {
      if (it.kind === 'address') return variableOf(it.place) ?? [];
      const decays = it.kind === 'conversion' && it.type.kind === 'pointer' && it.operand.type.kind === 'array';
      return (decays && variableOf(it.operand)) || [];
    });
}

/** What each reference can be bound to, and the references that a recursive call binds to another place. */
function bindingsOf(
  program: FlowProgram,
  calls: CallGraph,
): { referents: Map<Variable, Variable[]>; rebound: Variable[] } {
  const groupOf = new Map(calls.groups.flatMap((group) => group.map((routine) => [routine, group] as const)));
  const referents = new Map<Variable, Variable[]>();
  const rebound: Variable[] = [];
  const bind = (reference: Variable, place: Expression): void => {
    const referent = variableOf(place);
    if (!referents.has(reference)) referents.set(reference, []);
    if (referent) referents.get(reference)?.push(referent);
  };
  for (const node of program.nodes) {
    if (node.kind === 'bind') bind(node.variable, node.place);
    if (node.kind !== 'call') continue;
    for (const callee of calls.calleesOf(node)) {
      for (const [index, parameter] of callee.parameters.entries()) {
        if (!isReference(parameter)) continue;
        const argument = node.call.args[index];
        bind(parameter, argument);
        const isHandedOn = argument.kind === 'variable' && argument.variable === parameter;
        if (groupOf.get(callee) === groupOf.get(node.routine) && !isHandedOn) rebound.push(parameter);
      }
    }
  }
  return { referents, rebound };
}
