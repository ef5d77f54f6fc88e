/**
 * Interval analysis, after Cousot and Cousot, "Static Determination of Dynamic Properties of Programs" (1976): what
 * holds on every run, and so which run-time checks can never fail.
 *
 *   i := 1; while i <= 100 do begin a[i] := 0; i := i + 1 end        i is in 1..100 at a[i], and 101 after the loop
 *
 * It leaves out the values of reals and sets. It takes
 * for granted that a write through a pointer stays inside the variable or the block that the pointer was made from.
 */

import type { Work } from '../../base/work.ts';
import type { FlowNode, FlowProgram, Site } from '../../language/flow/graph.ts';
import { copiesOf } from '../../language/flow/location.ts';
import { structureOf } from '../../language/flow/structure.ts';
import type { Routine, Variable } from '../../language/semantics/symbols.ts';
import { isOrdinal } from '../../language/types/types.ts';
import { cellsOf } from '../dependence/memory/cells.ts';
import { findPointsTo } from '../dependence/memory/memory.ts';
import { type Check, CheckTally } from './checks.ts';
import { type Context, intervalOf, UNREACHABLE } from './domain/context.ts';
import { EMPTY, type Interval, join } from './domain/interval.ts';
import { ProgramEquations } from './equations.ts';
import { Activation } from './model/activation.ts';
import { HeapFields } from './model/heap-cells.ts';
import { Layout, rangeOf } from './model/layout.ts';
import { sharedRoutines } from './model/sharing.ts';
import { type Copy, copyOf, Supergraph, type Vertex } from './model/supergraph.ts';
import { untrackedVariables } from './model/untracked.ts';
import { Solver, type Visit } from './solver/solve.ts';
import { Evaluator } from './transfer/evaluator.ts';
import { interpret } from './transfer/nodes.ts';

export interface Budget {
  /** How many nodes all the copies of routines may have. */
  readonly nodes: number;
  /** How many times each may be visited, on average, before loops are widened in haste. */
  readonly visitsForANode: number;
}

export interface AnalysisOptions {
  readonly budget?: Budget;
  readonly onVisit?: (vertex: Vertex, visit: Visit<Context>) => void;
}

/** The context before one copy of a node. */
interface Arrival {
  readonly copy: Copy;
  readonly context: Context;
}

const NODES_IN_A_QUANTUM = 32;
/** A small program gets the copies, and the visits, of one with this many more nodes. */
const SPARE_NODES = 2000;

/** It yields every few milliseconds. */
export function* analyzeIntervals(
  program: FlowProgram,
  { budget = { nodes: SPARE_NODES + 1.5 * program.nodes.length, visitsForANode: 20 }, onVisit }: AnalysisOptions = {},
): Work<IntervalAnalysis> {
  const calls = structureOf(program).calls;
  const shared = sharedRoutines(program, calls, budget.nodes);
  yield;
  const untracked = untrackedVariables(program, calls, shared);
  yield;
  const pointsTo = yield* findPointsTo(program);
  const layout = new Layout(program, untracked, new HeapFields(program, pointsTo, untracked));
  yield;
  const supergraph = new Supergraph(program, calls, layout, shared, pointsTo);
  yield* supergraph.build();
  const { vertices } = supergraph;
  const equations = new ProgramEquations(program, supergraph);
  yield;
  const solver = new Solver(equations.domain, equations, {
    budget: budget.visitsForANode * (vertices.length + SPARE_NODES),
    onVisit: onVisit && ((visit) => onVisit(vertices[visit.vertex], visit)),
  });
  const { states } = solver;
  const { regions } = supergraph;
  yield* solver.solve(regions.flatMap((region) => region.vertices));
  for (const region of regions) {
    if (solver.isOverBudget) break;
    equations.narrowEntries(region, states);
    yield* solver.solveAgain(region.vertices);
  }

  const arrivals = program.nodes.map((): Arrival[] => []);
  for (const [id, vertex] of vertices.entries()) {
    if (vertex.kind !== 'node' || !states[id].reachable) continue;
    arrivals[vertex.node.id].push({ copy: vertex.copy, context: states[id] });
  }
  const checks = yield* judge(program, layout, arrivals);
  return new IntervalAnalysis(program, arrivals, checks, limitationsOf(shared, solver.isOverBudget));
}

