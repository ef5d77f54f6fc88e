/**
 * The program dependence graph as Sato and others draw it: a node for each statement and each test, and relay nodes
 * that carry variables into and out of routines. It is the system dependence graph, with the parts of a statement made
 * one.
 */

import type { ProgramAnalysis } from '../dependence/analysis.ts';
import { dependenceGraphOf } from '../dependence/build.ts';
import { type DependenceGraph, directEdgesInto, type Edge, type Procedure, type Vertex } from '../dependence/graph.ts';
import type { Location } from '../dependence/memory/locations.ts';
import { Summaries } from '../dependence/summaries.ts';
import { Traversal } from '../dependence/traversal.ts';
import type { FlowProgram } from '../flow/graph.ts';
import type { Routine } from '../semantics/symbols.ts';
import { type Drawing, Sketch } from './drawing.ts';
import { drawStep } from './steps.ts';

const RELAYS: Partial<Record<Vertex['kind'], string>> = {
  'formal-in': 'in',
  'formal-out': 'out',
  'actual-in': 'in',
  'actual-out': 'out',
};

export function drawPdg(program: FlowProgram, routines: readonly Routine[]): Drawing {
  const graph = dependenceGraphOf(program);
  const { procedures } = graph;
  const shown = new Set(routines);
  const idle = new Set([...idleResources(graph.analysis), ...idleBindings(graph)]);
  const isDrawn = ({ kind, node, location, outgoing, procedure }: Vertex): boolean => {
    if (!shown.has(procedure.routine) || kind === 'merge' || (location && idle.has(location))) return false;
    return kind !== 'statement' || node?.site !== undefined || outgoing.length > 0;
  };
  const sketch = new Sketch('pdg');
  const vertices = procedures.flatMap((procedure) => procedure.vertices).filter(isDrawn);
  for (const vertex of vertices) drawVertex(sketch, vertex);
  for (const edge of vertices.flatMap(directEdgesInto)) {
    if (!isDrawn(edge.from) || (edge.location && idle.has(edge.location)) || isInsideStatement(edge)) continue;
    const [from, to] = [drawVertex(sketch, edge.from), drawVertex(sketch, edge.to)];
    sketch.edge({ from, to, kind: kindOf(edge), variable: variableOf(edge) });
  }
  const summaries = new Summaries(new Traversal('backward', 'both'), 1);
  for (const pair of procedures.flatMap((procedure) => summaryEdgesIn(procedure, summaries))) {
    if (!pair.every(isDrawn)) continue;
    sketch.edge({ from: drawVertex(sketch, pair[0]), to: drawVertex(sketch, pair[1]), kind: 'summary' });
  }
  return sketch.finish();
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
function idleBindings({ vertices }: DependenceGraph): Set<Location> {
  const relays = vertices.filter(({ kind, location }) => kind === 'actual-in' && location?.kind === 'binding');
  const idle = new Set(relays.flatMap(({ location }) => location ?? []));
  for (let before = -1; idle.size !== before; ) {
    before = idle.size;
    for (const { incoming, location } of relays) {
      if (location && incoming.some((edge) => edge.location && !idle.has(edge.location))) idle.delete(location);
    }
  }
  return idle;
}

function drawVertex(sketch: Sketch, { kind, node, location, procedure: { routine } }: Vertex): number {
  const side = RELAYS[kind];
  if (!side && node) return drawStep(sketch, node);
  const text = location ? `${location.name} ${side}` : 'returns';
  const key = `${kind} ${routine.id} ${node?.id} ${location?.variable?.owner?.id} ${text}`;
  return sketch.node(key, () => ({ kind, text, routine, span: node?.site?.span ?? node?.span ?? routine.span }));
}

/** An edge from a statement to itself is drawn only if it goes round a loop. */
function isInsideStatement({ from, to, location }: Edge): boolean {
  if (RELAYS[from.kind] || RELAYS[to.kind] || !from.node || !to.node) return false;
  if (from.node !== to.node && (!from.node.site || from.node.site !== to.node.site)) return false;
  return from.node.id < to.node.id || from.kind !== to.kind || location?.variable?.role === 'temporary';
}

function kindOf({ kind, invocation, to }: Edge): string {
  if (!invocation) return kind;
  return to.kind === 'entry' ? 'call' : 'parameter';
}

/** A temporary has no name of the user's. One that holds a function's result goes by the function's. */
function variableOf({ location, from }: Edge): string | undefined {
  return (location?.variable?.role === 'temporary' ? from.location : location)?.name;
}

function summaryEdgesIn({ invocations }: Procedure, summaries: Summaries): [Vertex, Vertex][] {
  return invocations.flatMap(({ callee, actuals }) =>
    callee.formals
      .filter(({ kind }) => kind === 'formal-out')
      .flatMap((formal) =>
        summaries
          .from(formal)
          .ends.filter((end) => callee.formals[end].kind === 'formal-in')
          .map((end): [Vertex, Vertex] => [actuals[end], actuals[formal.index]]),
      ),
  );
}
