/** Which of the program's functions a predicate may call: those that change nothing outside their own frames. */

import { effectsOf, hasSideEffects, isWritable, variableOf } from '../../language/flow/effects.ts';
import type { FlowNode, FlowProgram } from '../../language/flow/graph.ts';
import { structureOf } from '../../language/flow/structure.ts';
import type { Call } from '../../language/semantics/expression.ts';
import type { Routine } from '../../language/semantics/symbols.ts';

/** What a `raise` does to make its exception is no effect: a call that raises one violates the predicate. */
function returns({ site }: FlowNode): boolean {
  return site?.statement.kind !== 'raise';
}

/** Every routine that a call can run. */
export function routinesRunBy(program: FlowProgram, { callee, dispatch }: Call): Set<Routine> {
  const { calls } = structureOf(program);
  const reached = new Set(
    callee.kind === 'routine' ? [callee.routine] : (dispatch?.targets ?? program.checked.routines),
  );
  for (const routine of reached)
    for (const call of calls.callsIn(routine).filter(returns)) for (const it of calls.calleesOf(call)) reached.add(it);
  return reached;
}

/** A node by which the call may change the program's state, if there is one. */
export function sideEffectOf(program: FlowProgram, call: Call): FlowNode | undefined {
  const routines = routinesRunBy(program, call);
  const nodes = [...routines].flatMap(({ id }) => program.graphs[id].nodes).filter(returns);
  const writesOutside = (node: FlowNode, referencesAreLocal: boolean): boolean =>
    effectsOf(node).writes.some((place) => {
      const variable = variableOf(place);
      return !variable?.owner || !routines.has(variable.owner) || (variable.byReference && !referencesAreLocal);
    });
  const leaves = (node: FlowNode): boolean =>
    node.kind === 'halt' || (node.kind === 'jump' && !routines.has(node.target.routine));
  const usesWorld = (node: FlowNode): boolean =>
    effectsOf(node).builtins.some((it) => hasSideEffects({ ...it, passing: it.passing.map(() => 'value') }));
  const outward = nodes.find((node) => leaves(node) || usesWorld(node));
  // A `var` parameter is harmless if nothing is written through one, or if each is only ever given a local.
  const lendsLocalsOnly =
    !call.signature.parameters.some(({ passing }) => isWritable(passing)) &&
    !nodes.some((node) => node.kind === 'bind' || writesOutside(node, true));
  return (
    outward ?? (lendsLocalsOnly ? undefined : nodes.find((node) => node.kind !== 'call' && writesOutside(node, false)))
  );
}
