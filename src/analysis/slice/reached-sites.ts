/** From the vertices that a walk over the dependence graph has reached to statements, their distances and their chains. */

import type { Site } from '../../language/flow/graph.ts';
import { Kind, type Procedure, type Vertex } from '../dependence/graph.ts';
import { NONE } from '../dependence/tables.ts';
import type { Traversal } from '../dependence/traversal.ts';
import { type Reach, UNREACHED } from './closure.ts';
import type { SliceSites } from './slice.ts';
import type { ThinEdges } from './thin.ts';

/** `own` are the criterion's. A call that a path passes through only by its relays is one statement beyond them. */
export function reachedSites(
  traversal: Traversal,
  reach: Reach,
  own: readonly Site[],
  depth: number,
  thin: ThinEdges | undefined,
): SliceSites {
  const { graph } = traversal;
  const { nodes, sites } = graph.analysis.program;
  const siteIds = new Int32Array(nodes.map(({ site }) => site?.id ?? NONE));
  const least = new Int32Array(sites.length).fill(UNREACHED);
  const nearest = new Int32Array(sites.length).fill(NONE);
  for (const { id } of own) least[id] = 0;
  for (const procedure of graph.procedures) noteNearest(procedure, traversal, reach, { siteIds, least, nearest }, thin);

  const isRelay = (vertex: Vertex): boolean => [Kind.actualIn, Kind.actualOut].includes(graph.kindOf(vertex));
  // A summary edge stands for statements inside the call, so a chain names the call.
  const isSummarised = (vertex: Vertex, parent: Vertex): boolean =>
    parent !== NONE &&
    isRelay(parent) &&
    graph.kindOf(parent) !== graph.kindOf(vertex) &&
    graph.nodeOf(parent) === graph.nodeOf(vertex);
  const chainFrom = (first: Site): Site[] => {
    const chain = [first];
    for (let vertex = nearest[first.id]; vertex !== NONE; vertex = reach.parents[vertex]) {
      const site = graph.nodeOf(vertex)?.site;
      const isPassedOver =
        isRelay(vertex) && graph.locationOf(vertex)?.owner !== graph.invocationOf(vertex).callee.routine;
      if (site && site !== chain.at(-1) && (!isPassedOver || isSummarised(vertex, reach.parents[vertex])))
        chain.push(site);
    }
    return own.length === 0 || own.includes(chain[chain.length - 1]) ? chain : [...chain, own[0]];
  };
  const members = sites.filter(({ id }) => least[id] < UNREACHED && least[id] <= depth);
  return { distances: new Map(members.map((site) => [site, least[site.id]])), chainFrom };
}

/** `siteIds` is by node id. The others are by site id: its distance so far, and the vertex that has it. */
function noteNearest(
  { start, end }: Procedure,
  traversal: Traversal,
  { distances }: Reach,
  { siteIds, least, nearest }: Record<'siteIds' | 'least' | 'nearest', Int32Array>,
  thin: ThinEdges | undefined,
): void {
  for (let vertex = start; vertex < end; vertex++) {
    const node = traversal.graph.nodeIdOf(vertex);
    if (node === NONE || siteIds[node] === NONE) continue;
    const distance = distances[vertex] + (traversal.isCounted(vertex) ? 0 : 1);
    if (distance >= least[siteIds[node]] || thin?.counts(vertex) === false) continue;
    least[siteIds[node]] = distance;
    nearest[siteIds[node]] = vertex;
  }
}
