/**
 * The system dependence graph of Horwitz, Reps and Binkley, "Interprocedural Slicing Using Dependence Graphs" (1990).
 * An edge leads from a vertex to one that depends on it.
 *
 * Only the edges inside procedures are stored. Each formal has an edge to or from its actual in every invocation: see
 * `actualOf`. Summary edges are found on demand, in `summaries.ts`.
 */

import type { CallNode, FlowNode } from '../../language/flow/graph.ts';
import type { Routine } from '../../language/semantics/symbols.ts';
import type { AliasRelation } from './aliases.ts';
import type { ProgramAnalysis } from './analysis.ts';
import type { Location } from './memory/locations.ts';
import { type Index, indexBy, NONE, Table } from './tables.ts';

/** Vertices are numbered from 0, procedure by procedure. */
export type Vertex = number;

/** So are the edges inside procedures. */
export type Edge = number;

export type EdgeKind = 'data' | 'control';

/**
 * | Kind | Stands for |
 * |---|---|
 * | `entry` | a routine being called |
 * | `statement` | a node of the flow graph |
 * | `formalIn`, `formalOut` | a location's value at a routine's entry and exit; with none, whether it returns |
 * | `actualIn`, `actualOut` | the same at one call |
 * | `arguments` | evaluating those arguments of a call that can fault |
 * | `merge` | a value that can come from several writes: it saves an edge from each write to each read |
 * | `observer` | a variable at a slicing criterion |
 */
export enum Kind {
  entry,
  statement,
  formalIn,
  formalOut,
  actualIn,
  actualOut,
  arguments,
  merge,
  observer,
}

/** A vertex on the callee's side of the edges between procedures. Those edges are `data` if it has a location. */
export interface Formal {
  readonly kind: Kind;
  readonly location: Location | undefined;
}

/** One routine's part of the graph. A routine that only some calls give aliases has two: with them, and without. */
export interface Procedure {
  /** Its index in `procedures`. */
  readonly id: number;
  readonly routine: Routine;
  readonly aliases: AliasRelation;
  /** Whether the main program can come to call it. */
  readonly reachable: boolean;
  /** Its entry, then its `formalIn` and `formalOut` vertices. */
  readonly formals: readonly Formal[];
  /** Its vertices are those from `start` to just before `end`: the formals, the statements, and then the rest. */
  start: Vertex;
  end: Vertex;
  /** A procedure shares it with its copies in later graphs. */
  version: symbol;
  /** The calls in it, and those of it. */
  readonly invocations: Invocation[];
  readonly callers: Invocation[];
}

/** A call, and one procedure that it can reach. */
export interface Invocation {
  readonly node: CallNode;
  readonly caller: Procedure;
  readonly call: Vertex;
  readonly callee: Procedure;
  /** The actuals follow one another, in the order of the callee's formals after the entry. */
  readonly firstActual: Vertex;
}

/** The caller's vertex for the callee's formal with an index. For the entry, that is the call. */
export function actualOf(invocation: Invocation, formal: number): Vertex {
  return formal === 0 ? invocation.call : invocation.firstActual + formal - 1;
}

/** The inverse of `actualOf`. */
export function formalOf({ call, firstActual }: Invocation, actual: Vertex): number {
  return actual === call ? 0 : actual - firstActual + 1;
}

enum VertexColumn {
  kind,
  procedure,
  node,
  location,
}

enum EdgeColumn {
  from,
  to,
  isData,
  location,
}

const NO_INVOCATIONS: readonly Invocation[] = [];

export class DependenceGraph {
  /** The main program's is the first. */
  readonly procedures: Procedure[] = [];
  readonly observers: Vertex[] = [];
  private readonly vertices: Table;
  private readonly edges: Table;
  /** By routine id. */
  private readonly variants: Procedure[][];
  private readonly calls = new Map<Vertex, Invocation[]>();
  private readonly evaluations = new Map<Vertex, Vertex>();
  /** By procedure id, its first edge. Its last comes just before the next procedure's first. */
  private readonly firstEdges: Edge[] = [];
  private byTarget?: Index;
  private bySource?: Index;

  constructor(
    readonly analysis: ProgramAnalysis,
    expectedSize: number,
  ) {
    this.vertices = new Table(expectedSize);
    this.edges = new Table(2 * expectedSize);
    this.variants = analysis.program.graphs.map(() => []);
  }

  /** How many vertices there are. */
  get size(): number {
    return this.vertices.size;
  }

  kindOf(vertex: Vertex): Kind {
    return this.vertices.get(vertex, VertexColumn.kind);
  }

  procedureOf(vertex: Vertex): Procedure {
    return this.procedures[this.vertices.get(vertex, VertexColumn.procedure)];
  }

  /** The node that it is part of. Merges, and formals other than the entry, have none. */
  nodeOf(vertex: Vertex): FlowNode | undefined {
    const id = this.vertices.get(vertex, VertexColumn.node);
    return id === NONE ? undefined : this.analysis.program.nodes[id];
  }

