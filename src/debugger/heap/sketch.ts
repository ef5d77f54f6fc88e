/** What a pointer leads to, on one line: `10 → 20 → 40` for a list, and `5(3, 8(·, 9))` for a tree. */

import type { HeapGraph } from './graph.ts';
import type { HeapNode, Link } from './nodes.ts';
import { nodeExpression } from './paths.ts';

/** How many nodes are searched for another way to a node, and how many links that way may have. */
const ALIAS_NODES = 64;
const ALIAS_LINKS = 6;

/** Nothing if the node has no links to its own kind: it then reads best as a record. */
export function sketchOf(graph: HeapGraph, start: HeapNode, room: number): string | undefined {
  if (graph.linksOf(start).forward.length === 0) return undefined;
  const seen = new Set<HeapNode>();
  let text = '';

  const addLink = (link: Link): void => {
    const node = graph.targetOf(link);
    if (node === undefined) text += link.deadEnd === 'nil' ? '·' : link.deadEnd;
    else if (seen.has(node)) text += `↺ ${graph.reader.label(node)}`;
    else if (text.length > room) text += '…';
    else addNode(node);
  };
  const addNode = (node: HeapNode): void => {
    const { forward } = graph.linksOf(node);
    const shown = forward.length > 2 ? forward.filter(({ deadEnd }) => !deadEnd) : forward;
    seen.add(node);
    text += graph.reader.label(node);
    if (forward.length === 1) {
      const [link] = forward;
      text += graph.isMutual(node, link) ? ' ⇄ ' : ' → ';
      if (link.deadEnd === 'nil') text += 'nil';
      else addLink(link);
    } else if (shown.some(({ deadEnd }) => deadEnd !== 'nil')) {
      for (const [index, link] of shown.entries()) {
        text += index === 0 ? '(' : ', ';
        addLink(link);
        if (text.length > room && text.endsWith('…')) break;
      }
      text += ')';
    }
  };
  addNode(start);
  return text;
}

/** By address, the shortest way to each node near some pointers. A node keeps the way from the earliest of them. */
export class Aliases {
  private readonly ways = new Map<number, string>();

  constructor(private readonly graph: HeapGraph) {}

  /** Gives an earlier way to the pointer's node, or else notes the ways that start from this pointer. */
  add(name: string, start: Link): string | undefined {
    const known = this.ways.get(start.value);
    if (known !== undefined) return known;
    const queue = [{ path: name, link: start, links: 0 }];
    for (const { path, link, links } of queue) {
      const node = this.ways.has(link.value) ? undefined : this.graph.targetOf(link);
      if (node === undefined) continue;
      this.ways.set(link.value, path);
      const { forward, foreign } = this.graph.linksOf(node);
      const whole = links < ALIAS_LINKS ? nodeExpression(node, path) : undefined;
      for (const next of whole ? [...forward, ...foreign] : []) {
        if (!next.deadEnd && queue.length < ALIAS_NODES)
          queue.push({ path: whole + next.selector, link: next, links: links + 1 });
      }
    }
    return undefined;
  }
}
