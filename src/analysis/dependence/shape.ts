/** What the dependences of a routine need to know of its flow of control. A point is an index in its `nodes`. */

import type { Work } from '../../base/work.ts';
import { addEdge, type Digraph, reversed } from '../../language/flow/digraph.ts';
import { dominanceFrontiers, immediateDominators, NO_DOMINATOR } from '../../language/flow/dominators.ts';
import type { RoutineGraph } from '../../language/flow/graph.ts';
import type { AbruptExits } from './abrupt-exits.ts';
import { controllersOf, flowOf } from './control.ts';

export const ENTRY = 0;

/** Each is by point. */
export interface Shape {
  readonly successors: Digraph;
  /** The points that directly decide whether it runs. */
  readonly controllers: Digraph;
  /** Those that it immediately dominates. */
  readonly children: Digraph;
  readonly frontiers: Digraph;
}

export function* shapeOf(graph: RoutineGraph, exits: AbruptExits): Work<Shape> {
  const successors = flowOf(graph, exits);
  yield;
  const controllers = controllersOf(graph, successors);
  yield;
  const predecessors = reversed(successors);
  const dominator = immediateDominators(successors, ENTRY, predecessors);
  const children = successors.map((): number[] => []);
  dominator.forEach((parent, point) => {
    if (parent !== NO_DOMINATOR) addEdge(children, parent, point);
  });
  return {
    successors,
    controllers,
    children,
    frontiers: dominanceFrontiers(successors, ENTRY, dominator, predecessors),
  };
}
