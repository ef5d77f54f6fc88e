/**
 * Potential dependences, after Agrawal, Horgan, Krauser and London, "Incremental Regression Testing" (1993). A value
 * depends potentially on a test that ran between its write and its use, if a branch not taken could have written it.
 *
 *   best := 0; if x < best then best := x; writeln(best)        the test is in the relevant slice, and so is x
 *
 * What a branch could write is known only statically, so each wanted byte is tagged with the locations that it can be.
 * All the elements of an array are one location, and so is a local variable in all the calls of its routine.
 */

import type { FlowNode } from '../../../language/flow/graph.ts';
import type { Expression } from '../../../language/semantics/expression.ts';
import type { Variable } from '../../../language/semantics/symbols.ts';
import { isStatic, slotSize } from '../../../runtime/layout.ts';
import { isReference } from '../../dependence/memory/escape.ts';
import type { Location } from '../../dependence/memory/locations.ts';
import type { NodeFacts, ProgramFacts } from './facts.ts';
import { asPotential, nearer } from './labels.ts';
import { Shadow } from './shadow.ts';

/** A location, as far as the walk has got. */
interface Demand {
  /** How many tags that have it are on some byte. */
  tags: number;
  label: number;
}

interface Tag {
  readonly id: number;
  readonly demands: readonly Demand[];
  bytes: number;
}

/** A variable whose address tells it from the others that a node reads. */
interface Slot {
  readonly offset: number;
  readonly size: number;
  readonly inFrame: boolean;
  readonly tag: Tag;
}

/** How to tag what one node reads. */
interface Reader {
  readonly slots: readonly Slot[];
  readonly otherwise: Tag;
}

/** One of the ways that a decision has gone, and what the others could have written. */
interface Branch {
  readonly next: number;
  readonly missed: readonly Demand[];
  readonly other: Branch | undefined;
}

export class PotentialDependences {
  private readonly tagged = new Shadow();
  /** By id. None has the id 0. */
  private readonly tags: Tag[] = [{ id: 0, demands: [], bytes: 0 }];
  private readonly tagsByLocations = new Map<string, Tag>();
  private readonly demands = new Map<Location, Demand>();
  /** These two are by node id. */
  private readonly readers: (Reader | undefined)[];
  private readonly branches: (Branch | undefined)[];

  constructor(private readonly facts: ProgramFacts) {
    this.readers = facts.nodes.map(() => undefined);
    this.branches = facts.nodes.map(() => undefined);
  }

  wantRead({ id, node }: NodeFacts, frame: number, address: number, size: number, label: number): void {
    this.readers[id] ??= this.readerOf(this.readsOf(node), node);
    this.want(tagAt(this.readers[id], frame, address), address, size, label);
  }

  wantValue(expressions: readonly Expression[], address: number, size: number, label: number): void {
    const reads = this.facts.analysis.accesses.readsOf(expressions);
    this.want(tagAt(this.readerOf(reads), 0, address), address, size, label);
  }

  /** The bytes are read inside a call. */
  wantHandedIn(call: FlowNode, address: number, size: number, label: number): void {
    const { modRef } = this.facts.analysis.sideEffects;
    const reads = (call.kind === 'call' ? modRef.linkagesOf(call) : []).flatMap((linkage) =>
      [...modRef.of(linkage.callee).used].flatMap((location) => linkage.sourcesOf(location)),
    );
    this.want(tagAt(this.readerOf(reads), 0, address), address, size, label);
  }

  /** The bytes are not wanted any more. */
  release(address: number, size: number): void {
    this.untag(address, size);
    this.tagged.set(address, size, 0);
  }

  /** The nearest label of the wanted values that a node could have had written, had it not gone on to `next`. */
  missedBy(decider: NodeFacts, next: number): number {
    let branch = this.branches[decider.id];
    while (branch !== undefined && branch.next !== next) branch = branch.other;
    const { missed } = branch ?? this.addBranch(decider, next);
    let nearest = 0;
    for (let at = 0; at < missed.length; at++) if (missed[at].tags > 0) nearest = nearer(nearest, missed[at].label);
    return asPotential(nearest);
  }

  private addBranch(decider: NodeFacts, next: number): Branch {
    const missed = this.demandsOf(this.writesAvoided(decider, next));
    const branch = { next, missed, other: this.branches[decider.id] };
    this.branches[decider.id] = branch;
    return branch;
  }

