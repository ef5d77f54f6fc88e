/** The library's own calls are hidden: a run that is inside one is shown at the user's call. */

import type { FlowNode, FlowProgram } from '../language/flow/graph.ts';
import type { Execution } from './execution.ts';

export function isInLibrary({ routine }: Pick<FlowNode, 'routine'>): boolean {
  return routine.span.file.isLibrary === true;
}

/** The node itself or, if it is the library's, the user's call that led there. */
export function usersPlace(execution: Execution, node: FlowNode, depth: number): { node: FlowNode; depth: number } {
  let place = { node, depth };
  while (place.depth > 0 && isInLibrary(place.node)) place = execution.frame(place.depth - 1);
  return { node: place.node, depth: place.depth };
}

/** The user's frames, from `innermost` outwards. */
export interface UserFrames {
  readonly count: number;
  depthOf(index: number): number;
}

export function userFrames(program: FlowProgram, execution: Execution, innermost: number): UserFrames {
  if (!program.graphs.some(isInLibrary)) return { count: innermost + 1, depthOf: (index) => innermost - index };
  const depths: number[] = [];
  for (let depth = innermost; depth >= 0; depth--) if (!isInLibrary(execution.frame(depth))) depths.push(depth);
  return { count: depths.length, depthOf: (index) => depths[index] };
}
