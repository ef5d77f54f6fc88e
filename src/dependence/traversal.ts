/** What every walk over the dependence graph needs: a direction, a measure of distance, and a queue ordered by it. */

import type { Edge, Vertex } from './graph.ts';

export type Direction = 'backward' | 'forward';

export type DependenceKinds = 'data' | 'control' | 'both';

export class Traversal {
  constructor(
    readonly direction: Direction,
    private readonly kinds: DependenceKinds,
  ) {}

  edgesFrom(vertex: Vertex): readonly Edge[] {
    const edges = this.direction === 'backward' ? vertex.incoming : vertex.outgoing;
    return this.kinds === 'both' ? edges : edges.filter(({ kind }) => kind === this.kinds);
  }

  /** Whether a walk goes down into a procedure at a formal vertex, rather than coming back up there. */
  entersAt({ kind }: Vertex): boolean {
    return (kind === 'formal-out') === (this.direction === 'backward');
  }

  farEnd({ from, to }: Edge): Vertex {
    return this.direction === 'backward' ? from : to;
  }
}

/** Whether a vertex counts towards distances. Relays, merges and plumbing do not. */
export function isCounted({ kind, node }: Vertex): boolean {
  return (kind === 'statement' || kind === 'observer') && node?.site !== undefined;
}

/** How many statements further from the criterion `next` is than its neighbour `vertex`. */
export function stride(vertex: Vertex, next: Vertex): number {
  return isCounted(next) && !(isCounted(vertex) && vertex.node?.site === next.node?.site) ? 1 : 0;
}

/** A priority queue for small whole distances (Dial, 1969). */
export class DistanceQueue<Item> {
  private readonly buckets: Item[][] = [];
  /** No bucket below this one holds anything. After `pop`, the distance of the item. */
  distance = 0;
  private size = 0;

  push(item: Item, distance: number): void {
    while (this.buckets.length <= distance) this.buckets.push([]);
    this.buckets[distance].push(item);
    this.distance = Math.min(this.distance, distance);
    this.size++;
  }

  pop(): Item | undefined {
    if (this.size === 0) return undefined;
    while (this.buckets[this.distance].length === 0) this.distance++;
    this.size--;
    return this.buckets[this.distance].pop();
  }
}
