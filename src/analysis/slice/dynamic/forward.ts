/**
 * Forward closure slices of one run. The run is read once from the criterion on, and each byte carries the label of the
 * node that wrote it last, as in taint tracking.
 *
 *   x := 1; y := x; y := 2; writeln(y)        from the first statement, the slice has the second and no more
 *
 * A statement reads and writes all that its callees do, so a call is in the slice if a node inside it is. In a thin
 * slice, it is only if it passes the value.
 */

import type { Work } from '../../../base/work.ts';
import type { Site } from '../../../language/flow/graph.ts';
import { CREATE, type DetailedLog, READ, WRITE } from '../../../runtime/detailed-log.ts';
import type { Timeline } from '../../../runtime/recording/timeline.ts';
import type { SliceOptions } from '../slice.ts';
import { OpenDecisions } from './decisions.ts';
import { CallParts, entersRoutine, startsCopy } from './entries.ts';
import { NO_NODE, type NodeFacts, type ProgramFacts } from './facts.ts';
import { LabelledMemory, type Labels, NO_SITE, nearer } from './labels.ts';
import type { End, Failing, Start, Values } from './start.ts';

/** A call that is under way. */
interface Activation {
  call: NodeFacts;
  time: number;
  /** The nearest label of a node inside it. */
  inside: number;
  /** The label of the latest node inside it that decides whether it returns. */
  outcome: number;
}

export class ForwardWalk {
  private readonly affected = new LabelledMemory();
  private readonly resources: Int32Array;
  private readonly decisions = new OpenDecisions();
  private readonly parts: CallParts;
  /** By the depth that each was made at. Those from `depth` on are over, and wait to be used again. */
  private readonly calls: Activation[] = [];
  private depth = 0;
  /** The calls below this depth began before the criterion. */
  private older = 0;
  private readonly followsData: boolean;
  private readonly followsControl: boolean;
  private readonly followsChoices: boolean;
  /** By site id, whether every execution of it is a criterion. */
  private readonly sources: Uint8Array;

  constructor(
    private readonly facts: ProgramFacts,
    private readonly labels: Labels,
    { deps, thin }: SliceOptions,
  ) {
    this.resources = new Int32Array(facts.analysis.memory.locations.length);
    this.parts = new CallParts(facts);
    this.followsData = deps !== 'control';
    this.followsControl = deps !== 'data' && !thin;
    this.followsChoices = !thin;
    this.sources = new Uint8Array(facts.program.sites.length);
  }

  *from(timeline: Timeline, start: Start, end: End): Work<void> {
    const { node, calls, from, to } = start;
    this.labels.record(this.facts.nodes[node.id].site, this.labels.origin, from);
    for (const { id } of calls) this.enter(this.facts.nodes[id], from, 0);
    this.older = this.depth;
    this.affect(start.before);
    yield* timeline.visitLogs({ from, to }, 'forward', (log) => this.visit(log, start.isWhole ? start.depth : -1));
    if (!start.isWhole) this.affect(start.after);
    yield* timeline.visitLogs({ from: to, to: end.time }, 'forward', (log) => this.visit(log, -1));
    if (end.failing) this.visitFailing(end.failing, end.time);
    while (this.depth > this.older) this.leave();
  }

  /** From every execution of some statements, up to a time. */
  *fromAll(timeline: Timeline, sites: readonly Site[], to: number): Work<void> {
    for (const { id } of sites) this.sources[id] = 1;
    yield* timeline.visitLogs({ from: 0, to }, 'forward', (log) => this.visit(log, -1));
    while (this.depth > 0) this.leave();
  }

  private visitFailing({ node, depth, ranges }: Failing, time: number): void {
    const facts = this.facts.nodes[node.id];
    const read = ranges.map(({ address, size }) => this.affected.nearest(address, size));
    this.reach(facts, this.labels.step(read.reduce(nearer, this.decisions.arrive(node.id, depth)), facts.site), time);
  }

  private affect({ ranges }: Values): void {
    if (this.followsData) for (const { address, size } of ranges) this.affected.set(address, size, this.labels.origin);
  }

  /** With a `criterionDepth`, the nodes at that depth are the criterion's, and so is what deeper ones write. */
  private visit(log: DetailedLog, criterionDepth: number): boolean {
    const { labels, decisions } = this;
    for (let entry = 0; entry < log.length; entry++) {
      const node = this.facts.nodes[log.nodes[entry]];
      const depth = log.depths[entry];
      const time = log.start.time + entry;
      const controlled = decisions.arrive(node.id, depth);
      const given =
        depth === criterionDepth || (node.site !== NO_SITE && this.sources[node.site] === 1)
          ? labels.origin
          : controlled;
      const floor = criterionDepth >= 0 && !this.followsControl ? labels.origin : 0;
      if (node.isCall && entersRoutine(log, entry)) {
        this.visitCall(log, entry, node, given);
        continue;
      }
      const label = this.visitNode(log, entry, node, given, floor);
      if (label !== 0) this.reach(node, label, time);
      if (node.decides) this.decide(node, label);
      while (this.depth > log.depths[entry + 1]) this.leave();
    }
    return true;
  }

