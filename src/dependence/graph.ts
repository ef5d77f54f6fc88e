/**
 * The system dependence graph of Horwitz, Reps and Binkley, "Interprocedural Slicing Using Dependence Graphs" (1990).
 * An edge leads from a vertex to one that depends on it. Summary edges are found on demand, in `summaries.ts`.
 */

import type { CallNode, FlowNode } from '../flow/graph.ts';
import type { Routine } from '../semantics/symbols.ts';
import type { AliasRelation } from './aliases.ts';
import type { ProgramAnalysis } from './analysis.ts';
import type { Location } from './memory/locations.ts';

/**
 * | Kind | Stands for |
 * |---|---|
 * | `entry` | a routine being called |
 * | `statement` | a node of the flow graph |
 * | `formal-in`, `formal-out` | a location's value at a routine's entry and exit; with none, whether it returns |
 * | `actual-in`, `actual-out` | the same at one call |
 * | `arguments` | evaluating those arguments of a call that can fault |
 * | `merge` | a value that can come from several writes: it saves an edge from each write to each read |
 * | `observer` | a variable at a slicing criterion |
 */
export type VertexKind =
  'entry' | 'statement' | 'formal-in' | 'formal-out' | 'actual-in' | 'actual-out' | 'arguments' | 'merge' | 'observer';

export interface Vertex {
  /** Dense: its index in `vertices`. */
  readonly id: number;
  /** Its index in its procedure's `vertices`. */
  readonly index: number;
  readonly kind: VertexKind;
  readonly procedure: Procedure;
  /** The node that it is part of. Formal vertices and merges have none. */
  readonly node?: FlowNode;
  /** What a formal, actual or merge vertex carries. An actual's is the callee's location. */
  readonly location?: Location;
  incoming: Edge[];
  outgoing: Edge[];
}

export interface Edge {
  readonly from: Vertex;
  readonly to: Vertex;
  readonly kind: 'data' | 'control';
  /** What a data edge carries. */
  readonly location?: Location;
  /** For an edge between a caller and a callee: a call edge if it is `control`, and a parameter edge if `data`. */
  readonly invocation?: Invocation;
}

/** One routine's part of the graph. A routine that only some calls give aliases has two: with them, and without. */
export interface Procedure {
  readonly routine: Routine;
  readonly aliases: AliasRelation;
  /** Whether the main program can come to call it. */
  readonly reachable: boolean;
  /** By index in the routine's `nodes`: its `statement` vertex, or the `entry`. */
  readonly statements: Vertex[];
  /** Its entry, then its `formal-in` and `formal-out` vertices. */
  readonly formals: Vertex[];
  /** All its vertices, the `formals` first. */
  readonly vertices: Vertex[];
  /** The calls in it, and those of it. */
  readonly invocations: Invocation[];
  readonly callers: Invocation[];
}

/** A call, and one procedure that it can reach. */
export interface Invocation {
  readonly node: CallNode;
  readonly call: Vertex;
  readonly callee: Procedure;
  /** For each of the callee's `formals`, the caller's vertex: for the entry, that is the call. */
  readonly actuals: Vertex[];
}

export interface DependenceGraph {
  readonly analysis: ProgramAnalysis;
  readonly vertices: readonly Vertex[];
  /** The main program's is the first. */
  readonly procedures: readonly Procedure[];
}

/** Whether a vertex is on the callee's side of the edges between procedures. */
export function isFormal({ kind }: Vertex): boolean {
  return kind === 'entry' || kind === 'formal-in' || kind === 'formal-out';
}

export function addVertex(
  vertices: Vertex[],
  kind: VertexKind,
  procedure: Procedure,
  node?: FlowNode,
  location?: Location,
): Vertex {
  const index = procedure.vertices.length;
  const vertex = { id: vertices.length, index, kind, procedure, node, location, incoming: [], outgoing: [] };
  procedure.vertices.push(vertex);
  vertices.push(vertex);
  return vertex;
}

export function addEdge(
  from: Vertex,
  to: Vertex,
  kind: Edge['kind'],
  location?: Location,
  invocation?: Invocation,
): void {
  const edge = { from, to, kind, location, invocation };
  from.outgoing = withEdge(from.outgoing, edge);
  to.incoming = withEdge(to.incoming, edge);
}

/** Most vertices have one or two edges each way, and `push` would reserve room for seventeen. */
function withEdge(edges: Edge[], edge: Edge): Edge[] {
  if (edges.length === 0) return [edge];
  if (edges.length === 1) return [edges[0], edge];
  edges.push(edge);
  return edges;
}

/** The edges into a vertex with the merges taken out: each data edge comes straight from a write. */
export function directEdgesInto(to: Vertex): Edge[] {
  return to.incoming.flatMap((edge) => {
    const sources = new Set([edge.from]);
    for (const { kind, incoming } of sources) if (kind === 'merge') for (const { from } of incoming) sources.add(from);
    return [...sources].filter(({ kind }) => kind !== 'merge').map((from) => ({ ...edge, from }));
  });
}