  /** The id of that node, or `NONE`. */
  nodeIdOf(vertex: Vertex): number {
    return this.vertices.get(vertex, VertexColumn.node);
  }

  /** What a formal, actual or merge vertex carries. An actual's is the callee's location. */
  locationOf(vertex: Vertex): Location | undefined {
    return this.locationWith(this.vertices.get(vertex, VertexColumn.location));
  }

  proceduresOf(routine: Routine): readonly Procedure[] {
    return this.variants[routine.id];
  }

  /** A node's `statement` vertex, or the `entry`. */
  statementOf({ start, formals, routine }: Procedure, node: FlowNode): Vertex {
    const index = node.id - this.analysis.program.graphs[routine.id].entry.id;
    return index === 0 ? start : start + formals.length + index - 1;
  }

  /** Those of a call's `statement` vertex. */
  invocationsAt(call: Vertex): readonly Invocation[] {
    return this.calls.get(call) ?? NO_INVOCATIONS;
  }

  /** The `arguments` vertex of a call, if it has one. */
  argumentsOf(call: Vertex): Vertex | undefined {
    return this.evaluations.get(call);
  }

  /** The one that an actual belongs to. */
  invocationOf(actual: Vertex): Invocation {
    const { invocations } = this.procedureOf(actual);
    let low = 0;
    let high = invocations.length;
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if (invocations[middle].firstActual <= actual) low = middle;
      else high = middle;
    }
    return invocations[low];
  }

  /** The edges by the vertex that they lead to. Ask only once the graph is built. */
  get incoming(): Index {
    this.byTarget ??= indexBy(this.edges, EdgeColumn.to, this.size);
    return this.byTarget;
  }

  get outgoing(): Index {
    this.bySource ??= indexBy(this.edges, EdgeColumn.from, this.size);
    return this.bySource;
  }

  /** They are those from `first` to just before `end`. */
  edgesIn({ id }: Procedure): { first: Edge; end: Edge } {
    return { first: this.firstEdges[id], end: this.firstEdges.at(id + 1) ?? this.edges.size };
  }

  get edgeCount(): number {
    return this.edges.size;
  }

  sourceOf(edge: Edge): Vertex {
    return this.edges.get(edge, EdgeColumn.from);
  }

  targetOf(edge: Edge): Vertex {
    return this.edges.get(edge, EdgeColumn.to);
  }

  kindOfEdge(edge: Edge): EdgeKind {
    return this.edges.get(edge, EdgeColumn.isData) ? 'data' : 'control';
  }

  carriedBy(edge: Edge): Location | undefined {
    return this.locationWith(this.edges.get(edge, EdgeColumn.location));
  }

  addProcedure(procedure: Procedure): void {
    this.procedures.push(procedure);
    this.variants[procedure.routine.id].push(procedure);
  }

  /** Procedures get their vertices and edges one after another, in the order of their ids. */
  begin(procedure: Procedure): void {
    procedure.start = this.size;
    this.firstEdges.push(this.edges.size);
  }

  /** Gives a procedure that has begun the vertices and edges of its `twin` in another graph, but not the invocations. */
  copy(procedure: Procedure, source: DependenceGraph, twin: Procedure): void {
    procedure.version = twin.version;
    const shift = procedure.start - twin.start;
    const { first, end } = source.edgesIn(twin);
    this.vertices.addFrom(source.vertices, twin.start, twin.end, 0, procedure.id - twin.id);
    this.edges.addFrom(source.edges, first, end, shift, shift);
    for (const node of this.analysis.calls.callsIn(procedure.routine)) {
      const call = this.statementOf(procedure, node);
      const evaluation = source.argumentsOf(call - shift);
      if (evaluation !== undefined) this.evaluations.set(call, evaluation + shift);
    }
  }

  addInvocation(invocation: Invocation): void {
    const { call, caller, callee } = invocation;
    caller.invocations.push(invocation);
    callee.callers.push(invocation);
    if (!this.calls.get(call)?.push(invocation)) this.calls.set(call, [invocation]);
  }

  addArguments(call: Vertex): Vertex {
    const vertex = this.addVertex(Kind.arguments, this.procedureOf(call), this.nodeIdOf(call), NONE);
    this.addControlEdge(call, vertex);
    this.evaluations.set(call, vertex);
    return vertex;
  }

  /** The node and the location are given by their ids, or as `NONE`. */
  addVertex(kind: Kind, procedure: Procedure, node: number, location: number): Vertex {
    return this.vertices.add(kind, procedure.id, node, location);
  }

  addControlEdge(from: Vertex, to: Vertex): void {
    this.edges.add(from, to, 0, NONE);
  }

  addDataEdge(from: Vertex, to: Vertex, location: number): void {
    this.edges.add(from, to, 1, location);
  }

  private locationWith(id: number): Location | undefined {
    return id === NONE ? undefined : this.analysis.memory.locations[id];
  }
}

export function verticesOf({ start, end }: Procedure): Vertex[] {
  return Array.from({ length: end - start }, (_, index) => start + index);
}
