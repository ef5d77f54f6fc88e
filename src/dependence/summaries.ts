/**
 * Summary edges, after Reps, Horwitz, Sagiv and Rosay, "Speeding up Slicing" (1994): which of a procedure's inputs each
 * of its outputs depends on, by paths on which every call returns to where it came from.
 *
 *   procedure add(var a: integer; b: integer); begin a := a + b end        a on exit ← a, b on entry: one statement
 *
 * They are found only for the formal vertices that a slice comes to. Each has the length of its shortest path.
 */

import { type Invocation, isFormal, type Vertex } from './graph.ts';
import { DistanceQueue, stride, type Traversal } from './traversal.ts';

/** The search from one formal vertex through its procedure. */
interface Search {
  readonly distances: Map<Vertex, number>;
  /** The formal vertices on the other side that it has come to. */
  readonly ends: Map<Vertex, number>;
  /** The searches that stand at a call of the procedure, and go on from each end. */
  readonly waiting: { readonly search: Search; readonly invocation: Invocation; readonly distance: number }[];
}

export class Summaries {
  private readonly searches = new Map<Vertex, Search>();
  private readonly queue = new DistanceQueue<{ readonly search: Search; readonly vertex: Vertex }>();

  constructor(private readonly traversal: Traversal) {}

  /** The formal vertices at which a walk that enters a procedure at `formal` can leave it, and how far each is. */
  from(formal: Vertex): ReadonlyMap<Vertex, number> {
    const { ends } = this.searchFrom(formal);
    for (let next = this.queue.pop(); next; next = this.queue.pop()) {
      const { search, vertex } = next;
      if (search.distances.get(vertex) === this.queue.distance) this.expand(search, vertex, this.queue.distance);
    }
    return ends;
  }

  private searchFrom(formal: Vertex): Search {
    let search = this.searches.get(formal);
    if (!search) {
      search = { distances: new Map(), ends: new Map(), waiting: [] };
      this.searches.set(formal, search);
      this.reach(search, formal, 0);
    }
    return search;
  }

  private reach(search: Search, vertex: Vertex, distance: number): void {
    if (distance >= (search.distances.get(vertex) ?? Infinity)) return;
    search.distances.set(vertex, distance);
    this.queue.push({ search, vertex }, distance);
  }

  private expand(search: Search, vertex: Vertex, distance: number): void {
    if (isFormal(vertex) && (vertex.kind === 'formal-out') === (this.traversal.direction === 'forward')) {
      search.ends.set(vertex, distance);
      for (const caller of search.waiting) this.resume(caller, vertex, distance);
      return;
    }
    for (const edge of this.traversal.edgesFrom(vertex)) {
      const next = this.traversal.farEnd(edge);
      if (edge.invocation) {
        const inner = this.searchFrom(next);
        const caller = { search, invocation: edge.invocation, distance };
        inner.waiting.push(caller);
        for (const [end, length] of inner.ends) this.resume(caller, end, length);
      } else this.reach(search, next, distance + stride(vertex, next));
    }
  }

  private resume({ search, invocation, distance }: Search['waiting'][number], end: Vertex, length: number): void {
    const actual = invocation.actuals.get(end);
    if (actual) this.reach(search, actual, distance + length + stride(end, actual));
  }
}
