/** The program as the solver sees it: the supergraph's vertices, each with what it does to a context. */

import type { FlowProgram } from '../../language/flow/graph.ts';
import { assign, type Context, UNREACHABLE, unknownContext } from './domain/context.ts';
import { resume } from './domain/frames.ts';
import { ZERO } from './domain/interval.ts';
import { includes, join, joinAtLoopHead, narrow, widen } from './domain/lattice.ts';
import { plain } from './domain/term.ts';
import { Thresholds } from './domain/thresholds.ts';
import type { Region, Supergraph, Vertex } from './model/supergraph.ts';
import type { Arrival, Domain, Equations } from './solver/solve.ts';
import { initialize, returnResult } from './transfer/calls.ts';
import { Evaluator } from './transfer/evaluator.ts';
import { interpret } from './transfer/nodes.ts';

export class ProgramEquations implements Equations<Context> {
  readonly graph: readonly (readonly number[])[];
  readonly roots: readonly number[];
  readonly domain: Domain<Context>;
  private readonly vertices: readonly Vertex[];
  /** By `start` vertex, what holds at every call of a shared routine. Until that is known, it starts knowing nothing. */
  private readonly entries = new Map<number, Context>();
  private readonly thresholds = new Thresholds();

  constructor(
    private readonly program: FlowProgram,
    { vertices, roots }: Supergraph,
  ) {
    this.vertices = vertices;
    this.roots = roots;
    this.graph = vertices.map(({ arcs }) => arcs.map(({ to }) => to));
    const widenToThresholds = (old: Context, next: Context, round: number): Context =>
      widen(old, next, round, this.thresholds);
    this.domain = { bottom: UNREACHABLE, includes, join, narrow, widen: widenToThresholds };
  }

  /** Makes each routine of a region start from the join of what its calls, in their present states, give it. */
  narrowEntries({ entrances }: Region, states: readonly Context[]): void {
    for (const [callee, { start, calls }] of entrances) {
      const entries = calls.map((call) => {
        const vertex = this.vertices[call];
        if (vertex.kind !== 'node' || !states[call].reachable) return UNREACHABLE;
        return interpret(new Evaluator(vertex.copy, states[call], {}), vertex.node).enter?.(callee) ?? UNREACHABLE;
      });
      this.entries.set(start, joinAll(entries));
    }
  }

  input(id: number, arrivals: readonly Arrival<Context>[], isHead: boolean): Context {
    const vertex = this.vertices[id];
    if (vertex.kind === 'start') {
      const entry = this.entries.get(id);
      if (entry) return entry;
      const evaluation = new Evaluator(vertex.copy, unknownContext(vertex.copy.activation.layout.size), {});
      if (!vertex.isProgram) return evaluation.context;
      initialize(
        evaluation,
        this.program.variables.filter(({ owner }) => !owner),
      );
      const { blankCells } = vertex.copy.activation.layout;
      return blankCells.reduce((context, cell) => assign(context, cell, plain(ZERO)), evaluation.context);
    }
    if (vertex.kind === 'return') {
      const [first, second] = arrivals;
      const [waiting, ended] = first.from === vertex.call ? [first, second] : [second, first];
      if (!vertex.isNormal) return resume(waiting.state, ended.state, vertex.callee.id);
      const evaluation = new Evaluator(vertex.copy, waiting.state, {});
      returnResult(evaluation, vertex.node, this.program.graphs[vertex.callee.id], ended.state);
      return evaluation.context;
    }
    const states = arrivals.map(({ state }) => state);
    return isHead ? states.reduce(joinAtLoopHead, UNREACHABLE) : joinAll(states);
  }

  outputs(id: number, context: Context): Context[] {
    const vertex = this.vertices[id];
    if (vertex.kind !== 'node') return vertex.arcs.map(() => context);
    const evaluation = new Evaluator(vertex.copy, context, { thresholds: this.thresholds });
    const { branches, enter } = interpret(evaluation, vertex.node);
    return vertex.arcs.map((arc) => {
      if (arc.kind === 'branch') return branches[arc.branch];
      // A node that faults has had no effect.
      return arc.kind === 'enter' && enter ? enter(arc.callee) : context;
    });
  }
}

/** Neighbours differ least, so joining them in pairs is cheapest where very many arcs meet, as at a handler. */
function joinAll(contexts: readonly Context[]): Context {
  if (contexts.length <= 1) return contexts[0] ?? UNREACHABLE;
  const half = contexts.length >> 1;
  return join(joinAll(contexts.slice(0, half)), joinAll(contexts.slice(half)));
}