/** Goes through each node once more, in its final contexts. One that has none still has its checks listed. */
function* judge(program: FlowProgram, layout: Layout, arrivals: readonly Arrival[][]): Work<Check[]> {
  const tally = new CheckTally();
  let visits = 0;
  for (const graph of program.graphs) {
    const never: Arrival = { copy: copyOf(new Activation(layout, graph), false), context: UNREACHABLE };
    for (const node of graph.nodes) {
      for (const { copy, context } of arrivals[node.id].length > 0 ? arrivals[node.id] : [never]) {
        const observe = tally.observerOf(node, copy.isGuarded || node.onException?.kind === 'catch');
        interpret(new Evaluator(copy, context, { observe }), node);
        if (++visits % NODES_IN_A_QUANTUM === 0) yield;
      }
    }
  }
  const checks: Check[] = [];
  for (const check of tally.checks()) if (checks.push(check) % NODES_IN_A_QUANTUM === 0) yield;
  const { files } = program.checked;
  return checks.sort(({ span: a }, { span: b }) => files.indexOf(a.file) - files.indexOf(b.file) || a.start - b.start);
}

function limitationsOf(shared: ReadonlySet<Routine>, isOverBudget: boolean): string[] {
  const names = [...shared].filter(({ span }) => !span.file.isLibrary).map(({ name }) => name);
  const listed = names.length > 3 ? `${names.slice(0, 3).join(', ')} and ${names.length - 3} more` : names.join(', ');
  return [
    ...(names.length > 0 ? [`the calls of ${listed} are judged together, and not one by one`] : []),
    ...(isOverBudget ? ['the loops took too long to settle, so some intervals are wider than they need be'] : []),
  ];
}

export class IntervalAnalysis {
  private readonly bySite = new Map<Site, Check[]>();

  /** `checks` are in source order. `limitations` says where a work budget cost precision. */
  constructor(
    private readonly program: FlowProgram,
    private readonly arrivals: readonly (readonly Arrival[])[],
    readonly checks: readonly Check[],
    readonly limitations: readonly string[],
  ) {
    for (const check of checks) this.bySite.set(check.site, [...this.checksAt(check.site), check]);
  }

  checksAt(site: Site): readonly Check[] {
    return this.bySite.get(site) ?? [];
  }

  /** False only if no run gets there. */
  isReachable(site: Site): boolean {
    return this.withCopies(site).some(({ nodes }) => nodes.some((node) => this.reaches(node)));
  }

  /** A statement of a generic is one site in each specialisation. */
  private withCopies(site: Site): Site[] {
    return [site, ...copiesOf(this.program, site)];
  }

  reaches(node: FlowNode): boolean {
    return this.arrivals[node.id].length > 0;
  }

  /** An ordinal variable's values on entry to a statement that can be reached. */
  intervalAt(site: Site, variable: Variable): Interval | undefined {
    return isOrdinal(variable.type) && this.isReachable(site) ? this.partsAt(site, variable)[0] : undefined;
  }

  /** The interval of each of the `cellsOf` a variable's type, on entry to a statement. */
  partsAt(site: Site, variable: Variable): Interval[] {
    const arrivals = this.withCopies(site).flatMap(({ nodes, statement }) => {
      const isOwn = statement === site.statement || !variable.owner;
      const twin = isOwn ? variable : statement.scope.visibleVariables().find(({ name }) => name === variable.name);
      const entries = nodes.filter((node, index) => node.beginsStep || index === 0);
      return entries.flatMap(({ id }) => this.arrivals[id]).map((arrival) => ({ ...arrival, twin }));
    });
    return cellsOf(variable.type).map(({ type }, index) => {
      const valueIn = ({ copy, context, twin }: (typeof arrivals)[number]): Interval => {
        if (twin?.type !== variable.type) return rangeOf(type);
        const { kind, cells } = copy.activation.locateVariable(twin);
        return kind === 'exact' || kind === 'element' ? intervalOf(context, cells[index]) : rangeOf(type);
      };
      return arrivals.map(valueIn).reduce(join, EMPTY);
    });
  }
}
