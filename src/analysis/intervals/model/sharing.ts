/**
 * Which routines are analysed once for all their calls. As a rule each call has a copy of its callee, but copies can
 * grow exponentially with the depth of calls. Past a budget, the largest routines that are called twice get none.
 */

import type { CallGraph } from '../../../language/flow/call-graph.ts';
import type { FlowProgram } from '../../../language/flow/graph.ts';
import type { Routine } from '../../../language/semantics/symbols.ts';

/** The routines to share, so that all copies together have about `budget` nodes at most. */
export function sharedRoutines(program: FlowProgram, calls: CallGraph, budget: number): Set<Routine> {
  let plan = shareAbove(program, calls, Infinity);
  for (let limit = budget; plan.size > budget && limit >= 1; limit /= 2) plan = shareAbove(program, calls, limit);
  return plan.shared;
}

function shareAbove(program: FlowProgram, calls: CallGraph, limit: number): { shared: Set<Routine>; size: number } {
  const shared = new Set<Routine>();
  /** What one call of each routine adds to its caller. */
  const costs = new Map<Routine, number>();
  let sharedSize = 0;
  // A routine that no run calls, as most of a unit's, has no copy and makes none.
  const live = calls.reachableFrom(program.checked.main);
  for (const group of calls.groups.filter(([routine]) => live.has(routine))) {
    const callees = group.flatMap((it) => calls.callsIn(it)).flatMap((call) => calls.calleesOf(call));
    const own = group.reduce((sum, { id }) => sum + program.graphs[id].nodes.length, 0);
    const size = callees.reduce((sum, callee) => sum + 1 + (costs.get(callee) ?? 0), own);
    const members = new Set(group);
    const callers = group
      .flatMap((it) => calls.callersOf(it))
      .filter(({ routine }) => live.has(routine) && !members.has(routine));
    const isShared = size > limit && callers.length > 1;
    if (isShared) sharedSize += size;
    for (const routine of group) {
      if (isShared) shared.add(routine);
      else costs.set(routine, size);
    }
  }
  return { shared, size: sharedSize + (costs.get(program.checked.main) ?? 0) };
}
