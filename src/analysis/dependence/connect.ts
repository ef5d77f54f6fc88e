/** Gives one procedure of the dependence graph its vertices, and the edges between them. */

import { forEachPausing, type Work } from '../../base/work.ts';
import { operationMayFault } from '../../language/flow/faults.ts';
import type { CallNode, FlowNode, RoutineGraph } from '../../language/flow/graph.ts';
import { hasSubexpression } from '../../language/semantics/expression.ts';
import type { Accesses } from './accesses.ts';
import type { ProgramAnalysis, SideEffects } from './analysis.ts';
import { DataFlow } from './data.ts';
import { actualOf, type DependenceGraph, type Invocation, Kind, type Procedure, type Vertex } from './graph.ts';
import type { Linkage } from './linkage.ts';
import type { Shape } from './shape.ts';
import { NONE } from './tables.ts';

/** What one procedure needs to know of the whole. */
export interface ProgramLinkage {
  readonly graph: DependenceGraph;
  readonly effects: SideEffects;
  /** By the node that each stands before, or after. */
  readonly observers: ReadonlyMap<FlowNode, Accesses>;
  readonly observesAfter: boolean;
  calleeOf(linkage: Linkage, caller: Procedure): Procedure;
}

export class Connector {
  private readonly graph: DependenceGraph;
  private readonly analysis: ProgramAnalysis;
  private readonly routine: RoutineGraph;
  private readonly data: DataFlow;
  /** By point, the vertices that decide where control goes next: the statement, or whether its callees return. */
  private readonly deciders: (readonly Vertex[])[] = [];
  private readonly observers = new Map<FlowNode, Vertex>();

  constructor(
    private readonly around: ProgramLinkage,
    private readonly procedure: Procedure,
    private readonly shape: Shape,
  ) {
    this.graph = around.graph;
    this.analysis = around.graph.analysis;
    this.routine = this.analysis.program.graphs[procedure.routine.id];
    this.data = new DataFlow(around.graph, procedure, shape);
  }

  *connect(): Work<void> {
    const { nodes } = this.routine;
    this.addFormalsAndStatements();
    yield* forEachPausing(nodes, (node) => this.addParts(node));
    yield* forEachPausing(nodes, (node, point) => this.addControlEdges(node, point));
    yield* this.data.addEdges();
  }

  private addFormalsAndStatements(): void {
    const { graph, procedure } = this;
    const { formals } = procedure;
    const { entry, nodes } = this.routine;
    for (let index = 0; index < formals.length; index++) {
      const { kind, location } = formals[index];
      graph.addVertex(kind, procedure, index === 0 ? entry.id : NONE, location ? location.id : NONE);
    }
    for (let point = 1; point < nodes.length; point++)
      graph.addVertex(Kind.statement, procedure, entry.id + point, NONE);
  }

  /** Adds the other vertices of a node, and notes what each of them reads and writes. */
  private addParts(node: FlowNode): void {
    const { data, analysis, around } = this;
    const vertex = this.graph.statementOf(this.procedure, node);
    const observed = around.observers.get(node);
    data.beginNextPoint();
    if (observed && !around.observesAfter) this.addObserver(node, observed, []);
    const { reads, writes } = analysis.direct[node.id];
    data.readAll(vertex, reads);
    // A node that raises an exception has no effect, so the old values can survive its writes.
    data.writeAll(vertex, writes, !analysis.exits.raisesItself(node));
    const outcomes = node.kind === 'call' ? this.addCall(node, vertex) : [];
    this.deciders.push(outcomes.length > 0 ? outcomes : [vertex]);
    // There is a value after a call only if the call returns.
    if (observed && around.observesAfter) this.addObserver(node, observed, outcomes);
    if (node === this.routine.entry) this.accessFormals(Kind.formalIn);
    if (node === this.routine.exit) this.accessFormals(Kind.formalOut);
  }

  private accessFormals(side: Kind): void {
    const { formals, start } = this.procedure;
    for (let index = 1; index < formals.length; index++) {
      const { kind, location } = formals[index];
      if (kind !== side || !location) continue;
      if (kind === Kind.formalIn) this.data.write(start + index, location, true);
      else this.data.read(start + index, location);
    }
  }

