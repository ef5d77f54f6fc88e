/** From a checked program to its flow graph. */

import type { CheckedProgram, Label, Routine, Variable } from '../semantics/symbols.ts';
import { passConstByAddress } from './const-parameters.ts';
import type { FlowNode, FlowProgram, RoutineGraph } from './graph.ts';
import { GraphBuilder, JumpTarget, type Tables } from './lowering/builder.ts';
import type { Lowering } from './lowering/context.ts';
import { ReferenceCounter } from './lowering/counting.ts';
import { Hoister } from './lowering/hoist.ts';
import { eachStatic, lowerWithLifetimes } from './lowering/lifetimes.ts';
import { lowerStatement } from './lowering/statements.ts';
import { callOf } from './lowering/synthesis.ts';

/** What the lowering of one routine needs to know of the others. */
interface Whole {
  readonly checked: CheckedProgram;
  readonly tables: Tables;
  readonly labels: Map<Label, JumpTarget>;
  /** The routines that have others nested in them. */
  readonly parents: ReadonlySet<Routine | undefined>;
  /** By routine id. */
  readonly frames: readonly Variable[][];
}

export function lower(checked: CheckedProgram): FlowProgram {
  const tables: Tables = { nodes: [], sites: [], variables: [...checked.variables] };
  const frames = checked.routines.map((): Variable[] => []);
  for (const variable of checked.variables) if (variable.owner) frames[variable.owner.id].push(variable);
  const parents = new Set(checked.routines.map(({ parent }) => parent));
  const whole: Whole = { checked, tables, labels: new Map(), parents, frames };
  const lowered = checked.routines.map((routine) => lowerRoutine(routine, whole));
  const { graph: main, afterBody: shutdown } = lowered[checked.main.id];
  const program = { checked, graphs: lowered.map(({ graph }) => graph), main, shutdown, ...tables };
  passConstByAddress(program);
  return program;
}

function lowerRoutine(routine: Routine, whole: Whole): { graph: RoutineGraph; afterBody: FlowNode } {
  const { checked } = whole;
  const isMain = routine === checked.main;
  const builder = new GraphBuilder(routine, whole.tables, checked.objects.root);
  const [returning, unwinding] = [new JumpTarget(), new JumpTarget()];
  if (checked.exceptions !== 'none') builder.handler = unwinding;

  const entry = builder.add('entry', {});
  const lowering = loweringOf(builder, whole);
  if (isMain) eachStatic(lowering, 'initialize');
  if (isMain) callEach(builder, checked.initializations);
  lowerWithLifetimes(lowering, whole.frames[routine.id], () => {
    lowering.lower([checked.bodies[routine.id]], { exits: { exit: returning } });
    builder.place(returning);
    builder.beginPlumbing(routine.end);
  });
  const shutdown = isMain ? builder.add('skip', {}) : undefined;
  if (isMain) callEach(builder, checked.finalizations);
  if (isMain) eachStatic(lowering, 'finalize');
  const exit = builder.add('exit', {});
  builder.place(unwinding);
  const unwind = builder.handler && builder.add('unwind', {});

  const { nodes, sites, temporaries } = builder;
  const frame = [...whole.frames[routine.id], ...temporaries];
  return { graph: { routine, entry, exit, unwind, nodes, sites, frame }, afterBody: shutdown ?? exit };
}

function loweringOf(graph: GraphBuilder, { checked, labels, parents }: Whole): Lowering {
  const isPrivate = ({ owner, byReference, role }: Variable): boolean =>
    owner === graph.routine && !byReference && (role === 'temporary' || !parents.has(owner));
  const counter = new ReferenceCounter(graph, checked);
  const lowering: Lowering = {
    graph,
    hoister: new Hoister(graph, isPrivate, counter, checked.objects),
    counter,
    checked,
    targetOf(label) {
      const target = labels.get(label) ?? new JumpTarget();
      labels.set(label, target);
      return target;
    },
    lower(statements, around) {
      for (const statement of statements) {
        const unfinished = graph.unfinishedCount;
        counter.beginStatement();
        lowerStatement(lowering, statement, around);
        graph.endSites(unfinished);
      }
    },
  };
  return lowering;
}

function callEach(graph: GraphBuilder, routines: readonly Routine[]): void {
  for (const routine of routines) graph.add('call', { call: callOf(routine, [], routine.span) });
}
