/** How breakpoints and predicates stop a run, and what the stop then is. */

import type { Violation } from '../analysis/predicates/monitor.ts';
import type { DynamicCriterion } from '../analysis/slice/dynamic/start.ts';
import type { Work } from '../base/work.ts';
import type { FlowNode } from '../language/flow/graph.ts';
import type { Execution, Failure, Hit, Position, Probe } from '../runtime/execution.ts';
import type { Direction } from '../runtime/recording/timeline.ts';
import { usersPlace } from '../runtime/user-frames.ts';
import type { StopReason } from './views/position.ts';

export interface Cause {
  readonly reason: StopReason;
  readonly message?: string;
  readonly exitCode?: number;
  readonly failure?: Failure;
  readonly violation?: Violation;
}

/** Two stops can share a time: first that after the statement which has run, then that before the next. */
export interface StopPoint extends Position, Cause {
  readonly after: boolean;
  /** The node whose statement is shown, and the depth at which it runs. */
  readonly node: FlowNode;
  readonly depth: number;
}

/** Its probe answers from the position alone, so it serves in both directions, and may be asked twice. */
export interface StopCondition {
  readonly probe: Probe;
  /** Asked at the stop that the probe caused. */
  cause(): Cause;
  /** Its stop is after this node's statement, whatever kind of probe it has. */
  readonly completed?: FlowNode;
  /** Told that a forward run with its probe has come to the present position. */
  reached?(): void;
}

export interface StopConditionSource {
  /** Catches up with the run, and gives what may stop it next. */
  stopConditions(direction: Direction): Work<StopCondition[]>;
}

/** Of several causes at one stop, the first here gives the reason. */
const PRECEDENCE: readonly StopReason[] = ['predicate', 'change', 'raise', 'breakpoint', 'step'];

export function stopsAfter({ probe, completed }: StopCondition): boolean {
  return probe.kind !== 'before' || completed !== undefined;
}

export function probesOf(conditions: readonly StopCondition[]): Probe[] {
  return conditions.map(({ probe }) => probe);
}

export function stopHere(execution: Execution, cause: Cause): StopPoint {
  const { time, step, node, depth } = execution;
  return { ...cause, time, step, ...usersPlace(execution, node, depth), after: false };
}

/** What a slice of a violated predicate starts from. */
export function criterionOfViolation({ time, depth, operands }: Violation, stop: StopPoint): DynamicCriterion {
  return { kind: 'values', time, depth, expressions: operands, completed: stop.after ? stop : undefined };
}

/** The stop that some hits make. Where they make two, the one that is met first in this direction. */
export function stopAtHits(
  execution: Execution,
  hits: readonly Hit[],
  conditions: readonly StopCondition[],
  direction: Direction,
): StopPoint {
  const met = hits.flatMap(({ probe, node }) =>
    conditions.filter((condition) => condition.probe === probe).map((condition) => ({ condition, node })),
  );
  const phases = met.map(({ condition }) => stopsAfter(condition));
  const after = direction === 'forward' ? phases.includes(true) : !phases.includes(false);
  const causes = met
    .filter((_, index) => phases[index] === after)
    .map((hit) => ({ ...hit, cause: hit.condition.cause() }))
    .sort((a, b) => PRECEDENCE.indexOf(a.cause.reason) - PRECEDENCE.indexOf(b.cause.reason));
  const [{ condition, node, cause }] = causes;
  const message = [...new Set(causes.flatMap((each) => each.cause.message ?? []))].join('\n') || undefined;
  const stop = stopHere(execution, { ...cause, message });
  return after ? { ...stop, after, ...writerOf(execution, condition.completed ?? node, condition.probe.kind) } : stop;
}

/** The node that has just had an effect. A call has entered its routine once it has set up parameters and locals. */
export function writerOf(
  execution: Execution,
  node: FlowNode,
  probe: Probe['kind'],
): Pick<StopPoint, 'node' | 'depth'> {
  const entered = probe === 'write' && node.kind === 'call';
  const call = node.kind === 'entry' ? execution.frame(execution.depth).call : undefined;
  if (call) return usersPlace(execution, call, execution.depth - 1);
  if (node.kind === 'exit') return usersPlace(execution, execution.node, execution.depth);
  return usersPlace(execution, node, execution.depth - (entered ? 1 : 0));
}
