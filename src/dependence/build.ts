/** Builds the system dependence graph. */

import type { Digraph } from '../flow/digraph.ts';
import { operationMayFault } from '../flow/faults.ts';
import type { CallNode, FlowNode, FlowProgram, RoutineGraph } from '../flow/graph.ts';
import { subexpressionsOf } from '../semantics/expression.ts';
import type { Routine } from '../semantics/symbols.ts';
import type { Accesses, Write } from './accesses.ts';
import { type AliasRelation, NO_ALIASES } from './aliases.ts';
import { analyse, type ProgramAnalysis, type SideEffects } from './analysis.ts';
import { controlDependences, flowOf, indexIn } from './control.ts';
import { addDataEdges, type Operation } from './data.ts';
import { addEdge, addVertex, type DependenceGraph, type Invocation, type Procedure, type Vertex } from './graph.ts';
import type { Linkage } from './linkage.ts';
import { isInput } from './mod-ref.ts';
import { type Observation, observersOf } from './observation.ts';

const graphs = new WeakMap<FlowProgram, DependenceGraph>();

/** The graph without an observation is built once for a program. */
export function dependenceGraphOf(program: FlowProgram, observation?: Observation): DependenceGraph {
  if (observation) return new Builder(analyse(program), observation).build();
  const graph = graphs.get(program) ?? new Builder(analyse(program)).build();
  graphs.set(program, graph);
  return graph;
}

/** The vertices of one node, before they have their edges. */
interface Parts {
  readonly operations: Operation[];
  /** Those that decide where control goes next. */
  readonly deciders: Vertex[];
  readonly observer?: Vertex;
}

class Builder {
  private readonly vertices: Vertex[] = [];
  private readonly procedures: Procedure[] = [];

  private readonly byRoutine = new Map<Routine, Procedure[]>();
  private readonly observers: ReadonlyMap<FlowNode, Accesses>;
  private readonly effects: SideEffects;
  private reachable = true;

  constructor(
    private readonly analysis: ProgramAnalysis,
    private readonly observation?: Observation,
  ) {
    this.observers = observation ? observersOf(analysis, observation) : new Map();
    const extra = [...this.observers].map(([node, accesses]) => ({ node, accesses }));
    this.effects = observation ? analysis.sideEffectsWith(extra) : analysis.sideEffects;
  }

  build(): DependenceGraph {
    const { analysis, vertices, procedures } = this;
    const { main, routines } = analysis.program.checked;
    let connected = 0;
    for (const routine of [main, ...routines]) {
      if (!this.byRoutine.has(routine)) this.procedureOf(routine, NO_ALIASES);
      while (connected < procedures.length) this.connect(procedures[connected++]);
      this.reachable = false;
    }
    return { analysis, vertices, procedures };
  }

  /** A new procedure has only its statements and formals. It is connected later, so that calls cause no recursion. */
  private procedureOf(routine: Routine, aliases: AliasRelation): Procedure {
    const known = this.byRoutine.get(routine) ?? [];
    const found = known.find((procedure) => procedure.aliases === aliases);
    if (found) return found;
    const { reachable } = this;
    const lists = { statements: [], formals: [], vertices: [], invocations: [], callers: [] };
    const procedure: Procedure = { routine, aliases, reachable, ...lists };
    this.byRoutine.set(routine, [...known, procedure]);
    this.procedures.push(procedure);

    const { entry, nodes } = this.graphOf(procedure);
    procedure.formals.push(addVertex(this.vertices, 'entry', procedure, entry));
    if (routine.kind !== 'program') this.addFormals(procedure);
    for (const node of nodes) {
      const vertex = node === entry ? procedure.formals[0] : addVertex(this.vertices, 'statement', procedure, node);
      procedure.statements.push(vertex);
    }
    return procedure;
  }

  private addFormals(procedure: Procedure): void {
    const { routine, formals } = procedure;
    const { modified, used } = this.effects.modRef.of(routine);
    const add = (kind: Vertex['kind'], location?: Vertex['location']): void => {
      formals.push(addVertex(this.vertices, kind, procedure, undefined, location));
    };
    for (const location of used) add('formal-in', location);
    for (const location of modified) if (!used.has(location) && isInput(routine, location)) add('formal-in', location);
    for (const location of modified) add('formal-out', location);
    if (this.graphOf(procedure).nodes.some((node) => this.analysis.exits.leavesAbruptly(node))) add('formal-out');
  }

  private graphOf({ routine }: Procedure): RoutineGraph {
    return this.analysis.program.graphs[routine.id];
  }

  private connect(procedure: Procedure): void {
    const graph = this.graphOf(procedure);
    const flow = flowOf(graph, this.analysis.exits);
    const parts = graph.nodes.map((node, index) => this.partsOf(node, procedure.statements[index]));
    for (const vertex of procedure.formals) {
      const { kind, location } = vertex;
      if (!location) continue;
      if (kind === 'formal-in') parts[0].operations.push({ vertex, reads: [], writes: [{ location, strong: true }] });
      else parts[indexIn(graph, graph.exit)].operations.push({ vertex, reads: [location], writes: [] });
    }
    this.addControlEdges(procedure, flow, parts);
    addDataEdges(
      this.vertices,
      procedure,
      flow,
      parts.map(({ operations }) => operations),
    );
  }

