/** Where the steps of a run went: by line, by routine, and by the calls that led there. */

import type { FlowNode, FlowProgram, Site } from '../language/flow/graph.ts';
import { stepNodesOf } from '../language/flow/structure.ts';
import type { Routine } from '../language/semantics/symbols.ts';
import { countingProbe, type Execution, type Probe } from '../runtime/execution.ts';

/** Each list has the most steps first. */
export interface Profile {
  readonly steps: number;
  readonly lines: readonly { readonly file: string; readonly line: number; readonly steps: number }[];
  /** `self` counts a routine's own steps, and `total` those of what it calls too. A recursive call adds to neither twice. */
  readonly routines: readonly {
    readonly name: string;
    readonly calls: number;
    readonly self: number;
    readonly total: number;
  }[];
}

/** The steps that were taken with these routines under way, the outermost first. */
export interface ProfileStack {
  readonly routines: readonly Routine[];
  readonly steps: number;
}

/**
 * A node of the calling context tree (Ammons, Ball and Larus, 1997). A routine that is already under way adds no level,
 * so the tree stays small however deep a recursion goes.
 */
interface CallingContext {
  /** The distinct routines under way, in the order that they were first entered. */
  readonly active: readonly Routine[];
  /** The one that is running. */
  readonly routine: Routine;
  /** By the id of a routine that is entered. Contexts with the same `active` share it. */
  readonly next: Map<number, CallingContext>;
  steps: number;
}

/** Give its `probes` to a run from time 0. */
export class Profiler {
  readonly probes: readonly Probe[];
  /** By node id: the arrivals at it. */
  private readonly counts: Float64Array;
  private readonly contexts: CallingContext[];
  /** By depth. */
  private readonly stack: CallingContext[];
  private running: CallingContext;
  private charged = 0;

  constructor(
    private readonly program: FlowProgram,
    private readonly execution: Pick<Execution, 'step' | 'depth'>,
  ) {
    const { routine } = program.main;
    this.counts = new Float64Array(program.nodes.length);
    this.running = { active: [routine], routine, next: new Map(), steps: 0 };
    this.contexts = [this.running];
    this.stack = [this.running];
    const called = program.graphs.filter((graph) => graph !== program.main);
    const far = program.nodes.flatMap((node) =>
      node.kind === 'jump' && node.target.routine !== node.routine ? [node.target] : [],
    );
    const noting = (nodes: readonly FlowNode[], note: (node: FlowNode) => void): Probe => ({
      kind: 'before',
      nodes,
      stops: (node) => {
        note(node);
        return false;
      },
    });
    this.probes = [
      countingProbe(stepNodesOf(program.sites), this.counts),
      noting(
        called.map(({ entry }) => entry),
        (node) => this.enter(node),
      ),
      noting(
        called.flatMap(({ exit, unwind }) => (unwind ? [exit, unwind] : [exit])),
        () => this.switchTo(this.stack[execution.depth - 1]),
      ),
      noting([program.shutdown, ...far], () => this.switchTo(this.stack[execution.depth])),
    ];
  }

  /** `pending` is the node at which the run has stopped, if the probes saw it arrive there. Its step has not begun. */
  stepsOf(site: Site, pending?: FlowNode): number {
    return stepNodesOf([site]).reduce(
      (sum, node) => sum + Math.max(this.counts[node.id] - Number(node === pending), 0),
      0,
    );
  }

  /** `steps` is the number of steps that the run has begun. */
  stacks(steps: number): ProfileStack[] {
    return this.contexts
      .map((context) => ({
        routines: context.active.at(-1) === context.routine ? context.active : [...context.active, context.routine],
        steps: context.steps + (context === this.running ? steps - this.charged : 0),
      }))
      .filter((stack) => stack.steps > 0);
  }

  /** `placeOf` gives the statement by whose line one of the running program is shown. */
  profile(steps: number, pending?: FlowNode, placeOf = (site: Site): Site => site): Profile {
    const { sites, graphs, main } = this.program;
    const lines = new Map<string, { file: string; line: number; steps: number }>();
    for (const site of sites) {
      const { span, line } = placeOf(site);
      const file = span.file.path;
      const row = lines.get(`${line}:${file}`) ?? { file, line, steps: 0 };
      row.steps += this.stepsOf(site, pending);
      lines.set(`${line}:${file}`, row);
    }
    const routines = graphs.map(({ routine, entry }) => {
      return { name: routine.name, calls: entry === main.entry ? 1 : this.counts[entry.id], self: 0, total: 0 };
    });
    for (const stack of this.stacks(steps)) {
      routines[stack.routines[stack.routines.length - 1].id].self += stack.steps;
      for (const { id } of new Set(stack.routines)) routines[id].total += stack.steps;
    }
    return {
      steps,
      lines: [...lines.values()].filter((row) => row.steps > 0).sort((a, b) => b.steps - a.steps || a.line - b.line),
      routines: routines.filter(({ calls }) => calls > 0).sort((a, b) => b.self - a.self || b.total - a.total),
    };
  }

  private enter({ id, routine }: FlowNode): void {
    const { depth } = this.execution;
    const caller = this.stack[depth - 1];
    this.counts[id]++;
    this.stack[depth] = caller.next.get(routine.id) ?? this.addContext(caller, routine);
    this.switchTo(this.stack[depth]);
  }

  private addContext(caller: CallingContext, routine: Routine): CallingContext {
    const context = caller.active.includes(routine)
      ? { active: caller.active, routine, next: caller.next, steps: 0 }
      : { active: [...caller.active, routine], routine, next: new Map(), steps: 0 };
    caller.next.set(routine.id, context);
    this.contexts.push(context);
    return context;
  }

  private switchTo(context: CallingContext): void {
    const { step } = this.execution;
    this.running.steps += step - this.charged;
    this.charged = step;
    this.running = context;
  }
}
