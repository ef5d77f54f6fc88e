/** From a statement in an exception handler back to what raised the exception. */

import type { Work } from '../base/work.ts';
import { normalSuccessorsOf, successorsOf } from '../language/flow/edges.ts';
import { mentions } from '../language/flow/effects.ts';
import type { CatchNode, FlowNode, RoutineGraph } from '../language/flow/graph.ts';
import { isStep } from '../language/flow/location.ts';
import { goBackTo, type RecordedRun } from './scene.ts';

/** The `catch` nodes that every path from the routine's entry to a node goes through. */
export function catchesBefore(graph: RoutineGraph, node: FlowNode): CatchNode[] {
  const isReachedWithout = (gate: FlowNode): boolean => {
    const reached = new Set<FlowNode>([graph.entry]);
    for (const it of reached) if (it !== gate) for (const next of successorsOf(it)) reached.add(next);
    return reached.has(node);
  };
  return graph.nodes.filter((it) => it.kind === 'catch').filter((it) => !isReachedWithout(it));
}

/** Whether control can go from one node to another with no step on the way, as from a `catch` to its `on` clauses. */
export function leadsStraightTo(from: FlowNode, to: FlowNode): boolean {
  const reached = new Set([from]);
  for (const it of reached) if (!it.beginsStep) for (const next of normalSuccessorsOf(it)) reached.add(next);
  return reached.has(to) && !(to.site && isStep(to.site));
}

/** From just before a `catch`, goes to just before the node that raised its exception, or that faulted. */
export function* goToRaiser(run: RecordedRun): Work<void> {
  const { timeline, program } = run;
  const { execution } = timeline;
  for (;;) {
    yield* timeline.seek({ time: execution.time - 1 });
    const { node, depth, activation } = execution;
    if (node.kind === 'unwind') continue;
    // A `finally` part, or a handler with no clause for this class, only passed it on.
    if (node.kind !== 'raise' || node.site) return;
    const catches = program.graphs[node.routine.id].nodes.filter(
      (it) => it.kind === 'catch' && mentions(node, it.variable),
    );
    if (!(yield* goBackTo(run, catches, () => execution.depth === depth, activation))) return;
  }
}
