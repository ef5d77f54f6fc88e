/** Begins and ends the lives of the variables that hold interfaces or managed records. */

import type { Variable } from '../../semantics/symbols.ts';
import { JumpTarget } from './builder.ts';
import type { Lowering } from './context.ts';
import { use } from './synthesis.ts';

/** The end of a routine releases its temporaries, then its value parameters, and then its locals, as fpc's does. */
export function lowerWithLifetimes(
  { graph, counter, checked }: Lowering,
  frame: readonly Variable[],
  lowerBody: () => void,
): void {
  const { routine, handler } = graph;
  const counted = frame.filter(({ type, byReference }) => !byReference && counter.isCounted(type));
  const parameters = counted.filter(({ passing }) => passing === 'value');
  const locals = counted.filter(({ role }) => role === 'declared');
  for (const parameter of parameters) counter.apply(use(parameter, routine.span), 'addref');
  for (const local of [...locals, ...counted.filter(({ role }) => role === 'result')]) {
    counter.apply(use(local, routine.span), 'initialize');
  }
  const endLives = (): void => {
    for (const keeper of counter.pool.toReversed()) counter.apply(keeper, 'finalize');
    for (const variable of [...parameters, ...locals]) counter.apply(use(variable, routine.end), 'finalize');
  };
  // Whether there are temporaries is known only after the body, so its exceptions wait here until then.
  const caught = handler && checked.objects.seesDestruction && routine !== checked.main ? new JumpTarget() : undefined;
  graph.handler = caught ?? handler;
  lowerBody();
  graph.handler = handler;
  const hasLives = parameters.length + locals.length + counter.pool.length > 0;
  if (caught && handler && !hasLives) caught.forwardTo(handler);
  else if (caught?.isReached) graph.cleanUpAt(caught, endLives);
  endLives();
}

/** Static variables live from before the first unit starts until the last has ended. */
export function eachStatic({ graph, counter, checked }: Lowering, operation: 'initialize' | 'finalize'): void {
  for (const variable of checked.variables) {
    const { owner, role, type } = variable;
    if (owner || role !== 'declared' || !counter.isCounted(type)) continue;
    counter.apply(use(variable, graph.span), operation);
  }
}
