/** Builds the system dependence graph: finds the procedures that there are, and has each connected. */

import { complete, type Work } from '../../base/work.ts';
import type { CallNode, FlowNode, FlowProgram } from '../../language/flow/graph.ts';
import type { Routine } from '../../language/semantics/symbols.ts';
import type { Accesses } from './accesses.ts';
import { type AliasRelation, haveSameAliases, NO_ALIASES } from './aliases.ts';
import { findAnalysis, type ProgramAnalysis, type SideEffects } from './analysis.ts';
import { Connector, type ProgramLinkage } from './connect.ts';
import { DependenceGraph, type Formal, Kind, type Procedure } from './graph.ts';
import type { Linkage } from './linkage.ts';
import type { Location } from './memory/locations.ts';
import { isInput } from './mod-ref.ts';
import { type Observation, observersOf } from './observation.ts';
import { type Shape, shapeOf } from './shape.ts';
import { NONE } from './tables.ts';

const graphs = new WeakMap<FlowProgram, DependenceGraph>();

/** A finished graph, with what it was built from. */
type Built = Pick<ProgramLinkage, 'graph' | 'effects' | 'observers'>;

/** By the locations, which a program shares with its grafts, the latest graph. The next copies from it what it can. */
const latest = new WeakMap<readonly Location[], Built>();

/** The graph without an observation is built once for a program. */
export function* buildGraph(program: FlowProgram, observation?: Observation): Work<DependenceGraph> {
  const known = observation ? undefined : graphs.get(program);
  if (known) return known;
  const analysis = yield* findAnalysis(program);
  const observers = observation ? observersOf(analysis, observation) : new Map<FlowNode, Accesses>();
  const extra = [...observers].map(([node, accesses]) => ({ node, accesses }));
  const effects = yield* analysis.findSideEffects(extra);
  const { locations } = analysis.memory;
  const builder = new Builder(analysis, effects, observers, observation?.when === 'after', latest.get(locations));
  const graph = yield* builder.build();
  latest.set(locations, { graph, effects, observers });
  if (!observation) graphs.set(program, graph);
  return graph;
}

export function dependenceGraphOf(program: FlowProgram): DependenceGraph {
  return complete(buildGraph(program));
}

/** A generous guess, so that the graph's tables seldom have to grow. */
function roughSizeOf({ program, calls }: ProgramAnalysis, { modRef }: SideEffects): number {
  let size = program.nodes.length;
  for (const routine of program.checked.routines) {
    const { used, modified } = modRef.of(routine);
    size += (used.size + modified.size) * (1 + calls.callersOf(routine).length);
  }
  return 3 * size;
}

interface Sides {
  readonly input: Formal;
  readonly output: Formal;
}

class Builder implements ProgramLinkage {
  readonly graph: DependenceGraph;
  /** Both procedures of a routine have the same. */
  private readonly shapes = new Map<Routine, Shape>();
  /** By location id. Many routines share those of a global. */
  private readonly sides: Sides[] = [];
  /** By routine id. */
  private readonly formals: (readonly Formal[])[] = [];
  private reachable = true;

  constructor(
    private readonly analysis: ProgramAnalysis,
    readonly effects: SideEffects,
    readonly observers: ReadonlyMap<FlowNode, Accesses>,
    readonly observesAfter: boolean,
    private readonly earlier: Built | undefined,
  ) {
    this.graph = new DependenceGraph(analysis, roughSizeOf(analysis, effects));
  }

  *build(): Work<DependenceGraph> {
    const { graph } = this;
    const { main, routines } = this.analysis.program.checked;
    let connected = 0;
    for (const routine of [main, ...routines]) {
      if (graph.proceduresOf(routine).length === 0) this.procedureOf(routine, NO_ALIASES);
      while (connected < graph.procedures.length) yield* this.add(graph.procedures[connected++]);
      this.reachable = false;
    }
    return graph;
  }

  calleeOf(linkage: Linkage, caller: Procedure): Procedure {
    const { aliases } = this.effects;
    const isAliased = aliases.pairsAt(linkage, caller.aliases).length > 0;
    return this.procedureOf(linkage.callee, isAliased ? aliases.in(linkage.callee) : NO_ALIASES);
  }

  private *add(procedure: Procedure): Work<void> {
    const { graph, earlier } = this;
    const twin = earlier && this.twinOf(procedure, earlier);
    graph.begin(procedure);
    if (twin) this.copy(procedure, earlier.graph, twin);
    else yield* this.connect(procedure);
    procedure.end = graph.size;
    yield;
  }

