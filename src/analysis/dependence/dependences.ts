/** The edges into a vertex as objects, with those between procedures among them. Walks use `traversal.ts` instead. */

import { actualOf, type DependenceGraph, type EdgeKind, formalOf, Kind, type Vertex } from './graph.ts';
import type { Location } from './memory/locations.ts';

export interface Dependence {
  readonly from: Vertex;
  readonly to: Vertex;
  readonly kind: EdgeKind;
  /** What a data edge carries. */
  readonly location?: Location;
  /** Between a caller and a callee, it is a call edge if it leads to the entry, and otherwise a parameter edge. */
  readonly crossesCall: boolean;
}

export function dependencesOf(graph: DependenceGraph, to: Vertex): Dependence[] {
  const { starts, rows } = graph.incoming;
  const inside = [...rows.subarray(starts[to], starts[to + 1])].map((edge) => ({
    from: graph.sourceOf(edge),
    to,
    kind: graph.kindOfEdge(edge),
    location: graph.carriedBy(edge),
    crossesCall: false,
  }));
  const location = graph.locationOf(to);
  const kind: EdgeKind = location ? 'data' : 'control';
  return [...inside, ...sourcesAcrossCalls(graph, to).map((from) => ({ from, to, kind, location, crossesCall: true }))];
}

function sourcesAcrossCalls(graph: DependenceGraph, vertex: Vertex): Vertex[] {
  const kind = graph.kindOf(vertex);
  if (kind === Kind.actualOut) {
    const invocation = graph.invocationOf(vertex);
    return [invocation.callee.start + formalOf(invocation, vertex)];
  }
  if (kind !== Kind.entry && kind !== Kind.formalIn) return [];
  const { callers, start } = graph.procedureOf(vertex);
  return callers.map((invocation) => actualOf(invocation, vertex - start));
}

/** With the merges taken out: each data edge comes straight from a write. */
export function directDependencesOf(graph: DependenceGraph, to: Vertex): Dependence[] {
  const { starts, rows } = graph.incoming;
  const isMerge = (vertex: Vertex): boolean => graph.kindOf(vertex) === Kind.merge;
  return dependencesOf(graph, to).flatMap(({ from: nearest, kind, location, crossesCall }) => {
    const sources = new Set([nearest]);
    for (const source of sources) {
      if (!isMerge(source)) continue;
      for (let at = starts[source]; at < starts[source + 1]; at++) sources.add(graph.sourceOf(rows[at]));
    }
    return [...sources].filter((from) => !isMerge(from)).map((from) => ({ from, to, kind, location, crossesCall }));
  });
}