  private reach(node: NodeFacts, label: number, time: number): void {
    this.labels.record(node.site, label, time);
    if (this.depth > 0) this.calls[this.depth - 1].inside = nearer(this.calls[this.depth - 1].inside, label);
  }

  private decide(node: NodeFacts, label: number): void {
    if (!this.followsControl) return;
    this.decisions.open(node.join, this.depth, label);
    if (node.decidesOutcome && this.depth > 0) this.calls[this.depth - 1].outcome = label;
  }

  private visitNode(log: DetailedLog, entry: number, node: NodeFacts, given: number, floor: number): number {
    const { resources } = this;
    let reached = given;
    if (node.hasResources && this.followsChoices) {
      for (const resource of node.resourcesRead) reached = nearer(reached, resources[resource]);
    }
    const label = this.follow(log, log.firstAccess[entry], log.firstAccess[entry + 1], node, reached, node.site, floor);
    if (!node.hasResources || !this.followsData) return label;
    for (const resource of node.resourcesWritten) resources[resource] = nearer(resources[resource], label);
    return label;
  }

  /** Each parameter gets the label of its own argument, and the call is no statement on the way. */
  private visitCall(log: DetailedLog, entry: number, node: NodeFacts, given: number): void {
    const { parts, labels } = this;
    const { bounds } = parts;
    parts.cut(log, entry);
    const label = this.follow(log, bounds[0], bounds[1], node, given, node.site, 0);
    const handed = given === labels.origin ? given : 0;
    let passed = 0;
    for (let part = 1; part < parts.count; part++) {
      passed = nearer(passed, this.follow(log, bounds[part], bounds[part + 1], node, handed, NO_SITE, 0));
    }
    const time = log.start.time + entry;
    this.reach(node, this.followsChoices ? label : labels.step(nearer(label, passed), node.site), time);
    this.enter(node, time, label);
  }

  private enter(call: NodeFacts, time: number, label: number): void {
    if (call.decides) this.decide(call, label);
    this.calls[this.depth] ??= { call, time, inside: 0, outcome: 0 };
    const activation = this.calls[this.depth++];
    activation.call = call;
    activation.time = time;
    activation.inside = 0;
    activation.outcome = 0;
    this.decisions.open(NO_NODE, this.depth, this.followsControl ? label : 0);
  }

  private leave(): void {
    const { call, time, inside, outcome } = this.calls[--this.depth];
    if (this.depth < this.older) this.older = this.depth;
    else if (this.followsChoices) this.reach(call, this.labels.step(inside, call.site), time);
    this.decisions.settle(this.depth, call.decides ? outcome : 0);
    if (call.decidesOutcome && this.depth > 0) {
      this.calls[this.depth - 1].outcome = nearer(this.calls[this.depth - 1].outcome, outcome);
    }
  }

  /** Gives what some accesses write the label of what they read, or at least `floor`. Gives their own label. */
  private follow(
    log: DetailedLog,
    first: number,
    end: number,
    node: NodeFacts,
    given: number,
    site: number,
    floor: number,
  ): number {
    if (!this.followsData) return this.labels.step(given, site);
    const { affected, labels } = this;
    const { kinds, addresses, sizes } = log;
    let reached = given;
    for (let access = first; access < end; access++) {
      // A node can read a temporary array that it has just made.
      if (kinds[access] === CREATE) affected.set(addresses[access], sizes[access], 0);
      if (kinds[access] !== READ || startsCopy(log, access, end, node)) continue;
      if (!this.followsChoices && log.choices[access] === 1) continue;
      reached = nearer(reached, affected.nearest(addresses[access], sizes[access]));
    }
    let label = labels.step(reached, site);
    const written = nearer(label, floor);
    for (let access = first; access < end; access++) {
      if (kinds[access] !== READ) affected.set(addresses[access], sizes[access], kinds[access] === WRITE ? written : 0);
      else if (startsCopy(log, access, end, node)) label = nearer(label, this.copy(log, access++, written, site));
    }
    return label;
  }

  /** Gives the nearest label that the copy carried. */
  private copy({ addresses, sizes }: DetailedLog, read: number, floor: number, site: number): number {
    const { affected } = this;
    const [source, target] = [addresses[read], addresses[read + 1]];
    const runs = affected.runs(source, sizes[read]);
    affected.set(target, sizes[read], floor);
    let nearest = 0;
    for (const { address, size, value } of runs) {
      const label = this.labels.step(value, site);
      affected.merge(address - source + target, size, label);
      nearest = nearer(nearest, label);
    }
    return nearest;
  }
}
