/**
 * The abstract interpreter of Cousot and Cousot, §6. All arcs start with no state. Each loop in turn is gone through
 * with widening at its head until it is stable, and then with narrowing, before what follows it is looked at.
 */

import type { Work } from '../../../base/work.ts';
import type { Digraph } from '../../../language/flow/digraph.ts';
import { type Cycle, type Step, weakTopologicalOrder } from './order.ts';

/** All that the solver knows of its states. */
export interface Domain<State> {
  readonly bottom: State;
  includes(outer: State, inner: State): boolean;
  join(a: State, b: State): State;
  /** As `round` counts up from 0, the results stop growing. */
  widen(old: State, next: State, round: number): State;
  /** Lies between `next` and `old`, and is `old` itself if there is nothing to gain. */
  narrow(old: State, next: State): State;
}

export interface Arrival<State> {
  readonly from: number;
  readonly state: State;
}

export interface Equations<State> {
  readonly graph: Digraph;
  readonly roots: readonly number[];
  /** The state at a vertex, from those on the arcs that lead to it. */
  input(vertex: number, arrivals: readonly Arrival<State>[], isHead: boolean): State;
  /** The state on each arc that leaves it. */
  outputs(vertex: number, state: State): readonly State[];
}

export interface Visit<State> {
  readonly vertex: number;
  readonly state: State;
  /** The pass through the innermost loop, from 1, or 0 outside all loops. */
  readonly round: number;
  readonly action: 'pass' | 'widen' | 'narrow';
}

export interface SolverOptions<State> {
  /** After this many visits, loops are widened at once and never narrowed. */
  readonly budget: number;
  readonly onVisit?: (visit: Visit<State>) => void;
}

const VISITS_IN_A_QUANTUM = 16;
const NARROWINGS = 2;
/** A cycle of more vertices, such as a parser's recursion, is not narrowed, and counts as widened so often already. */
const [LARGE_CYCLE, HEAD_START] = [500, 3];

export class Solver<State> {
  /** By vertex. */
  readonly states: State[];
  /** By vertex, the arcs that leave it and those that arrive. They are the same objects. */
  private readonly leaving: { readonly from: number; state: State }[][];
  private readonly arriving: Arrival<State>[][];
  /** The vertices whose arrivals have changed since their last visit. */
  private readonly stale: Uint8Array;
  /** By head, how often it has been widened since its loop was last entered. */
  private readonly widenings = new Map<number, number>();
  private visits = 0;
  private order: readonly Step[] = [];
  /** By vertex, the index in `order` of the step that it is in. */
  private readonly places: Int32Array;
  private readonly rough: Uint8Array;

  constructor(
    private readonly domain: Domain<State>,
    private readonly equations: Equations<State>,
    private readonly options: SolverOptions<State>,
  ) {
    const { graph, roots } = equations;
    this.states = graph.map(() => domain.bottom);
    this.leaving = graph.map((targets, from) => targets.map(() => ({ from, state: domain.bottom })));
    this.arriving = graph.map(() => []);
    for (const arcs of this.leaving) {
      for (const [index, arc] of arcs.entries()) this.arriving[graph[arc.from][index]].push(arc);
    }
    this.stale = new Uint8Array(graph.length);
    this.places = new Int32Array(graph.length).fill(-1);
    this.rough = new Uint8Array(graph.length);
    for (const root of roots) this.stale[root] = 1;
  }

  get isOverBudget(): boolean {
    return this.visits > this.options.budget;
  }

  /** Loops among the `provisional` vertices, which will be solved again, are widened at once and never narrowed. */
  *solve(provisional: readonly number[] = []): Work<void> {
    this.order = yield* weakTopologicalOrder(this.equations.graph, this.equations.roots);
    for (const [place, step] of this.order.entries()) {
      for (const vertex of typeof step === 'number' ? [step] : step.vertices) this.places[vertex] = place;
    }
    for (const vertex of provisional) this.rough[vertex] = 1;
    yield* this.pass(this.order, 0);
  }

