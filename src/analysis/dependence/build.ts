/** Builds the system dependence graph: finds the procedures that there are, and has each connected. */

import { complete, type Work } from '../../base/work.ts';
import type { FlowNode, FlowProgram } from '../../language/flow/graph.ts';
import type { Routine } from '../../language/semantics/symbols.ts';
import type { Accesses } from './accesses.ts';
import { type AliasRelation, NO_ALIASES } from './aliases.ts';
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

/** The graph without an observation is built once for a program. */
export function* buildGraph(program: FlowProgram, observation?: Observation): Work<DependenceGraph> {
  const known = observation ? undefined : graphs.get(program);
  if (known) return known;
  const analysis = yield* findAnalysis(program);
  const observers = observation ? observersOf(analysis, observation) : new Map<FlowNode, Accesses>();
  const extra = [...observers].map(([node, accesses]) => ({ node, accesses }));
  const effects = yield* analysis.findSideEffects(extra);
  const graph = yield* new Builder(analysis, effects, observers, observation?.when === 'after').build();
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
  private reachable = true;

  constructor(
    private readonly analysis: ProgramAnalysis,
    readonly effects: SideEffects,
    readonly observers: ReadonlyMap<FlowNode, Accesses>,
    readonly observesAfter: boolean,
  ) {
    this.graph = new DependenceGraph(analysis, roughSizeOf(analysis, effects));
  }

  *build(): Work<DependenceGraph> {
    const { graph } = this;
    const { main, routines } = this.analysis.program.checked;
    let connected = 0;
    for (const routine of [main, ...routines]) {
      if (graph.proceduresOf(routine).length === 0) this.procedureOf(routine, NO_ALIASES);
      while (connected < graph.procedures.length) yield* this.connect(graph.procedures[connected++]);
      this.reachable = false;
    }
    return graph;
  }

  calleeOf(linkage: Linkage, caller: Procedure): Procedure {
    const { aliases } = this.effects;
    const isAliased = aliases.pairsAt(linkage, caller.aliases).length > 0;
    return this.procedureOf(linkage.callee, isAliased ? aliases.in(linkage.callee) : NO_ALIASES);
  }

  private *connect(procedure: Procedure): Work<void> {
    const { routine } = procedure;
    const { program, exits } = this.analysis;
    const shape = this.shapes.get(routine) ?? (yield* shapeOf(program.graphs[routine.id], exits));
    if (this.effects.aliases.in(routine) !== NO_ALIASES) this.shapes.set(routine, shape);
    yield* new Connector(this, procedure, shape).connect();
    yield;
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
      formals: known.at(0)?.formals ?? this.formalsOf(routine),
      start: NONE,
      end: NONE,
      invocations: [],
      callers: [],
    };
    graph.addProcedure(procedure);
    return procedure;
  }

  private formalsOf(routine: Routine): Formal[] {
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
