/**
 * Executable slices, after Binkley, "Precise Executable Interprocedural Slices" (1993). A statement is kept or deleted
 * whole, and a routine has one body for all its calls. So every kept call must supply all that the callee's kept
 * statements read, and that is all the calling context there is to keep: no summary edges are needed.
 *
 *   divide(m, q); divide(n, r)        if both calls stay, and `divide` reads its argument, both m and n are computed
 */

import { BitSet } from '../../base/bit-set.ts';
import { isPauseDue, type Work } from '../../base/work.ts';
import type { Site } from '../../language/flow/graph.ts';
import { copiesOf } from '../../language/flow/location.ts';
import type { Routine } from '../../language/semantics/symbols.ts';
import { actualOf, type DependenceGraph, formalOf, Kind, type Procedure, type Vertex } from '../dependence/graph.ts';
import { DistanceQueue, destinationOf, Role, strideOf, Traversal } from '../dependence/traversal.ts';
import { canHappen } from './closure.ts';

/** The sites that must run for the seeds to get the values that the whole program gives them, with distances. */
export function* executableClosure(
  graph: DependenceGraph,
  seeds: ReadonlyMap<Vertex, number>,
  keepsWhole: (routine: Routine) => boolean,
): Work<Map<Site, number>> {
  const traversal = yield* Traversal.over(graph, 'backward', 'both');
  return yield* new ExecutableClosure(traversal, keepsWhole).from(seeds);
}

/** The `statement` vertices of some sites, each with its site's distance. */
export function statementsOf(graph: DependenceGraph, sites: ReadonlyMap<Site, number>): Map<Vertex, number> {
  const statements = new Map<Vertex, number>();
  for (const procedure of graph.procedures) {
    for (const node of graph.analysis.program.graphs[procedure.routine.id].nodes) {
      const distance = node.site && sites.get(node.site);
      if (distance !== undefined) statements.set(graph.statementOf(procedure, node), distance);
    }
  }
  return statements;
}

class ExecutableClosure {
  private readonly graph: DependenceGraph;
  private readonly queue = new DistanceQueue<Vertex>();
  private readonly included: BitSet;
  private readonly sites = new Map<Site, number>();
  /** By routine, the procedures that kept calls run. */
  private readonly running = new Map<Routine, Set<Procedure>>();

  constructor(
    private readonly traversal: Traversal,
    private readonly keepsWhole: (routine: Routine) => boolean,
  ) {
    this.graph = traversal.graph;
    this.included = new BitSet(this.graph.size);
  }

  *from(seeds: ReadonlyMap<Vertex, number>): Work<Map<Site, number>> {
    const { queue } = this;
    for (const [seed, distance] of seeds) this.reach(seed, distance);
    this.keepCallers(seeds);
    for (const { node, callee } of this.graph.procedures[0].invocations) if (!node.site) this.run(callee, 1);
    for (let vertex = queue.pop(), count = 0; vertex !== undefined; vertex = queue.pop()) {
      if (this.included.add(vertex)) this.include(vertex, queue.distance);
      if (isPauseDue(count++)) yield;
    }
    return this.sites;
  }

  private reach(vertex: Vertex, distance: number): void {
    if (!this.included.has(vertex)) this.queue.push(vertex, distance);
  }

  /** Every call that can lead to a criterion is kept. */
  private keepCallers(seeds: ReadonlyMap<Vertex, number>): void {
    const distances = new Map<Procedure, number>();
    for (const [seed, distance] of seeds) {
      const procedure = this.graph.procedureOf(seed);
      if (!distances.has(procedure)) distances.set(procedure, distance);
    }
    for (const [{ callers }, distance] of distances) {
      for (const { call, caller } of callers.filter(canHappen)) {
        this.reach(call, distance + 1);
        if (!distances.has(caller)) distances.set(caller, distance + 1);
      }
    }
  }

  private include(vertex: Vertex, distance: number): void {
    const { graph, traversal } = this;
    const node = graph.nodeOf(vertex);
    this.run(graph.procedureOf(vertex), distance);
    if (node?.site) this.keep(node.site, distance);
    const { starts, moves } = traversal;
    for (let edge = starts[vertex]; edge < starts[vertex + 1]; edge++) {
      this.reach(destinationOf(moves[edge]), distance + strideOf(moves[edge]));
    }
    for (const invocation of traversal.callsAt(vertex)) {
      const { callee, call } = invocation;
      if (traversal.roles[vertex] === Role.descent) this.reach(callee.start + formalOf(invocation, vertex), distance);
      // The calls of the units' code belong to no statement, so they always run.
      else if (!invocation.node.site || this.included.has(call))
        this.reach(actualOf(invocation, vertex - callee.start), distance);
    }
    if (node?.kind === 'call' && graph.kindOf(vertex) === Kind.statement) this.supply(vertex, distance);
  }

  /** Gives a kept call what its callee's kept statements read, and what its arguments need so as not to fault. */
  private supply(call: Vertex, distance: number): void {
    const evaluation = this.graph.argumentsOf(call);
    if (evaluation !== undefined) this.reach(evaluation, distance);
    for (const invocation of this.graph.invocationsAt(call)) {
      const { callee } = invocation;
      this.run(callee, distance);
      callee.formals.forEach(({ kind }, index) => {
        const isRead = kind === Kind.formalIn && this.included.has(callee.start + index);
        if (isRead) this.reach(actualOf(invocation, index), distance);
      });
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
      // The specialisations of a generic have one text.
      for (const copy of copiesOf(this.graph.analysis.program, site)) this.keep(copy, distance);
    }
  }

  private addNodes(site: Site, procedure: Procedure, distance: number): void {
    for (const node of site.nodes) this.reach(this.graph.statementOf(procedure, node), distance);
  }
}