  /** Solves some vertices afresh, once their inputs have narrowed. The others keep their states, which still hold. */
  *solveAgain(vertices: readonly number[]): Work<void> {
    for (const vertex of vertices) {
      this.reset(vertex);
      this.rough[vertex] = 0;
    }
    const places = [...new Set(vertices.map((vertex) => this.places[vertex]))].filter((place) => place >= 0);
    yield* this.pass(
      places.sort((a, b) => a - b).map((place) => this.order[place]),
      0,
    );
  }

  private *pass(steps: readonly Step[], round: number): Work<void> {
    for (const step of steps) {
      if (typeof step !== 'number') yield* this.stabilize(step);
      else if (this.stale[step]) {
        if (this.widenings.has(step)) this.ascend(step, round);
        else this.visit({ vertex: step, state: this.inputOf(step), round, action: 'pass' });
        if (this.visits % VISITS_IN_A_QUANTUM === 0) yield;
      }
    }
  }

  /** A loop that is entered again starts from what it found before, and so is usually stable in a pass or two. */
  private *stabilize(cycle: Cycle): Work<void> {
    const { heads, steps, vertices } = cycle;
    if (!vertices.some((vertex) => this.stale[vertex])) return;
    const isLarge = vertices.length > LARGE_CYCLE;
    const isRough = this.rough[heads[0]] === 1;
    for (const head of heads) this.widenings.set(head, isRough ? Infinity : isLarge ? HEAD_START : 0);
    let round = 0;
    do yield* this.pass(steps, ++round);
    while (heads.some((head) => this.stale[head]));
    if (heads.length === 1 && !isRough && !isLarge) yield* this.descend(cycle, round);
  }

  private ascend(head: number, round: number): void {
    const { domain } = this;
    const [old, next] = [this.states[head], this.inputOf(head)];
    if (domain.includes(old, next)) return;
    if (round === 1) {
      this.visit({ vertex: head, state: domain.join(old, next), round, action: 'pass' });
      return;
    }
    const count = this.widenings.get(head) ?? 0;
    this.widenings.set(head, count + 1);
    const state = domain.widen(old, next, this.isOverBudget ? Infinity : count);
    this.visit({ vertex: head, state, round, action: 'widen' });
  }

  /** Each pass starts from a state that holds on every run, so it may be the last. */
  private *descend({ heads: [head], steps, vertices }: Cycle, lastRound: number): Work<void> {
    for (let round = lastRound; round < lastRound + NARROWINGS && !this.isOverBudget; round++) {
      const state = this.domain.narrow(this.states[head], this.inputOf(head));
      if (state === this.states[head]) break;
      // An inner loop would carry what it found before around itself for ever.
      for (const vertex of vertices) this.reset(vertex);
      this.visit({ vertex: head, state, round, action: 'narrow' });
      yield* this.pass(steps.slice(1), round);
    }
    this.stale[head] = 0;
  }

  private reset(vertex: number): void {
    this.states[vertex] = this.domain.bottom;
    this.stale[vertex] = 1;
    this.send(vertex, []);
  }

  private inputOf(vertex: number): State {
    this.stale[vertex] = 0;
    return this.equations.input(vertex, this.arriving[vertex], this.widenings.has(vertex));
  }

  private visit(visit: Visit<State>): void {
    const { vertex, state } = visit;
    this.visits++;
    this.states[vertex] = state;
    this.stale[vertex] = 0;
    this.options.onVisit?.(visit);
    this.send(vertex, state === this.domain.bottom ? [] : this.equations.outputs(vertex, state));
  }

  private send(vertex: number, outputs: readonly State[]): void {
    for (const [index, arc] of this.leaving[vertex].entries()) {
      const state = outputs[index] ?? this.domain.bottom;
      if (state !== arc.state) this.stale[this.equations.graph[vertex][index]] = 1;
      arc.state = state;
    }
  }
}
