/** Gives the graph a vertex for a variable at a statement that need not mention it. */

import type { FlowNode, Site } from '../../language/flow/graph.ts';
import type { Place } from '../../language/semantics/expression.ts';
import { type Accesses, writesTo } from './accesses.ts';
import type { ProgramAnalysis } from './analysis.ts';
import { anyElementOf } from './memory/escape.ts';

export interface Observation {
  /** With none, the place is observed at the program's end. */
  readonly site?: Site;
  readonly place: Place;
  readonly when: 'before' | 'after';
  /** The observer also takes over the place's value, so that all its later reads depend on the observer. */
  readonly takesOver: boolean;
}

/** The accesses of the observers, by the node that each stands before or after. */
export function observersOf(analysis: ProgramAnalysis, observation: Observation): Map<FlowNode, Accesses> {
  const { site, place, when, takesOver } = observation;
  const places = withElements(place);
  const reads = analysis.accesses.readsOf(places);
  const writes = takesOver ? writesTo(places.flatMap((it) => analysis.memory.areasOf(it))) : [];
  const isLast = (node: FlowNode): boolean =>
    analysis.exits.successorsOf(node).some((next) => next.site !== site || next.beginsStep);
  const nodes = site?.nodes.filter((node) => (when === 'before' ? node.beginsStep : isLast(node))) ?? [
    analysis.program.main.exit,
  ];
  return new Map(nodes.map((node) => [node, { reads, writes }]));
}

/** To a user, the value of a dynamic array is its elements too. One element stands for them all. */
export function withElements(base: Place): Place[] {
  const { type } = base;
  return type.kind === 'dynamicArray' ? [base, ...withElements(anyElementOf(base, type.element))] : [base];
}
