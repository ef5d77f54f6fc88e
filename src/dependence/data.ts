/**
 * Data dependence inside one procedure, by way of the static single assignment form of Cytron and others, "Efficiently
 * Computing Static Single Assignment Form and the Control Dependence Graph" (1991). Each read gets one edge, from the
 * write that reaches it or from a merge of several, so the graph stays about as large as the program.
 *
 *   x := 1; if c then x := 2; y := x        x := 1 → merge ← x := 2, and merge → y := x
 */

import type { Digraph } from '../flow/digraph.ts';
import { dominanceFrontiers, immediateDominators, NO_DOMINATOR } from '../flow/dominators.ts';
import type { Accesses, Write } from './accesses.ts';
import { addEdge, addVertex, type Procedure, type Vertex } from './graph.ts';
import type { Location } from './memory/locations.ts';

/** What one vertex reads, and then writes. */
export interface Operation extends Accesses {
  readonly vertex: Vertex;
}

const ENTRY = 0;

/** `operations` has, for each vertex of `flow`, what happens there in order. */
export function addDataEdges(
  vertices: Vertex[],
  procedure: Procedure,
  flow: Digraph,
  operations: readonly (readonly Operation[])[],
): void {
  const read = new Set<Location>();
  for (const list of operations) for (const { reads } of list) for (const location of reads) read.add(location);
  const isRead = ({ location }: Write): boolean => read.has(location);
  const effectOf = ({ vertex, reads, writes }: Operation): Operation => {
    const all = vertex.kind === 'formal-in' ? writes : withAliases(writes, procedure);
    return { vertex, reads, writes: all.every(isRead) ? all : all.filter(isRead) };
  };
  const effective = operations.map((list) => list.map(effectOf));
  const newMerge = (location: Location): Vertex => addVertex(vertices, 'merge', procedure, undefined, location);
  const dominator = immediateDominators(flow, ENTRY);
  const merges = placeMerges(dominanceFrontiers(flow, ENTRY, dominator), effective, newMerge);

  const versions = new Versions();
  const children = flow.map((): number[] => []);
  for (const point of flow.keys()) if (dominator[point] !== NO_DOMINATOR) children[dominator[point]].push(point);
  const pending = [{ point: ENTRY, mark: 0 }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { point, mark } = next;
    versions.undoTo(mark);
    for (const [location, merge] of merges[point]) versions.set(location, merge);
    for (const operation of effective[point]) perform(operation, versions, newMerge);
    for (const successor of flow[point])
      for (const [location, merge] of merges[successor]) versions.feed(location, merge);
    for (const child of children[point]) pending.push({ point: child, mark: versions.mark });
  }
}

function withAliases(writes: readonly Write[], { aliases }: Procedure): readonly Write[] {
  if (aliases.size === 0) return writes;
  const others = writes.flatMap(({ location }) => [...(aliases.get(location) ?? [])]);
  return [...others.map((location) => ({ location, strong: false })), ...writes];
}

/** By point, a merge for each location whose writes meet there: the iterated dominance frontier of the writes. */
function placeMerges(
  frontiers: Digraph,
  operations: readonly (readonly Operation[])[],
  newMerge: (location: Location) => Vertex,
): [Location, Vertex][][] {
  const writers = new Map<Location, number[]>();
  for (const [point, list] of operations.entries()) {
    for (const { writes } of list) {
      for (const { location } of writes) {
        const points = writers.get(location);
        if (points) points.push(point);
        else writers.set(location, [point]);
      }
    }
  }
  const merges = frontiers.map((): [Location, Vertex][] => []);
  for (const [location, points] of writers) {
    // The only write of a temporary comes before all its reads.
    if (points.length === 1 && location.variable?.role === 'temporary') continue;
    for (const point of points) {
      for (const join of frontiers[point]) {
        if (merges[join].at(-1)?.[0] === location) continue;
        merges[join].push([location, newMerge(location)]);
        points.push(join);
      }
    }
  }
  return merges;
}

function perform({ vertex, reads, writes }: Operation, versions: Versions, newMerge: (at: Location) => Vertex): void {
  for (const location of reads) versions.feed(location, vertex);
  for (const { location, strong } of writes) {
    const old = versions.get(location);
    if (strong || !old || old === vertex) versions.set(location, vertex);
    else {
      const merge = newMerge(location);
      addEdge(old, merge, 'data', location);
      addEdge(vertex, merge, 'data', location);
      versions.set(location, merge);
    }
  }
}

/** The vertex that gives each location its present value, along one path down the dominator tree. */
class Versions {
  private readonly current = new Map<Location, Vertex | undefined>();
  private readonly replaced: [Location, Vertex | undefined][] = [];

  get mark(): number {
    return this.replaced.length;
  }

  get(location: Location): Vertex | undefined {
    return this.current.get(location);
  }

  set(location: Location, vertex: Vertex): void {
    this.replaced.push([location, this.current.get(location)]);
    this.current.set(location, vertex);
  }

  feed(location: Location, reader: Vertex): void {
    const writer = this.current.get(location);
    const last = reader.incoming.at(-1);
    const isKnown = last?.from === writer && last?.location === location;
    if (writer && writer !== reader && !isKnown) addEdge(writer, reader, 'data', location);
  }

  undoTo(mark: number): void {
    if (mark === this.mark) return;
    for (const [location, vertex] of this.replaced.splice(mark).reverse()) this.current.set(location, vertex);
  }
}
