/**
 * Backward closure slices of one run, after Korel and Laski, "Dynamic Program Slicing" (1988): the run is read once,
 * from the criterion to the start, with the set of bytes whose writers are still wanted, and of the decisions that are.
 *
 *   a[1] := 5; a[2] := 6; writeln(a[2])        the bytes of a[2] are wanted; the second statement takes them off
 *
 * The decision that a node depends on is the latest of its controllers to have run in the same call. Nothing is kept
 * for each step, so the memory used is that of the bytes that the program touches.
 */

import type { Work } from '../../../base/work.ts';
import { CREATE, type DetailedLog, READ, WRITE } from '../../../runtime/detailed-log.ts';
import type { Timeline } from '../../../runtime/recording/timeline.ts';
import { WantedDecisions } from './decisions.ts';
import { CallParts, entersRoutine, readsCreated, startsCopy } from './entries.ts';
import type { NodeFacts, ProgramFacts } from './facts.ts';
import type { Followed } from './followed.ts';
import { LabelledMemory, type Labels, NO_SITE, nearer } from './labels.ts';
import type { PotentialDependences } from './potential.ts';
import type { Run } from './shadow.ts';
import type { Start, Values } from './start.ts';

/** Several walks share one replay of the run. */
export function* walkBack(walks: readonly BackwardWalk[], timeline: Timeline, start: Start): Work<void> {
  const { from, to } = start;
  for (const walk of walks) walk.beginCriterion(start);
  yield* timeline.visitLogs({ from, to }, 'backward', (log) => walks.every((it) => it.visitCriterion(log, start)));
  for (const walk of walks) walk.endCriterion(start);
  yield* timeline.visitLogs({ from: 0, to: from }, 'backward', (log) => walks.every((it) => it.visit(log)));
}

export class BackwardWalk {
  private readonly wanted = new LabelledMemory();
  /** What the criterion's callees read, and have not written first. */
  private readonly handedIn = new LabelledMemory();
  private readonly resources: Int32Array;
  private readonly decisions: WantedDecisions;
  private readonly parts: CallParts;
  /** The address of the frame of the node that is being visited. */
  private frame = 0;

  constructor(
    private readonly facts: ProgramFacts,
    readonly labels: Labels,
    private readonly followed: Followed,
    private readonly potential: PotentialDependences | undefined,
  ) {
    this.resources = new Int32Array(facts.analysis.memory.locations.length);
    this.decisions = new WantedDecisions(facts);
    this.parts = new CallParts(facts);
  }

  beginCriterion(start: Start): void {
    this.wantValues(start.after, (start.completed ?? start).node.id);
  }

  endCriterion(start: Start): void {
    const { node, depth } = start.completed ?? start;
    const facts = this.facts.nodes[node.id];
    this.wantHandedIn(facts);
    this.wantValues(start.before, node.id);
    if (this.followed.control[node.id]) this.decisions.want(facts.controllers, depth, this.labels.origin);
  }

  private wantValues({ ranges, thinRanges, expressions }: Values, node: number): void {
    if (!this.followed.data) return;
    for (const { address, size } of this.followed.choices[node] ? ranges : thinRanges) {
      this.wanted.merge(address, size, this.labels.origin);
      this.potential?.wantValue(expressions, address, size, this.labels.origin);
    }
  }

  visit(log: DetailedLog): boolean {
    for (let entry = log.length - 1; entry >= 0; entry--) this.visitEntry(log, entry, 0);
    return true;
  }

  visitCriterion(log: DetailedLog, { isWhole, depth, node }: Start): boolean {
    for (let entry = log.length - 1; entry >= 0; entry--) {
      const isOwn = log.depths[entry] === depth;
      if (isWhole && isOwn) this.wantHandedIn(this.facts.nodes[log.nodes[entry]]);
      else if (isWhole && this.followed.data) this.noteHandedIn(log, entry, this.followed.choices[node.id]);
      this.visitEntry(log, entry, isWhole && isOwn ? this.labels.origin : 0);
    }
    return true;
  }

  private noteHandedIn(
    { firstAccess, kinds, choices, addresses, sizes }: DetailedLog,
    entry: number,
    withChoices: boolean,
  ): void {
    for (let access = firstAccess[entry + 1] - 1; access >= firstAccess[entry]; access--) {
      if (!withChoices && kinds[access] === READ && choices[access] === 1) continue;
      this.handedIn.set(addresses[access], sizes[access], kinds[access] === READ ? this.labels.origin : 0);
    }
  }

  private wantHandedIn({ node }: NodeFacts): void {
    for (const { address, size, value } of this.handedIn.runs()) {
      this.handedIn.set(address, size, 0);
      this.wanted.merge(address, size, value);
      this.potential?.wantHandedIn(node, address, size, value);
    }
  }