  private want(tag: Tag, address: number, size: number, label: number): void {
    if (label === 0 || size === 0) return;
    const { demands } = tag;
    for (let at = 0; at < demands.length; at++) {
      const demand = demands[at];
      demand.label = demand.tags === 0 ? label : nearer(demand.label, label);
      if (tag.bytes === 0) demand.tags++;
    }
    const common = this.tagged.common(address, size);
    if (common === tag.id) return;
    tag.bytes += size;
    if (common !== 0) this.untag(address, size);
    this.tagged.set(address, size, tag.id);
  }

  private untag(address: number, size: number): void {
    const common = this.tagged.common(address, size);
    if (common > 0) this.shrink(this.tags[common], size);
    else if (common < 0) for (const run of this.tagged.runs(address, size)) this.shrink(this.tags[run.value], run.size);
  }

  private shrink(tag: Tag, bytes: number): void {
    tag.bytes -= bytes;
    if (tag.bytes === 0) for (let at = 0; at < tag.demands.length; at++) tag.demands[at].tags--;
  }

  private readsOf(node: FlowNode): readonly Location[] {
    const { accesses, direct, memory } = this.facts.analysis;
    if (node.kind === 'call') return accesses.readsOf([node.call.callee, ...node.call.args]);
    const { result } = node.routine;
    return node.kind === 'exit' && result ? memory.cellsOfVariable(result) : direct[node.id].reads;
  }

  /** With a `node`, its own routine's variables are told apart too. */
  private readerOf(reads: readonly Location[], node?: FlowNode): Reader {
    const { layout } = this.facts;
    const bySlot = new Map<Variable, Location[]>();
    const others: Location[] = [];
    for (const location of reads) {
      const { variable, kind } = location;
      if (kind === 'resource') continue;
      const isInSlot = variable && layout.has(variable) && variable.byReference === (kind === 'binding');
      if (isInSlot && (isStatic(variable) || variable.owner === node?.routine)) {
        bySlot.set(variable, [...(bySlot.get(variable) ?? []), location]);
      } else others.push(location);
    }
    const slots = [...bySlot].map(([variable, locations]) => {
      const [offset, size] = [layout.offsetOf(variable), slotSize(variable)];
      return { offset, size, inFrame: !isStatic(variable), tag: this.tagOf(locations) };
    });
    return { slots, otherwise: this.tagOf(others) };
  }

  private tagOf(locations: readonly Location[]): Tag {
    const key = locations.map(({ id }) => id).join();
    const known = this.tagsByLocations.get(key);
    if (known) return known;
    const tag = { id: this.tags.length, demands: this.demandsOf(locations), bytes: 0 };
    this.tags.push(tag);
    this.tagsByLocations.set(key, tag);
    return tag;
  }

  /** A parameter that is passed by reference stands for all that any call passes for it. */
  private demandsOf(locations: readonly Location[]): Demand[] {
    const { calls, sideEffects } = this.facts.analysis;
    const meant = new Set(locations);
    for (const location of meant) {
      const { variable, kind } = location;
      if (kind !== 'variable' || !variable?.owner || variable.role !== 'parameter' || !isReference(variable)) continue;
      for (const linkage of calls.callersOf(variable.owner).flatMap((call) => sideEffects.modRef.linkagesOf(call))) {
        if (linkage.callee === variable.owner)
          for (const write of linkage.storageOf(location)) meant.add(write.location);
      }
    }
    return [...meant].map((location) => {
      const demand = this.demands.get(location) ?? { tags: 0, label: 0 };
      this.demands.set(location, demand);
      return demand;
    });
  }

  /** What the other branches of a decision can write before they join the one that it took. */
  private writesAvoided({ node: decider, join }: NodeFacts, taken: number): Location[] {
    if (decider.kind !== 'test' && decider.kind !== 'select') return [];
    const { exits, direct, sideEffects } = this.facts.analysis;
    const avoided = new Set(exits.successorsOf(decider).filter(({ id }) => id !== taken && id !== join));
    for (const node of avoided) for (const next of exits.successorsOf(node)) if (next.id !== join) avoided.add(next);
    const writes = [...avoided].flatMap((node) => {
      if (node.kind !== 'call') return direct[node.id].writes;
      return sideEffects.modRef
        .linkagesOf(node)
        .flatMap((linkage) =>
          [...sideEffects.modRef.of(linkage.callee).modified].flatMap((it) => linkage.storageOf(it)),
        );
    });
    return writes.map(({ location }) => location);
  }
}

function tagAt({ slots, otherwise }: Reader, frame: number, address: number): Tag {
  for (let at = 0; at < slots.length; at++) {
    const { offset, size, inFrame, tag } = slots[at];
    const start = inFrame ? frame + offset : offset;
    if (address >= start && address < start + size) return tag;
  }
  return otherwise;
}
