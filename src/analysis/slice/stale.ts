/**
 * Which variables, while a slice runs alone, may not have the value that the whole program would give them.
 *
 *   x := 1; x := 2 { skipped }; y := 5; x := 3        x is stale from the skipped statement up to `x := 3`
 *
 * It is a forward may-analysis over locations that merges all the calls of a routine. A kept statement computes only
 * right values, since an executable slice is closed under dependence.
 */

import { BitSet } from '../../base/bit-set.ts';
import type { CallNode, FlowNode, FlowProgram, Site } from '../../language/flow/graph.ts';
import type { Expression } from '../../language/semantics/expression.ts';
import type { Routine, Variable } from '../../language/semantics/symbols.ts';
import type { Write } from '../dependence/accesses.ts';
import { analyse, type ProgramAnalysis, type SideEffects } from '../dependence/analysis.ts';
import type { Linkage } from '../dependence/linkage.ts';
import type { Location } from '../dependence/memory/locations.ts';
import { withEnclosing } from './mask.ts';

export class Staleness {
  private readonly analysis: ProgramAnalysis;
  private readonly effects: SideEffects;
  private readonly kept: ReadonlySet<Site>;
  private readonly bound: number;
  /** By node id, the locations that may be stale before it. */
  private readonly before: (BitSet | undefined)[] = [];
  private readonly pending = new Set<FlowNode>();

  constructor(
    private readonly program: FlowProgram,
    sites: ReadonlySet<Site>,
  ) {
    this.analysis = analyse(program);
    this.effects = this.analysis.sideEffects;
    this.kept = withEnclosing(sites);
    const { memory, calls } = this.analysis;
    for (const variable of program.variables) memory.cellsOfVariable(variable);
    this.bound = memory.locations.length;
    this.flowInto(program.main.entry, new BitSet(this.bound));
    for (const node of this.pending) {
      this.pending.delete(node);
      const stale = this.after(node);
      for (const next of this.analysis.exits.successorsOf(node)) this.flowInto(next, stale);
      if (node.kind !== 'exit') continue;
      for (const call of calls.callersOf(node.routine)) if (this.before[call.id]) this.pending.add(call);
    }
  }

  /** Whether some part of a variable may be stale in a frame whose next node, or call under way, is `node`. */
  ofVariable(node: FlowNode, variable: Variable): boolean {
    return this.isAnyStale(node, this.analysis.memory.cellsOfVariable(variable));
  }

  /** The same for all that an expression reads. */
  ofExpression(node: FlowNode, expression: Expression): boolean {
    return this.isAnyStale(node, this.analysis.accesses.readsOf([expression]));
  }

  private isAnyStale(node: FlowNode, locations: readonly Location[]): boolean {
    const stale = this.before[node.id];
    return stale !== undefined && locations.some(({ id }) => id < this.bound && stale.has(id));
  }

  private flowInto(node: FlowNode, stale: BitSet): void {
    const known = this.before[node.id];
    const joined = known ?? new BitSet(this.bound);
    this.before[node.id] = joined;
    if (joined.addAll(stale) || !known) this.pending.add(node);
  }

  private after(node: FlowNode): BitSet {
    const stale = new BitSet(this.bound);
    stale.addAll(this.before[node.id] ?? stale);
    const isKept = !node.site || this.kept.has(node.site);
    for (const write of this.analysis.direct[node.id].writes) this.write(node.routine, stale, write, !isKept);
    if (node.kind === 'call') this.call(node, stale, isKept);
    return stale;
  }

  private write(routine: Routine, stale: BitSet, { location, strong }: Write, isStale: boolean): void {
    if (isStale) {
      const aliases = this.effects.aliases.in(routine).get(location) ?? [];
      for (const { id } of [location, ...aliases]) stale.add(id);
    } else if (strong) stale.delete(location.id);
  }

  private call(node: CallNode, stale: BitSet, isKept: boolean): void {
    const { modRef } = this.effects;
    const linkages = modRef.linkagesOf(node);
    for (const linkage of linkages) {
      const { entry, exit } = this.program.graphs[linkage.callee.id];
      if (isKept) this.flowInto(entry, this.onEntry(linkage));
      for (const location of modRef.of(linkage.callee).modified) {
        const isStale = !isKept || this.isAnyStale(exit, [location]);
        for (const write of linkage.storageOf(location)) {
          this.write(node.routine, stale, { ...write, strong: write.strong && linkages.length === 1 }, isStale);
        }
      }
    }
  }

  private onEntry(linkage: Linkage): BitSet {
    const { node, callee } = linkage;
    const { memory } = this.analysis;
    const stale = new BitSet(this.bound);
    stale.addAll(this.before[node.id] ?? stale);
    for (const variable of this.program.graphs[callee.id].frame) {
      for (const location of memory.cellsOfVariable(variable)) {
        if (this.isAnyStale(node, linkage.sourcesOf(location))) stale.add(location.id);
        else stale.delete(location.id);
      }
    }
    return stale;
  }
}