  /** `given` is a label that the node has whatever depends on it. */
  private visitEntry(log: DetailedLog, entry: number, given: number): void {
    const { decisions, labels } = this;
    const node = this.facts.nodes[log.nodes[entry]];
    const depth = log.depths[entry];
    this.frame = log.frames[entry];
    if (log.depths[entry + 1] < depth && node.outcome.length > 0) {
      decisions.enterFromEnd(node, depth, log.nodes[entry + 1]);
    }
    const decided = node.decides || node.isCall ? nearer(given, decisions.take(node.id, depth)) : given;
    const label =
      node.isCall && entersRoutine(log, entry)
        ? this.visitCall(log, entry, node, decided, given)
        : this.visitNode(log, entry, node, decided);
    if (label === 0) return;
    labels.record(node.site, label, log.start.time + entry);
    if (this.followed.control[node.id]) decisions.want(node.controllers, depth, label);
  }

  private visitNode(log: DetailedLog, entry: number, node: NodeFacts, decided: number): number {
    const { labels, resources, potential } = this;
    const first = log.firstAccess[entry];
    const end = log.firstAccess[entry + 1];
    let needed = decided;
    if (node.hasResources) for (const resource of node.resourcesWritten) needed = nearer(needed, resources[resource]);
    const label = this.follow(log, first, end, node, needed, node.site);
    if (node.hasResources && this.followed.choices[node.id]) {
      for (const resource of node.resourcesRead) resources[resource] = nearer(resources[resource], label);
    }
    if (potential === undefined || !node.decides) return label;
    // A test that is only potential brings what it read, and not the tests that led to it.
    const missed = labels.step(potential.missedBy(node, log.nodes[entry + 1]), node.site);
    if (nearer(label, missed) === label) return label;
    labels.record(node.site, missed, log.start.time + entry);
    this.follow(log, first, end, node, missed, node.site);
    return label;
  }

  /** An argument counts only if its parameter is wanted, and the call is no statement on the way to it. */
  private visitCall(log: DetailedLog, entry: number, node: NodeFacts, decided: number, given: number): number {
    const { parts } = this;
    parts.cut(log, entry);
    let needed = decided;
    for (let part = parts.count - 1; part > 0; part--) {
      needed = nearer(needed, this.follow(log, parts.bounds[part], parts.bounds[part + 1], node, given, NO_SITE));
    }
    // The first part reads only what chooses the routine.
    const first = this.followed.choices[node.id] ? parts.bounds[0] : parts.bounds[1] - 1;
    return this.follow(log, first, parts.bounds[1], node, needed, node.site);
  }

  /** Takes what some accesses write off the wanted bytes and, if any was, wants what they read. Gives their label. */
  private follow(log: DetailedLog, first: number, end: number, node: NodeFacts, needed: number, site: number): number {
    const copied = node.copies === undefined || needed !== 0 ? undefined : this.copiedBy(log, first, end, node);
    const label = this.labels.step(nearer(needed, this.takeWritten(log, first, end)), site);
    if (label === 0 || !this.followed.data) return label;
    const { kinds, choices, addresses, sizes } = log;
    const withChoices = this.followed.choices[node.id];
    for (let access = end - 1; access >= first; access--) {
      // A node can read a temporary array that it has just made.
      if (kinds[access] === CREATE) this.release(addresses[access], sizes[access]);
      if (kinds[access] !== READ || (copied !== undefined && startsCopy(log, access, end, node))) continue;
      if (withChoices || choices[access] === 0) this.want(node, addresses[access], sizes[access], label);
    }
    if (copied !== undefined) this.wantCopied(node, copied, site);
    return label;
  }

  /** Gives the nearest label of the wanted bytes that the program wrote. A new frame or block only ends the search. */
  private takeWritten({ kinds, addresses, sizes }: DetailedLog, first: number, end: number): number {
    let nearest = 0;
    for (let access = end - 1; access >= first; access--) {
      const label = kinds[access] === READ ? 0 : this.wanted.nearest(addresses[access], sizes[access]);
      if (label === 0) continue;
      this.release(addresses[access], sizes[access]);
      if (kinds[access] === WRITE) nearest = nearer(nearest, label);
    }
    return nearest;
  }

  private want(reader: NodeFacts, address: number, size: number, label: number): void {
    this.wanted.merge(address, size, label);
    this.potential?.wantRead(reader, this.frame, address, size, label);
  }

  private release(address: number, size: number): void {
    this.wanted.set(address, size, 0);
    this.potential?.release(address, size);
  }

  private wantCopied(reader: NodeFacts, sources: readonly Run[], site: number): void {
    for (const { address, size, value } of sources) this.want(reader, address, size, this.labels.step(value, site));
  }

  /** The bytes that copies took the wanted ones from. None are told apart if a copy is of an array that the node made. */
  private copiedBy(log: DetailedLog, first: number, end: number, node: NodeFacts): Run[] | undefined {
    const sources: Run[] = [];
    for (let access = first; access < end; access++) {
      if (!startsCopy(log, access, end, node)) continue;
      if (readsCreated(log, first, access)) return undefined;
      const target = log.addresses[access + 1];
      for (const run of this.wanted.runs(target, log.sizes[access])) {
        sources.push({ ...run, address: run.address - target + log.addresses[access] });
      }
    }
    return sources;
  }
}
