/**
 * Executable slices, after Binkley, "Precise Executable Interprocedural Slices" (1993). A statement is kept or deleted
 * whole, and a routine has one body for all its calls. So every kept call must supply all that the callee's kept
 * statements read, and that is all the calling context there is to keep: no summary edges are needed.
 *
 *   divide(m, q); divide(n, r)        if both calls stay, and `divide` reads its argument, both m and n are computed
 */

import { indexIn } from '../dependence/control.ts';
import { type DependenceGraph, isFormal, type Procedure, type Vertex } from '../dependence/graph.ts';
import { DistanceQueue, stride } from '../dependence/traversal.ts';
import { BitSet } from '../flow/bit-set.ts';
import type { Site } from '../flow/graph.ts';
import type { Routine } from '../semantics/symbols.ts';
import { canHappen } from './closure.ts';

/** The sites that must run for the seeds to get the values that the whole program gives them, with distances. */
export function executableClosure(
  graph: DependenceGraph,
  seeds: ReadonlyMap<Vertex, number>,
  keepsWhole: (routine: Routine) => boolean,
): Map<Site, number> {
  return new ExecutableClosure(graph, keepsWhole).from(seeds);
}

class ExecutableClosure {
  private readonly queue = new DistanceQueue<Vertex>();
  private readonly included: BitSet;
  private readonly sites = new Map<Site, number>();
  /** By routine, the procedures that kept calls run. */
  private readonly running = new Map<Routine, Set<Procedure>>();

  constructor(
    private readonly graph: DependenceGraph,
    private readonly keepsWhole: (routine: Routine) => boolean,
  ) {
    this.included = new BitSet(graph.vertices.length);
  }

  from(seeds: ReadonlyMap<Vertex, number>): Map<Site, number> {
    for (const [seed, distance] of seeds) this.queue.push(seed, distance);
    this.keepCallers(seeds);
    for (const { node, callee } of this.graph.procedures[0].invocations) if (!node.site) this.run(callee, 1);
    for (let vertex = this.queue.pop(); vertex; vertex = this.queue.pop()) {
      if (!this.included.has(vertex.id)) this.include(vertex, this.queue.distance);
    }
    return this.sites;
  }

  /** Every call that can lead to a criterion is kept. */
  private keepCallers(seeds: ReadonlyMap<Vertex, number>): void {
    const distances = new Map<Procedure, number>();
    for (const [{ procedure }, distance] of seeds) if (!distances.has(procedure)) distances.set(procedure, distance);
    for (const [{ callers }, distance] of distances) {
      for (const { call } of callers.filter(canHappen)) {
        this.queue.push(call, distance + 1);
        if (!distances.has(call.procedure)) distances.set(call.procedure, distance + 1);
      }
    }
  }

  private include(vertex: Vertex, distance: number): void {
    this.included.add(vertex.id);
    this.run(vertex.procedure, distance);
    if (vertex.node?.site) this.keep(vertex.node.site, distance);
    for (const { from, invocation } of vertex.incoming) {
      // The calls of the units' code belong to no statement, so they always run.
      const isDeleted =
        invocation && isFormal(vertex) && invocation.node.site && !this.included.has(invocation.call.id);
      if (!isDeleted) this.queue.push(from, distance + stride(vertex, from));
    }
    if (vertex.kind === 'statement' && vertex.node?.kind === 'call') this.supply(vertex, distance);
  }

  /** Gives a kept call what its callee's kept statements read, and what its arguments need so as not to fault. */
  private supply(call: Vertex, distance: number): void {
    for (const { to, invocation } of call.outgoing) {
      if (to.kind === 'arguments') this.queue.push(to, distance);
      if (!invocation) continue;
      this.run(invocation.callee, distance);
      for (const formal of invocation.callee.formals) {
        if (formal.kind !== 'formal-in' || !this.included.has(formal.id)) continue;
        this.queue.push(invocation.actuals[formal.index], distance);
      }
    }
  }

  private run(procedure: Procedure, distance: number): void {
    const { routine } = procedure;
    const procedures = this.running.get(routine) ?? new Set();
    if (procedures.has(procedure)) return;
    this.running.set(routine, procedures.add(procedure));
    for (const site of this.graph.analysis.program.graphs[routine.id].sites) {
      if (this.sites.has(site) || this.keepsWhole(routine)) this.addNodes(site, procedure, distance);
    }
  }

  private keep(innermost: Site, nearest: number): void {
    let distance = nearest;
    for (let site: Site | undefined = innermost; site && !this.sites.has(site); site = site.enclosing, distance++) {
      this.sites.set(site, distance);
      for (const procedure of this.running.get(site.routine) ?? []) this.addNodes(site, procedure, distance);
    }
  }

  private addNodes(site: Site, procedure: Procedure, distance: number): void {
    const graph = this.graph.analysis.program.graphs[site.routine.id];
    for (const node of site.nodes) this.queue.push(procedure.statements[indexIn(graph, node)], distance);
  }
}
