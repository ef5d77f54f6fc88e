/**
 * The variables that have no cells, because they can be reached by a name that the interval analysis cannot resolve.
 * They count as part of the heap, and so does all that an untracked reference refers to.
 *
 *   p := @x                                      x is untracked
 *   procedure f(var a: T); … f(b) … end          so is a, being another place in each call, and so are its arguments
 */

import type { CallGraph } from '../../../language/flow/call-graph.ts';
import type { FlowProgram } from '../../../language/flow/graph.ts';
import type { Routine, Variable } from '../../../language/semantics/symbols.ts';
import { enclosingRoutines, escapesOf } from '../../dependence/memory/escape.ts';

export function untrackedVariables(
  program: FlowProgram,
  calls: CallGraph,
  shared: ReadonlySet<Routine>,
): Set<Variable> {
  const escapes = escapesOf(program);
  const framesOf = (routines: Iterable<Routine>): Variable[] =>
    [...new Set(routines)].flatMap(({ id }) => program.graphs[id].frame);
  // A shared routine does not know who called it, nor then does one that it calls as a value.
  const callerless = shared.size > 0 ? [...shared, ...calls.takenAsValues.filter(({ parent }) => parent)] : [];
  const callerlessFrames = framesOf(callerless.flatMap((it) => [it, ...enclosingRoutines(it)]));
  return escapes.withReferents([
    ...escapes.addressed,
    ...escapes.rebound,
    ...program.variables.filter(({ role }) => role === 'library'),
    ...framesOf(escapes.reentered).filter(({ role }) => role !== 'temporary'),
    ...callerlessFrames.filter((it) => it.byReference && it.role === 'parameter'),
  ]);
}
