/**
 * What a call of each routine can modify and use, its callees included, after Banning, "An Efficient Way to Find the
 * Side Effects of Procedure Calls and the Aliases of Variables" (1979).
 *
 *   procedure add(var a: integer; b: integer); begin a := a + b + g end        modifies a; uses a, @a, b and g
 *
 * The sets hold what a caller can see, under the names that the routine has for it. Aliases are not in them.
 */

import { forEachPausing, type Work } from '../../base/work.ts';
import type { CallGraph } from '../../language/flow/call-graph.ts';
import type { CallNode, FlowNode, FlowProgram } from '../../language/flow/graph.ts';
import type { Routine } from '../../language/semantics/symbols.ts';
import { haveSameMembers } from '../equality.ts';
import type { Accesses, AccessFinder } from './accesses.ts';
import { isSharedWithCaller, Linkage } from './linkage.ts';
import { isReference } from './memory/escape.ts';
import type { Location } from './memory/locations.ts';

export interface Footprint {
  /** Outer variables, the heap, resources, parameters passed by reference, and the result. */
  readonly modified: ReadonlySet<Location>;
  /** The same, with all kinds of parameter and without the result. */
  readonly used: ReadonlySet<Location>;
}

/** Accesses that are counted as a node's besides its own. */
export interface ExtraAccesses {
  readonly node: FlowNode;
  readonly accesses: Accesses;
}

export class ModRef {
  private readonly footprints: { readonly modified: Set<Location>; readonly used: Set<Location> }[];
  private readonly linkages = new Map<CallNode, readonly Linkage[]>();

  /** The routines that have extra accesses. */
  private readonly observing: ReadonlySet<Routine>;
  /** The parts of the heap that those read. */
  private readonly observed: ReadonlySet<Location>;

  private constructor(
    private readonly program: FlowProgram,
    private readonly calls: CallGraph,
    private readonly accesses: AccessFinder,
    extra: readonly ExtraAccesses[],
  ) {
    this.footprints = program.graphs.map(() => ({ modified: new Set(), used: new Set() }));
    this.observing = new Set(extra.map(({ node }) => node.routine));
    this.observed = new Set(extra.flatMap((it) => it.accesses.reads).filter(({ region }) => region));
  }

  /** `direct` is by node id. What still holds of the `latest`, which has the same locations, is taken over. */
  static *find(
    program: FlowProgram,
    calls: CallGraph,
    accesses: AccessFinder,
    direct: readonly Accesses[],
    extra: readonly ExtraAccesses[],
    latest?: ModRef,
  ): Work<ModRef> {
    const found = new ModRef(program, calls, accesses, extra);
    const earlier = latest && haveSameMembers(latest.observed, found.observed) ? latest : undefined;
    for (const [call, linkages] of earlier?.linkages ?? [])
      if (program.nodes[call.id] === call) found.linkages.set(call, linkages);
    for (const group of calls.groups) {
      if (earlier && group.every((routine) => found.isAsBefore(routine, group, earlier))) {
        for (const { id } of group) found.footprints[id] = earlier.footprints[id];
        continue;
      }
      const nodes = group.flatMap(({ id }) => program.graphs[id].nodes);
      yield* forEachPausing(nodes, (node) => found.addNode(node, direct[node.id]));
      for (const { node, accesses } of extra) if (group.includes(node.routine)) found.add(node.routine, accesses);
      yield* found.solve(group);
      // A footprint that has come out as before stays the same object, so that the change reaches no caller.
      for (const { id } of group)
        if (earlier && areEqual(found.footprints[id], earlier.footprints[id]))
          found.footprints[id] = earlier.footprints[id];
    }
    return found;
  }

  of(routine: Routine): Footprint {
    return this.footprints[routine.id];
  }

  /** One for each routine that the call can reach. */
  linkagesOf(call: CallNode): readonly Linkage[] {
    return this.linkages.get(call) ?? [];
  }