  private addControlEdges(procedure: Procedure, flow: Digraph, parts: readonly Parts[]): void {
    const graph = this.graphOf(procedure);
    const { exits } = this.analysis;
    const outcome = procedure.formals.find(({ kind, location }) => kind === 'formal-out' && !location);
    for (const [index, controllers] of controlDependences(graph, flow).entries()) {
      const node = graph.nodes[index];
      const { observer, deciders } = parts[index];
      if (node.kind === 'exit' || node.kind === 'unwind') continue;
      for (const controller of controllers) {
        for (const decider of parts[indexIn(graph, controller)].deciders) {
          addEdge(decider, procedure.statements[index], 'control');
          if (observer) addEdge(decider, observer, 'control');
        }
      }
      for (const decider of deciders) {
        if (outcome && exits.leavesAbruptly(node)) addEdge(decider, outcome, 'control');
        if (node.onException?.kind !== 'catch' || !exits.raises(node)) continue;
        addEdge(decider, procedure.statements[indexIn(graph, node.onException)], 'data');
      }
    }
  }

  private partsOf(node: FlowNode, vertex: Vertex): Parts {
    const { reads, writes } = this.analysis.direct[node.id];
    const operations: Operation[] = [{ vertex, reads, writes: this.surviving(node, writes) }];
    const deciders = node.kind === 'call' ? this.addCall(node, vertex, operations) : [];
    if (deciders.length === 0) deciders.push(vertex);
    const accesses = this.observers.get(node);
    if (!accesses) return { operations, deciders };
    const observer = addVertex(this.vertices, 'observer', vertex.procedure, node);
    const isAfter = this.observation?.when === 'after';
    operations.splice(isAfter ? operations.length : 0, 0, { vertex: observer, ...accesses });
    // There is a value after a call only if the call returns.
    if (isAfter) for (const decider of deciders) if (decider !== vertex) addEdge(decider, observer, 'control');
    return { operations, deciders, observer };
  }

  /** A node that raises an exception has no effect, so the old values can survive its writes. */
  private surviving(node: FlowNode, writes: readonly Write[]): readonly Write[] {
    return this.analysis.exits.raisesItself(node) ? weakened(writes) : writes;
  }

  /** Adds the relay vertices of a call, and gives those that tell whether it returns. */
  private addCall(node: CallNode, call: Vertex, operations: Operation[]): Vertex[] {
    const { accesses, exits } = this.analysis;
    const faulty = node.call.args.filter((argument) => subexpressionsOf(argument).some(operationMayFault));
    if (faulty.length > 0) {
      const vertex = exits.raisesItself(node) ? call : this.addRelay('arguments', call);
      operations.push({ vertex, reads: faulty.flatMap((argument) => accesses.readsToFind(argument)), writes: [] });
    }
    const linkages = this.effects.modRef.linkagesOf(node);
    const relays = linkages.flatMap((linkage) => this.invoke(linkage, call));
    const isWeak = linkages.length > 1 || exits.raisesItself(node);
    const outcomes: Vertex[] = [];
    for (const relay of relays) if (relay.vertex.kind === 'actual-in') operations.push(relay);
    for (const relay of relays) {
      if (relay.vertex.kind === 'actual-in') continue;
      operations.push(isWeak ? { ...relay, writes: weakened(relay.writes) } : relay);
      if (!relay.vertex.location) outcomes.push(relay.vertex);
    }
    return outcomes;
  }

  private invoke(linkage: Linkage, call: Vertex): Operation[] {
    const { aliases } = this.effects;
    const isAliased = aliases.pairsAt(linkage, call.procedure.aliases).length > 0;
    const callee = this.procedureOf(linkage.callee, isAliased ? aliases.in(linkage.callee) : NO_ALIASES);
    const [entry] = callee.statements;
    const invocation: Invocation = { node: linkage.node, call, callee, actuals: [call] };
    call.procedure.invocations.push(invocation);
    callee.callers.push(invocation);
    addEdge(call, entry, 'control', undefined, invocation);
    return callee.formals.slice(1).map((formal) => {
      const { location } = formal;
      const vertex = this.addRelay(formal.kind === 'formal-in' ? 'actual-in' : 'actual-out', call, location);
      invocation.actuals.push(vertex);
      if (location && formal.kind === 'formal-in') {
        addEdge(vertex, formal, 'data', location, invocation);
        return { vertex, reads: linkage.sourcesOf(location), writes: [] };
      }
      addEdge(formal, vertex, location ? 'data' : 'control', location, invocation);
      return { vertex, reads: [], writes: location ? linkage.storageOf(location) : [] };
    });
  }

  private addRelay(kind: Vertex['kind'], call: Vertex, location?: Vertex['location']): Vertex {
    const vertex = addVertex(this.vertices, kind, call.procedure, call.node, location);
    addEdge(call, vertex, 'control');
    return vertex;
  }
}

function weakened(writes: readonly Write[]): Write[] {
  return writes.map(({ location }) => ({ location, strong: false }));
}