  /** The procedure of the earlier graph that has the same vertices and edges, if one is sure to. */
  private twinOf(
    { routine, aliases, formals }: Procedure,
    { graph, effects, observers }: Built,
  ): Procedure | undefined {
    const { calls } = this.analysis;
    if (
      this.isEdited(routine, graph) ||
      [...this.observers.keys(), ...observers.keys()].some((node) => node.routine === routine)
    )
      return undefined;
    const twin = graph
      .proceduresOf(routine)
      .find((it) => it.formals === formals && haveSameAliases(it.aliases, aliases));
    const isLinkedAlike = (call: CallNode): boolean =>
      this.effects.modRef.linkagesOf(call) === effects.modRef.linkagesOf(call);
    const hasSameCallees = twin?.invocations.every(({ callee }) => callee.formals === this.formalsOf(callee.routine));
    return hasSameCallees && calls.callsIn(routine).every(isLinkedAlike) ? twin : undefined;
  }

  private copy(caller: Procedure, source: DependenceGraph, twin: Procedure): void {
    const shift = caller.start - twin.start;
    this.graph.copy(caller, source, twin);
    for (const { node, call, callee: old, firstActual } of twin.invocations) {
      const aliases = old.aliases === NO_ALIASES ? NO_ALIASES : this.effects.aliases.in(old.routine);
      const callee = this.procedureOf(old.routine, aliases);
      this.graph.addInvocation({ node, caller, call: call + shift, callee, firstActual: firstActual + shift });
    }
  }

  private *connect(procedure: Procedure): Work<void> {
    const { routine } = procedure;
    const { program, exits } = this.analysis;
    const shape = this.shapes.get(routine) ?? (yield* shapeOf(program.graphs[routine.id], exits));
    if (this.effects.aliases.in(routine) !== NO_ALIASES) this.shapes.set(routine, shape);
    yield* new Connector(this, procedure, shape).connect();
  }

  /** A new procedure gets its vertices later, so that calls cause no recursion. */
  private procedureOf(routine: Routine, aliases: AliasRelation): Procedure {
    const { graph, reachable } = this;
    const known = graph.proceduresOf(routine);
    const found = known.find((procedure) => procedure.aliases === aliases);
    if (found) return found;
    const procedure: Procedure = {
      id: graph.procedures.length,
      routine,
      aliases,
      reachable,
      formals: this.formalsOf(routine),
      start: NONE,
      end: NONE,
      version: Symbol(),
      invocations: [],
      callers: [],
    };
    graph.addProcedure(procedure);
    return procedure;
  }

  /** If they are as in the earlier graph, they are the same array. */
  private formalsOf(routine: Routine): readonly Formal[] {
    this.formals[routine.id] ??= this.earlier ? this.reviseFormals(routine, this.earlier) : this.findFormals(routine);
    return this.formals[routine.id];
  }

  private reviseFormals(routine: Routine, { graph, effects }: Built): readonly Formal[] {
    const old = graph.proceduresOf(routine)[0].formals;
    if (!this.isEdited(routine, graph) && this.effects.modRef.of(routine) === effects.modRef.of(routine)) return old;
    const found = this.findFormals(routine);
    const isSame = (it: Formal, at: number): boolean =>
      it.kind === found[at].kind && it.location === found[at].location;
    return old.length === found.length && old.every(isSame) ? old : found;
  }

  private isEdited({ id }: Routine, since: DependenceGraph): boolean {
    return this.analysis.program.graphs[id] !== since.analysis.program.graphs[id];
  }

  private findFormals(routine: Routine): Formal[] {
    const formals: Formal[] = [{ kind: Kind.entry, location: undefined }];
    if (routine.kind === 'program') return formals;
    const { program, exits } = this.analysis;
    const { modified, used } = this.effects.modRef.of(routine);
    used.forEach((location) => {
      formals.push(this.sidesOf(location).input);
    });
    modified.forEach((location) => {
      if (!used.has(location) && isInput(routine, location)) formals.push(this.sidesOf(location).input);
    });
    modified.forEach((location) => {
      formals.push(this.sidesOf(location).output);
    });
    const mayNotReturn = program.graphs[routine.id].nodes.some((node) => exits.leavesAbruptly(node));
    if (mayNotReturn) formals.push({ kind: Kind.formalOut, location: undefined });
    return formals;
  }

  private sidesOf(location: Location): Sides {
    this.sides[location.id] ??= {
      input: { kind: Kind.formalIn, location },
      output: { kind: Kind.formalOut, location },
    };
    return this.sides[location.id];
  }
}