  /** Whether all that a routine's footprint comes from, outside its group, is as it was. */
  private isAsBefore(routine: Routine, group: readonly Routine[], earlier: ModRef): boolean {
    const isEdited = this.program.graphs[routine.id] !== earlier.program.graphs[routine.id];
    if (isEdited || this.observing.has(routine) || earlier.observing.has(routine)) return false;
    const linkages = this.calls.callsIn(routine).flatMap((call) => this.linkagesOf(call));
    return linkages.every(({ callee }) => this.of(callee) === earlier.of(callee) || group.includes(callee));
  }

  private addNode(node: FlowNode, direct: Accesses): void {
    const { calls, accesses } = this;
    this.add(node.routine, direct);
    if (node.kind !== 'call') return;
    if (!this.linkages.has(node)) {
      const callees = calls.calleesOf(node).filter((callee) => accesses.memory.pointsTo.canCall(node, callee));
      this.linkages.set(
        node,
        callees.map((callee) => new Linkage(node, callee, accesses, this.observed)),
      );
    }
    // An argument is evaluated even if the callee ignores it.
    for (const argument of node.call.args) this.addReads(node.routine, accesses.readsToFind(argument));
  }

  private *solve(group: readonly Routine[]): Work<void> {
    const { calls } = this;
    const members = new Set(group);
    const pending = new Set(group.flatMap((routine) => calls.callsIn(routine)));
    for (const call of pending) {
      pending.delete(call);
      yield;
      if (!this.addCall(call)) continue;
      for (const caller of calls.callersOf(call.routine)) if (members.has(caller.routine)) pending.add(caller);
    }
  }

  /** Says whether the caller's footprint grew. */
  private addCall(call: CallNode): boolean {
    const { routine } = call;
    const { modified, used } = this.footprints[routine.id];
    const before = modified.size + used.size;
    for (const linkage of this.linkagesOf(call)) {
      const callee = this.of(linkage.callee);
      const inputs = [...callee.used];
      for (let at = 0; at < inputs.length; at++) {
        if (!linkage.passesThrough(inputs[at])) this.addReads(routine, linkage.sourcesOf(inputs[at]));
        else if (isInput(routine, inputs[at]) && linkage.canTouch(inputs[at])) used.add(inputs[at]);
      }
      const outputs = [...callee.modified];
      for (let at = 0; at < outputs.length; at++) {
        if (!linkage.passesThrough(outputs[at])) this.addWrites(routine, linkage.storageOf(outputs[at]));
        else if (isOutput(routine, outputs[at]) && linkage.canTouch(outputs[at])) modified.add(outputs[at]);
      }
    }
    return modified.size + used.size > before;
  }

  private add(routine: Routine, { reads, writes }: Accesses): void {
    this.addReads(routine, reads);
    this.addWrites(routine, writes);
  }

  private addReads(routine: Routine, reads: Accesses['reads']): void {
    const { used } = this.footprints[routine.id];
    for (let at = 0; at < reads.length; at++) if (isInput(routine, reads[at])) used.add(reads[at]);
  }

  private addWrites(routine: Routine, writes: Accesses['writes']): void {
    const { modified } = this.footprints[routine.id];
    for (let at = 0; at < writes.length; at++)
      if (isOutput(routine, writes[at].location)) modified.add(writes[at].location);
  }
}

function areEqual(a: Footprint, b: Footprint): boolean {
  return haveSameMembers(a.modified, b.modified) && haveSameMembers(a.used, b.used);
}

/** Whether a location can have a value when the routine is entered. */
export function isInput(routine: Routine, location: Location): boolean {
  return isSharedWithCaller(routine, location) || location.variable?.role === 'parameter';
}

function isOutput(routine: Routine, location: Location): boolean {
  const { variable } = location;
  if (isSharedWithCaller(routine, location) || !variable) return true;
  return variable === routine.result || (variable.role === 'parameter' && isReference(variable));
}
