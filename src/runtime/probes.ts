/** The probes of a run, arranged so that a node with none costs nothing. */

import { normalSuccessorsOf } from '../language/flow/edges.ts';
import type { FlowNode, Site } from '../language/flow/graph.ts';
import type { AfterProbe, BeforeProbe, Hit, Probe } from './probe.ts';
import type { Processor } from './processor.ts';
import type { Skips } from './walker/code.ts';
import type { Instruction } from './walker/instruction.ts';
import { Watches } from './watches.ts';

/** An edge by which a site completes. */
interface Completion {
  readonly probe: AfterProbe;
  readonly site: Site;
  readonly last: FlowNode;
  readonly lastId: number;
  /** If `last` is a call, the edge is taken when the callee's exit runs. */
  readonly isCall: boolean;
}

/** What to ask on arrival at one node. */
interface Arrival {
  readonly node: FlowNode;
  readonly completions: Completion[];
  readonly before: BeforeProbe[];
}

export class Probes {
  private readonly arrivals: (Arrival | undefined)[];
  private readonly probed: Arrival[] = [];
  readonly watches: Watches | undefined = undefined;
  private hits: Hit[] = [];

  constructor(
    private readonly processor: Processor,
    readonly list: readonly Probe[],
    private readonly skips: Skips,
  ) {
    this.arrivals = new Array(processor.program.nodes.length).fill(undefined);
    for (const probe of list) {
      if (probe.kind === 'after') for (const site of probe.sites) this.addCompletions(probe, site);
      if (probe.kind !== 'before') continue;
      for (const node of new Set(probe.nodes)) if (!skips.has(node)) this.arrivalAt(node).before.push(probe);
    }
    const writes = list.filter((probe) => probe.kind === 'write');
    if (writes.length > 0) this.watches = new Watches(processor, writes);
  }

  /** Marks the instructions that have something to ask. */
  install(code: readonly Instruction[]): void {
    for (const { node } of this.probed) code[node.id].isProbed = true;
    this.watches?.refresh();
  }

  remove(code: readonly Instruction[]): void {
    for (const { node } of this.probed) code[node.id].isProbed = false;
    this.watches?.remove();
  }

  refresh(): void {
    this.watches?.discard();
    this.watches?.refresh();
  }

  /** The probes that are asked on an edge, in order. The edge from a call is its return; none leads to an entry. */
  onEdge(from: FlowNode | undefined, to: FlowNode): (AfterProbe | BeforeProbe)[] {
    const arrival = this.arrivals[to.id];
    if (!arrival) return [];
    return [...arrival.completions.filter(({ last }) => last === from).map(({ probe }) => probe), ...arrival.before];
  }

  /** Asks the probes of the present position, which node `previous` led to. Gives those that stop, if any do. */
  ask(previous: number, completed: boolean): Hit[] | undefined {
    const arrival = this.arrivals[this.processor.at];
    const { watches, hits } = this;
    let asked = watches?.ask(previous, hits) === true;
    if (arrival !== undefined) {
      const { node, completions, before } = arrival;
      for (let index = 0; completed && index < completions.length; index++) {
        const { probe, site, last } = completions[index];
        if (this.cameBy(completions[index], previous) && probe.stops(site, last)) hits.push({ probe, node: last });
      }
      for (let index = 0; index < before.length; index++) {
        if (before[index].stops(node)) hits.push({ probe: before[index], node });
      }
      asked = true;
    }
    if (asked) watches?.refresh();
    if (hits.length === 0) return undefined;
    this.hits = [];
    return hits;
  }

  private cameBy({ lastId, isCall }: Completion, previous: number): boolean {
    if (!isCall) return previous === lastId;
    const { stack, program } = this.processor;
    return stack.callAt(stack.depth + 1) === lastId && program.nodes[previous].kind === 'exit';
  }

  private addCompletions(probe: AfterProbe, site: Site): void {
    for (const last of site.nodes) {
      if (this.skips.has(last)) continue;
      for (const next of new Set(last.kind === 'jump' ? [last.target] : normalSuccessorsOf(last))) {
        if (next.site === site && !next.beginsStep) continue;
        this.arrivalAt(next).completions.push({ probe, site, last, lastId: last.id, isCall: last.kind === 'call' });
      }
    }
  }

  private arrivalAt(node: FlowNode): Arrival {
    const known = this.arrivals[node.id];
    if (known) return known;
    const arrival = { node, completions: [], before: [] };
    this.arrivals[node.id] = arrival;
    this.probed.push(arrival);
    return arrival;
  }
}