  private addObserver(node: FlowNode, { reads, writes }: Accesses, controllers: readonly Vertex[]): void {
    const { graph, data } = this;
    const observer = graph.addVertex(Kind.observer, this.procedure, node.id, NONE);
    graph.observers.push(observer);
    this.observers.set(node, observer);
    data.readAll(observer, reads);
    data.writeAll(observer, writes, true);
    this.control(controllers, observer);
  }

  /** Adds the relay vertices of a call, and gives those that tell whether it returns. */
  private addCall(node: CallNode, call: Vertex): Vertex[] {
    const { accesses, exits } = this.analysis;
    const faulty = node.call.args.filter((argument) => hasSubexpression([argument], operationMayFault));
    if (faulty.length > 0) {
      const vertex = exits.raisesItself(node) ? call : this.graph.addArguments(call);
      for (const argument of faulty) this.data.readAll(vertex, accesses.readsToFind(argument));
    }
    const linkages = this.around.effects.modRef.linkagesOf(node);
    const invocations = linkages.map((linkage) => this.invoke(linkage, call));
    const isCertain = linkages.length === 1 && !exits.raisesItself(node);
    return invocations.flatMap((invocation, index) => this.takeOutputs(invocation, linkages[index], isCertain));
  }

  /** Adds the actuals, and notes what the inputs among them read. */
  private invoke(linkage: Linkage, call: Vertex): Invocation {
    const { graph, procedure: caller } = this;
    const { node } = linkage;
    const callee = this.around.calleeOf(linkage, caller);
    const invocation = { node, caller, call, callee, firstActual: graph.size };
    graph.addInvocation(invocation);
    for (let index = 1; index < callee.formals.length; index++) {
      const { kind, location } = callee.formals[index];
      const isInput = kind === Kind.formalIn;
      const actual = graph.addVertex(isInput ? Kind.actualIn : Kind.actualOut, caller, node.id, location?.id ?? NONE);
      graph.addControlEdge(call, actual);
      if (!isInput || !location || !linkage.canTouch(location)) continue;
      if (linkage.passesThrough(location)) this.data.read(actual, location);
      else this.data.readAll(actual, linkage.sourcesOf(location));
    }
    return invocation;
  }

  /** Notes what the outputs write, and gives the one that tells whether the callee returns, if it has one. */
  private takeOutputs(invocation: Invocation, linkage: Linkage, isCertain: boolean): Vertex[] {
    const { formals } = invocation.callee;
    for (let index = 1; index < formals.length; index++) {
      const { kind, location } = formals[index];
      if (kind !== Kind.formalOut) continue;
      if (!location) return [actualOf(invocation, index)];
      if (!linkage.canTouch(location)) continue;
      const actual = actualOf(invocation, index);
      const isPlain = linkage.passesThrough(location) && !this.procedure.aliases.has(location);
      if (isPlain) this.data.write(actual, location, isCertain && !location.inManyFrames);
      else this.data.writeAll(actual, linkage.storageOf(location), isCertain);
    }
    return [];
  }

  private addControlEdges(node: FlowNode, point: number): void {
    const { graph, procedure, deciders } = this;
    const { exits } = this.analysis;
    if (node.kind === 'exit' || node.kind === 'unwind') return;
    const vertex = graph.statementOf(procedure, node);
    const observer = this.observers.get(node);
    const controllers = this.shape.controllers[point];
    for (let at = 0; at < controllers.length; at++) {
      this.control(deciders[controllers[at]], vertex);
      if (observer !== undefined) this.control(deciders[controllers[at]], observer);
    }
    // Whether a routine returns is its last formal.
    const decidesReturn = procedure.routine.kind !== 'program' && exits.leavesAbruptly(node);
    if (decidesReturn) this.control(deciders[point], procedure.start + procedure.formals.length - 1);
    const handler = node.onException;
    if (handler?.kind !== 'catch' || !exits.raises(node)) return;
    for (const decider of deciders[point]) graph.addDataEdge(decider, graph.statementOf(procedure, handler), NONE);
  }

  private control(deciders: readonly Vertex[], vertex: Vertex): void {
    for (let at = 0; at < deciders.length; at++) this.graph.addControlEdge(deciders[at], vertex);
  }
}
