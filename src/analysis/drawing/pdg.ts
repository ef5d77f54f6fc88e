/**
 * The program dependence graph as Sato and others draw it: a node for each statement and each test, and relay nodes
 * that carry variables into and out of routines. It is the system dependence graph, with the parts of a statement made
 * one.
 */

import { complete } from '../../base/work.ts';
import type { FlowNode, FlowProgram } from '../../language/flow/graph.ts';
import type { Routine } from '../../language/semantics/symbols.ts';
import type { ProgramAnalysis } from '../dependence/analysis.ts';
import { dependenceGraphOf } from '../dependence/build.ts';
import { type Dependence, dependencesOf, directDependencesOf } from '../dependence/dependences.ts';
import { actualOf, type DependenceGraph, type Invocation, Kind, type Vertex, verticesOf } from '../dependence/graph.ts';
import type { Location } from '../dependence/memory/locations.ts';
import { Summaries } from '../dependence/summaries.ts';
import { forEachEdge } from '../dependence/summary.ts';
import { Traversal } from '../dependence/traversal.ts';
import { type Drawing, Sketch } from './drawing.ts';
import { drawStep } from './steps.ts';

const RELAYS = new Map<Kind, { readonly kind: string; readonly side: string }>([
  [Kind.formalIn, { kind: 'formal-in', side: 'in' }],
  [Kind.formalOut, { kind: 'formal-out', side: 'out' }],
  [Kind.actualIn, { kind: 'actual-in', side: 'in' }],
  [Kind.actualOut, { kind: 'actual-out', side: 'out' }],
]);

export function drawPdg(program: FlowProgram, routines: readonly Routine[]): Drawing {
  const graph = dependenceGraphOf(program);
  const shown = new Set(routines);
  const idle = new Set([...idleResources(graph.analysis), ...idleBindings(graph)]);
  const isDrawn = (vertex: Vertex): boolean => {
    const [kind, location] = [graph.kindOf(vertex), graph.locationOf(vertex)];
    if (!shown.has(graph.procedureOf(vertex).routine) || kind === Kind.merge) return false;
    if (location && idle.has(location)) return false;
    return kind !== Kind.statement || graph.nodeOf(vertex)?.site !== undefined || hasDependents(graph, vertex);
  };
  const sketch = new Sketch('pdg');
  const draw = (vertex: Vertex): number => drawVertex(sketch, graph, vertex);
  const { procedures } = graph;
  const vertices = procedures.flatMap(verticesOf).filter(isDrawn);
  for (const vertex of vertices) draw(vertex);
  for (const edge of vertices.flatMap((vertex) => directDependencesOf(graph, vertex))) {
    if (!isDrawn(edge.from) || (edge.location && idle.has(edge.location)) || isInsideStatement(graph, edge)) continue;
    const [from, to] = [draw(edge.from), draw(edge.to)];
    sketch.edge({ from, to, kind: kindOf(graph, edge), variable: variableOf(graph, edge) });
  }
  const summaries = new Summaries(complete(Traversal.over(graph, 'backward', 'both')), 1);
  for (const invocation of procedures.flatMap(({ invocations }) => invocations)) {
    for (const [from, to] of summaryEdgesOf(graph, invocation, summaries)) {
      if (isDrawn(from) && isDrawn(to)) sketch.edge({ from: draw(from), to: draw(to), kind: 'summary' });
    }
  }
  return sketch.finish();
}

function hasDependents(graph: DependenceGraph, statement: Vertex): boolean {
  const { starts } = graph.outgoing;
  return starts[statement + 1] > starts[statement] || graph.invocationsAt(statement).length > 0;
}

/** The state of the library that the program only reads, or only writes, carries nothing from anywhere. */
function idleResources({ direct, memory }: ProgramAnalysis): Location[] {
  const read = new Set(direct.flatMap(({ reads }) => reads));
  const written = new Set(direct.flatMap(({ writes }) => writes.map(({ location }) => location)));
  return memory.locations.filter((it) => it.kind === 'resource' && !(read.has(it) && written.has(it)));
}

/**
 * Which place a reference parameter means is worth drawing only if some call computes it, as `swap(a[i], a[j])` does.
 */
function idleBindings(graph: DependenceGraph): Set<Location> {
  const relays = graph.procedures.flatMap(verticesOf).flatMap((vertex) => {
    const location = graph.locationOf(vertex);
    const isRelay = graph.kindOf(vertex) === Kind.actualIn && location?.kind === 'binding';
    return isRelay ? [{ location, incoming: dependencesOf(graph, vertex) }] : [];
  });
  const idle = new Set(relays.map(({ location }) => location));
  for (let before = -1; idle.size !== before; ) {
    before = idle.size;
    for (const { incoming, location } of relays) {
      if (incoming.some((edge) => edge.location && !idle.has(edge.location))) idle.delete(location);
    }
  }
  return idle;
}

function drawVertex(sketch: Sketch, graph: DependenceGraph, vertex: Vertex): number {
  const [node, location] = [graph.nodeOf(vertex), graph.locationOf(vertex)];
  const relay = RELAYS.get(graph.kindOf(vertex));
  if (!relay) return drawStep(sketch, node as FlowNode);
  const { kind, side } = relay;
  const { routine } = graph.procedureOf(vertex);
  const text = location ? `${location.name} ${side}` : 'returns';
  const key = `${kind} ${routine.id} ${node?.id} ${location?.variable?.owner?.id} ${text}`;
  return sketch.node(key, () => ({ kind, text, routine, span: node?.site?.span ?? node?.span ?? routine.span }));
}

/** An edge from a statement to itself is drawn only if it goes round a loop. */
function isInsideStatement(graph: DependenceGraph, edge: Dependence): boolean {
  const [from, to] = [graph.nodeOf(edge.from), graph.nodeOf(edge.to)];
  const [fromKind, toKind] = [graph.kindOf(edge.from), graph.kindOf(edge.to)];
  if (RELAYS.has(fromKind) || RELAYS.has(toKind) || !from || !to) return false;
  if (from !== to && (!from.site || from.site !== to.site)) return false;
  return from.id < to.id || fromKind !== toKind || edge.location?.variable?.role === 'temporary';
}

function kindOf(graph: DependenceGraph, { kind, crossesCall, to }: Dependence): string {
  if (!crossesCall) return kind;
  return graph.kindOf(to) === Kind.entry ? 'call' : 'parameter';
}

/** A temporary has no name of the user's. One that holds a function's result goes by the function's. */
function variableOf(graph: DependenceGraph, { location, from }: Dependence): string | undefined {
  return (location?.variable?.role === 'temporary' ? graph.locationOf(from) : location)?.name;
}

function summaryEdgesOf(graph: DependenceGraph, invocation: Invocation, summaries: Summaries): [Vertex, Vertex][] {
  const edges: [Vertex, Vertex][] = [];
  for (const [index, { kind }] of invocation.callee.formals.entries()) {
    if (kind !== Kind.formalOut) continue;
    const exits = new Set<number>();
    forEachEdge(complete(summaries.find(invocation.callee)), index, (exit) => exits.add(exit));
    for (const exit of exits) {
      const input = actualOf(invocation, exit);
      if (graph.kindOf(input) === Kind.actualIn) edges.push([input, actualOf(invocation, index)]);
    }
  }
  return edges;
}
