/** The recorded run that a diagnosis is about, and places in it. */

import type { Work } from '../base/work.ts';
import type { FlowNode, FlowProgram, Site } from '../language/flow/graph.ts';
import { isStep } from '../language/flow/location.ts';
import { stepNodesOf } from '../language/flow/structure.ts';
import type { Expression } from '../language/semantics/expression.ts';
import { Fault, orFault } from '../language/values/fault.ts';
import type { Position } from '../runtime/execution.ts';
import { formatValue } from '../runtime/format-value.ts';
import type { ProgramIo } from '../runtime/io/program-io.ts';
import type { Timeline } from '../runtime/recording/timeline.ts';
import { isInLibrary, usersPlace } from '../runtime/user-frames.ts';

export interface RecordedRun {
  readonly program: FlowProgram;
  readonly timeline: Timeline;
  readonly io: ProgramIo;
}

/** One execution of a statement. Its position is where it began, which may be long before its node ran. */
export interface Moment extends Position {
  readonly node: FlowNode;
  /** When `node` ran. */
  readonly nodeTime: number;
  readonly depth: number;
}

/** Goes to the last time before this one, and after `from`, that one of the nodes was about to run and `accepts`. */
export function* goBackTo(
  { timeline }: RecordedRun,
  nodes: readonly FlowNode[],
  accepts: (node: FlowNode) => boolean = () => true,
  from = 0,
): Work<boolean> {
  return nodes.length > 0 && (yield* timeline.backTo(nodes, accepts, Math.max(from, 0)));
}

/** The statement that the node at a time belongs to. It leaves the run where it was. */
export function* momentAt(run: RecordedRun, nodeTime: number): Work<Moment> {
  const { timeline } = run;
  const { execution } = timeline;
  const { node, depth, time, step } = execution;
  if (time === nodeTime && !isInLibrary(node) && (node.beginsStep || !node.site))
    return { node, nodeTime, depth, time, step };
  function* find(): Work<Moment> {
    yield* timeline.seek({ time: nodeTime });
    const { node, depth } = usersPlace(execution, execution.node, execution.depth);
    const { activation } = execution.frame(depth);
    // Inside the library, the user's call has already begun, so the search for its beginning cannot be left out.
    if (node.site && isStep(node.site) && (!node.beginsStep || depth < execution.depth)) {
      yield* goBackTo(run, stepNodesOf([node.site]), () => execution.depth === depth, activation);
    }
    return { node, nodeTime, depth, time: execution.time, step: execution.step };
  }
  return yield* timeline.excursion(find());
}

/** What an expression is at the present position, unless it faults. */
export function formatExpressionValue(
  { timeline: { execution } }: RecordedRun,
  expression: Expression,
  depth?: number,
): string | undefined {
  const { type, span } = expression;
  const text = orFault(() =>
    execution.evaluator(expression).inspect((value) => formatValue(execution.inspector, value, type, span.file), depth),
  );
  return text instanceof Fault ? undefined : text;
}

/** Such as `line 4`, or `lines 4, 7 and 9`. */
export function linesText(sites: readonly Site[]): string {
  const lines = [...new Set(sites.map(({ line }) => line))].sort((a, b) => a - b);
  return lines.length === 1 ? `line ${lines[0]}` : `lines ${lines.slice(0, -1).join(', ')} and ${lines.at(-1)}`;
}
