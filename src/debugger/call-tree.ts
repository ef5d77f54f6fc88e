/** The tree of calls, found by replaying. It is loaded a few levels and a page at a time, so any run is short enough. */

import type { Work } from '../base/work.ts';
import type { FlowNode } from '../language/flow/graph.ts';
import type { Routine, Variable } from '../language/semantics/symbols.ts';
import type { Probe } from '../runtime/execution.ts';
import { writtenParameters } from './calls.ts';
import type { Expressions } from './expressions.ts';
import { briefPointer } from './heap/nodes.ts';
import { orProblem } from './problem.ts';
import { freshnessOfVariable } from './slicing/freshness.ts';
import type { Target } from './target.ts';
import { typedValueOfVariable } from './typed-value.ts';
import type { CallNode, CallsRequest, CallView } from './views/pictures.ts';

const MOST_LISTED = 100_000;
const PRINT_ROOM = 200;
const BRIEF_ROOM = 16;

type OpenCall = { -readonly [Key in keyof CallNode]: CallNode[Key] };

interface Scan extends CallsRequest {
  readonly to: number;
  /** It stops once there are too many calls, without waiting for the results of those that it has. */
  readonly givesUp?: boolean;
  format(variable: Variable): string;
}

function isUsers({ kind, span }: Routine): boolean {
  return (kind === 'procedure' || kind === 'function') && !span.file.isLibrary;
}

export class CallTree {
  constructor(
    private readonly target: Target,
    private readonly expressions: Expressions,
  ) {}

  /** All the calls made up to this position, in the order made. `more` says that there were too many to list. */
  *list(): Work<{ calls: CallView[]; more: boolean }> {
    const format = (variable: Variable): string => this.format(variable, false);
    const { calls, more } = yield* this.scan({
      levels: Infinity,
      count: MOST_LISTED,
      to: this.target.execution.time,
      format,
    });
    return { calls: calls.map(({ from, to, stackDepth, mayHaveCalls, ...call }) => call), more };
  }

  /** Some of the calls in all that has been recorded, with their values in short. */
  page(request: CallsRequest): Work<{ calls: CallNode[]; more: boolean }> {
    const format = (variable: Variable): string => this.format(variable, true);
    const to = request.parent?.to ?? this.target.timeline.frontier.time;
    return this.scan({ ...request, to, format, givesUp: request.levels > 1 });
  }

  private format(variable: Variable, brief: boolean): string {
    const { target, expressions } = this;
    const { execution } = target;
    const text = (): string => {
      if (freshnessOfVariable(target, variable, execution.depth) !== 'fresh') return '?';
      const value = typedValueOfVariable(execution, variable, execution.depth);
      return brief
        ? (briefPointer(execution.inspector, target.mainFile.encoding, value) ?? expressions.format(value, BRIEF_ROOM))
        : expressions.format(value, PRINT_ROOM);
    };
    return orProblem(text, () => '?');
  }

  private *scan({
    parent,
    after,
    levels,
    count,
    to,
    givesUp,
    format,
  }: Scan): Work<{ calls: CallNode[]; more: boolean }> {
    const { timeline, execution, run } = this.target;
    const graphs = run.program.graphs.filter(({ routine }) => isUsers(routine));
    const callers = new Set(
      graphs.flatMap(({ nodes, routine }) => (nodes.some(({ kind }) => kind === 'call') ? routine : [])),
    );
    const calls: OpenCall[] = [];
    /** The calls under way below the parent, with their depths on the stack. Those that are not listed have no `call`. */
    const open: { readonly stackDepth: number; readonly call?: OpenCall }[] = [];
    let more = false;

    const close = (stackDepth: number, state: CallView['state']): void => {
      while (open.length > 0 && open[open.length - 1].stackDepth >= stackDepth) {
        const { call } = open.pop() as (typeof open)[number];
        if (call) Object.assign(call, { state, to: execution.time, steps: execution.step - call.step });
      }
    };
    const enter = (node: FlowNode): void => {
      const { time, step, depth: stackDepth } = execution;
      close(stackDepth, 'abandoned');
      const isWanted = open.length < levels;
      more ||= isWanted && calls.length >= count;
      if (!isWanted || more) return void open.push({ stackDepth });
      const call: OpenCall = {
        routine: this.target.routineOf(node).name,
        arguments: writtenParameters(node.routine).map(format),
        result: undefined,
        step,
        depth: (parent?.depth ?? 0) + open.length + 1,
        steps: 0,
        state: 'under way',
        from: time,
        to,
        stackDepth,
        mayHaveCalls: callers.has(node.routine),
      };
      calls.push(call);
      open.push({ stackDepth, call });
    };
    const leave = ({ kind, routine }: FlowNode): void => {
      close(execution.depth + 1, 'abandoned');
      const last = open.at(-1);
      if (last?.call && last.stackDepth === execution.depth && kind === 'exit' && routine.result)
        last.call.result = format(routine.result);
      close(execution.depth, kind === 'exit' ? 'returned' : 'abandoned');
    };
    const stops = (node: FlowNode): boolean => {
      if (node.kind === 'entry') enter(node);
      else if (node.kind === 'exit' || node.kind === 'unwind') leave(node);
      // A jump or a halt ends the calls that are deeper than where it goes.
      else close(execution.depth + 1, 'abandoned');
      return more && (givesUp === true || open[0]?.call === undefined);
    };

    const landings = run.program.nodes.flatMap((node) =>
      node.kind === 'jump' && node.target.routine !== node.routine ? node.target : [],
    );
    const nodes = [
      ...graphs.flatMap(({ entry, exit, unwind }) => [entry, exit, ...(unwind ? [unwind] : [])]),
      ...landings,
      run.program.shutdown,
    ];
    // The user's routines may be called from the library's, at any depth below them.
    const isDirect = run.program.graphs.every(({ routine }) => routine.kind === 'program' || isUsers(routine));
    const maxDepth = isDirect && levels < Infinity ? (parent?.stackDepth ?? 0) + levels : undefined;
    const probe: Probe = { kind: 'before', nodes: [...new Set(nodes)], maxDepth, stops };
    const from = after ? after.to - Number(after.state === 'abandoned') : (parent?.from ?? 0);
    if (from < to) yield* timeline.scan({ from, to }, [probe]);
    const lastStep =
      to === execution.time ? execution.step : parent ? parent.step + parent.steps : timeline.frontier.step;
    for (const { call } of open) if (call) call.steps = lastStep - call.step;
    return { calls, more };
  }
}
