/** Where each run command means to stop. A goal is the same in both directions. */

import type { FlowNode, Site } from '../language/flow/graph.ts';
import { stepNodesOf } from '../language/flow/structure.ts';
import type { StopCondition } from './stop-condition.ts';
import type { Target } from './target.ts';

export type Goal =
  | { readonly kind: 'step' | 'continue' }
  /** The next step that is not inside a call made from this depth. */
  | { readonly kind: 'next'; readonly depth: number }
  /** The first step outside the call at this depth. */
  | { readonly kind: 'finish'; readonly depth: number }
  | { readonly kind: 'until'; readonly sites: readonly Site[] };

function arrival(nodes: readonly FlowNode[], stops: (node: FlowNode) => boolean, maxDepth?: number): StopCondition {
  return { probe: { kind: 'before', nodes, maxDepth, stops }, cause: () => ({ reason: 'step' }) };
}

/** `returning` is called when the call that `finish` leaves is about to return. */
export function arrivalAt(
  goal: Goal,
  { execution, run }: Target,
  forward: boolean,
  returning?: () => void,
): StopCondition | undefined {
  switch (goal.kind) {
    case 'continue':
      return undefined;
    case 'step':
      return arrival(run.stepNodes, () => true);
    case 'next':
      return arrival(run.stepNodes, () => execution.depth <= goal.depth, goal.depth);
    case 'until':
      return arrival(stepNodesOf(goal.sites), () => true);
    case 'finish': {
      const { depth } = goal;
      const { activation, routine } = execution.frame(depth);
      const { exit } = run.program.graphs[routine.id];
      // In `f(a) + f(b)`, the first step after one call is in the other; but the way back leads to the statement.
      const isSibling = (): boolean => forward && execution.depth === depth && execution.activation !== activation;
      const stops = (node: FlowNode): boolean => {
        if (node !== exit) return execution.depth < depth || isSibling();
        if (execution.activation === activation) returning?.();
        return false;
      };
      if (execution.node === exit) stops(exit);
      return arrival([...run.stepNodes, exit], stops, depth);
    }
  }
}
