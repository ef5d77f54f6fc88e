/**
 * The order in which one call's nodes are visited: source order, with the states that meet at a node joined first.
 *
 * A loop is followed pass by pass while its tests decide when it ends. Once they do not, or its budget is spent, the
 * states at its start are joined until nothing changes. That is the appendix's `exec` for `while`, on any flow graph.
 */

import type { FlowNode, RoutineGraph } from '../../../language/flow/graph.ts';
import type { For } from '../../../language/semantics/statement.ts';
import { type AbstractValue, join } from './abstract-value.ts';
import { type Facts, headerOf } from './facts.ts';

/** How many nodes one loop, or one recursion, may visit while it is followed. */
export const ALLOWANCE = 10_000;

const PASSES_TO_JUDGE_BY = 3;

export interface Budget {
  /** The nodes visited so far. */
  spent: number;
  readonly limit: number;
  /** Counts what makes a call more than a value: faults, effects, and loops that may not end. */
  risks: number;
  /** The loops and routines that have used up their allowance once. */
  readonly abandoned: Set<object>;
}

export interface LoopShape {
  /** The last node that is in it. */
  end: number;
  /** A `for` whose body leaves its counter alone, which always ends. */
  counted: boolean;
  /** How many passes it is sure to make. */
  passes: number;
}

/** By the node that it comes back to, each loop of a routine. */
export function loopsOf({ nodes, sites, entry }: RoutineGraph, { slots }: Facts): Map<FlowNode, LoopShape> {
  const loops = new Map<FlowNode, LoopShape>();
  for (const node of nodes) {
    for (const next of slots.analysis.calls.successorsOf(node)) {
      if (next.id <= node.id) loops.set(next, { end: node.id, counted: false, passes: 0 });
    }
  }
  const between = (first: number, last: number): FlowNode[] => nodes.slice(first - entry.id, last - entry.id + 1);
  for (const [header, loop] of [...loops].sort(([a], [b]) => b.id - a.id)) {
    for (const node of between(header.id, loop.end)) loop.end = Math.max(loop.end, loops.get(node)?.end ?? 0);
  }
  for (const site of sites) {
    const { statement } = site;
    const header = statement.kind === 'for' || statement.kind === 'forIn' ? headerOf(site) : undefined;
    const loop = header && loops.get(header);
    const step = site.nodes[site.nodes.length - 1];
    if (!loop || step.kind !== 'assign' || step.target.kind !== 'variable') continue;
    const counter = step.target.variable;
    const body = between(header.id, step.id - 1);
    loop.counted = !body.some((node) => slots.changesOf(node).has(counter));
    const mayLeave = (node: FlowNode): boolean =>
      node.site !== site && (node.kind === 'jump' || slots.analysis.exits.leavesAbruptly(node));
    if (loop.counted && statement.kind === 'for' && !body.some(mayLeave)) loop.passes = passesOf(statement);
  }
  return loops;
}

function passesOf({ from, to }: For): number {
  return from.kind === 'constant' && to.kind === 'constant' ? Math.abs(Number(to.value) - Number(from.value)) + 1 : 0;
}

export interface Visit {
  readonly node: FlowNode;
  state: AbstractValue;
}

interface Arrival extends Visit {
  /** A node's id; or, for a way back to the start of a loop, a little more than that of the loop's last node. */
  readonly rank: number;
}

interface Progress {
  readonly end: number;
  readonly startedAt: number;
  /** Infinity once its states are being joined. */
  turns: number;
  /** Whether the present pass may be the last. */
  mayEnd: boolean;
  state: AbstractValue;
}

/** Whether a loop has spent its allowance or, to judge by the passes that are `done`, would spend it twice over. */
function isTooLong(spent: number, done: number, passes: number): boolean {
  return spent > ALLOWANCE || (done >= PASSES_TO_JUDGE_BY && (spent / done) * passes > 2 * ALLOWANCE);
}

export class Traversal {
  /** By falling rank. */
  private readonly pending: Arrival[] = [];
  private readonly running = new Map<FlowNode, Progress>();
  private readonly earlier = new Map<FlowNode, AbstractValue>();

  constructor(
    private readonly loops: ReadonlyMap<FlowNode, LoopShape>,
    private readonly facts: Facts,
    private readonly budget: Budget,
  ) {}

  /** An exception does not count as a way for a loop to end. */
  follow(from: FlowNode | undefined, node: FlowNode, state: AbstractValue, isException: boolean = false): void {
    const loop = from && node.id <= from.id ? this.loops.get(node) : undefined;
    const rank = loop ? loop.end + 1 / (node.id + 2) : node.id;
    if (!isException) {
      this.running.forEach((progress, header) => {
        progress.mayEnd ||= rank > progress.end && node !== header;
      });
    }
    let index = this.pending.length;
    while (index > 0 && this.pending[index - 1].rank < rank) index--;
    const waiting = this.pending[index - 1];
    if (waiting?.rank === rank) waiting.state = join(waiting.state, state);
    else if (index === this.pending.length) this.pending.push({ node, state, rank });
    else this.pending.splice(index, 0, { node, state, rank });
  }

  next(): Visit | undefined {
    for (let arrival = this.pending.pop(); arrival; arrival = this.pending.pop()) {
      const { node, rank } = arrival;
      this.leaveLoops(arrival);
      const loop = this.loops.get(node);
      if (!loop) return arrival;
      if (rank === node.id) return this.enter(arrival, loop);
      if (this.comeBack(arrival, loop)) return arrival;
    }
    this.leaveLoops();
    return undefined;
  }

  private leaveLoops(arrival?: Arrival): void {
    this.running.forEach(({ end, turns, state }, header) => {
      if (arrival && (arrival.rank <= end || arrival.rank <= end + 1 / (header.id + 2))) return;
      this.running.delete(header);
      this.earlier.set(header, state);
      this.facts.turns.set(header, (this.facts.turns.get(header) ?? turns) === turns ? turns : Infinity);
    });
  }

  private enter(visit: Visit, { end }: LoopShape): Visit {
    const { spent, limit } = this.budget;
    // Starting afresh at each entry takes time that is exponential in the depth of the loops.
    if (spent > limit && this.earlier.has(visit.node)) visit.state = join(this.earlier.get(visit.node), visit.state);
    this.running.set(visit.node, { end, startedAt: spent, turns: 0, mayEnd: false, state: visit.state });
    return visit;
  }

  /** Says whether there is another pass to look at. */
  private comeBack(visit: Visit, { end, counted, passes }: LoopShape): boolean {
    const { node } = visit;
    const { spent, limit, abandoned } = this.budget;
    const progress = this.running.get(node);
    const joined = progress ? join(progress.state, visit.state) : visit.state;
    const isNew = !progress || joined !== progress.state;
    if (progress && progress.turns < Infinity && isTooLong(spent - progress.startedAt, progress.turns + 1, passes))
      abandoned.add(node);
    if (progress && progress.turns < Infinity && isNew && !progress.mayEnd && spent <= limit && !abandoned.has(node)) {
      progress.turns++;
      progress.state = visit.state;
      return true;
    }
    if (!counted) {
      this.facts.unbounded.add(node);
      this.budget.risks++;
    }
    visit.state = joined;
    this.running.set(node, { end, startedAt: spent, turns: Infinity, mayEnd: true, state: joined });
    return isNew;
  }
}
