/** Going far along a structure, without reading the nodes on the way. */

import type { Inspector } from '../../runtime/execution.ts';
import type { Hop } from '../views/pictures.ts';
import type { HeapGraph } from './graph.ts';
import { type HeapNode, type Link, readLink } from './nodes.ts';
import { nodeExpression, partExpression } from './paths.ts';

/** Up to this many links are followed one node at a time, which also gives the path as Pascal. */
const NEAR = 24;

function linkNamed(node: HeapNode, name: string): Link | undefined {
  return node.links.find(({ selector }) => selector.replace(/^\./, '') === name);
}

/** The function from a node's address to the next one's. It gives 0 at the end. */
function successorBy(inspector: Inspector, node: HeapNode, link: Link): (address: number) => number {
  const offset = link.address - node.address;
  return (address) => {
    const next = inspector.load(address + offset, link.type) as number;
    return inspector.pointerState(next) === 'valid' ? next : 0;
  };
}

/** Where some hops lead, unless the structure ends before that. */
export function follow(
  graph: HeapGraph,
  start: HeapNode,
  path: string | undefined,
  hops: readonly Hop[],
): { node: HeapNode; pointer: string | undefined } | undefined {
  const { inspector } = graph.reader;
  let [node, pointer] = [start, path];
  for (const { link: name, count } of hops) {
    for (let left = count; left > 0; left--) {
      let link = linkNamed(node, name);
      if (link && left > NEAR) {
        const next = successorBy(inspector, node, link);
        let address = node.address;
        for (; left > 1 && address !== 0; left--) address = next(address);
        link =
          address === 0 ? undefined : readLink(inspector, { ...link, address: address + link.address - node.address });
        pointer = undefined;
      } else pointer = link && partExpression(nodeExpression(node, pointer), link.selector);
      const reached = link && graph.targetOf(link);
      if (reached === undefined) return undefined;
      node = reached;
    }
  }
  return { node, pointer };
}

/** The number of different nodes in a chain, which may end in a cycle (Brent's algorithm). */
export function chainLength(graph: HeapGraph, start: HeapNode, name: string): number {
  const link = linkNamed(start, name);
  if (link === undefined) return 1;
  const next = successorBy(graph.reader.inspector, start, link);
  let [mark, runner, count, period] = [start.address, next(start.address), 1, 1];
  for (let power = 1; runner !== 0 && runner !== mark; count++, period++, runner = next(runner)) {
    if (period === power) [mark, power, period] = [runner, 2 * power, 0];
  }
  if (runner === 0) return count;
  let [behind, ahead, lead] = [start.address, start.address, 0];
  for (let step = 0; step < period; step++) ahead = next(ahead);
  for (; behind !== ahead; lead++) [behind, ahead] = [next(behind), next(ahead)];
  return lead + period;
}
