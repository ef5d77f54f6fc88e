/** A breakpoint as it acts on one run: its probes, its condition, its count of hits and its log message. */

import { UsageError } from '../../base/errors.ts';
import type { Work } from '../../base/work.ts';
import type { FlowNode } from '../../language/flow/graph.ts';
import type { Expression } from '../../language/semantics/expression.ts';
import { BOOLEAN } from '../../language/types/standard-types.ts';
import type { Evaluator, Probe } from '../../runtime/execution.ts';
import type { Direction } from '../../runtime/recording/timeline.ts';
import type { Expressions } from '../expressions.ts';
import { describeProblem, orProblem } from '../problem.ts';
import { type EvaluationScope, evaluationScopeAt, type Stack } from '../stack.ts';
import type { Cause, StopCondition } from '../stop-condition.ts';
import { Storage } from '../storage.ts';
import type { Target } from '../target.ts';
import type { SourceLine, TimelineMark } from '../views/position.ts';
import { breakpointSpanAt, nodesBefore } from './lines.ts';
import { Raises } from './raises.ts';
import type { BreakpointRecord } from './record.ts';
import { firstStepOf, graphsNamed, unknownRoutine } from './routines.ts';

export interface BreakpointEnvironment {
  readonly target: Target;
  readonly stack: Stack;
  readonly expressions: Expressions;
  log(message: string): void;
}

/** It is sound, but its statement does not run in the residual program or the slice that is running. */
export class Inactive extends UsageError {}

const MAX_MARKS = 500;
const INTERPOLATION = /\{([^{}]+)\}/g;

export class ArmedBreakpoint {
  /** The times at which it has stopped the run or logged, as far as they fit on a timeline, and how many there are. */
  readonly marks = new Map<number, TimelineMark>();
  hits = 0;
  private lastHit = -1;
  /** For `fromHit`: the hits up to a time, and the time of the first that counts. */
  private tally = { time: 0, hits: 0, threshold: Infinity };
  private readonly conditions: { readonly checked: Expression; readonly evaluator: Evaluator }[] = [];
  private readonly probesOf: (stops: (node: FlowNode) => boolean) => Probe[];
  private readonly raises?: Raises;
  /** For a change: what is watched, and from where its condition and message are seen. */
  private readonly watched?: { readonly cell: Storage; readonly seenFrom: EvaluationScope };

  /** Throws if the breakpoint cannot act on this run. */
  constructor(
    private readonly record: BreakpointRecord,
    private readonly around: BreakpointEnvironment,
    frame = 0,
  ) {
    const { place } = record;
    if (place.kind === 'change') {
      const seenFrom = this.evaluationScopeIn(place.routine, frame);
      const stored = around.expressions.checkPlace(place.expression, seenFrom.scope);
      const cell = new Storage(around.target.execution, stored, seenFrom.depth);
      this.watched = { cell, seenFrom };
      this.prepare(seenFrom.node);
      const condition = this.conditions[seenFrom.node.id]?.checked;
      const onlyIf = condition && { condition, depth: seenFrom.depth };
      this.probesOf = (stops) =>
        cell.probes((node, effect) => effect !== 'same' && stops(node), { onlyIf, ignoresSame: true });
    } else if (place.kind === 'line') {
      const nodes = this.nodesOnLine(place);
      this.probesOf = (stops) => [{ kind: 'before', nodes, onlyIf: this.conditionAt, stops }];
    } else if (place.kind === 'raise') {
      const raises = new Raises(around.target, place.className);
      for (const node of raises.nodes) this.prepare(node);
      this.raises = raises;
      this.probesOf = (stops) => raises.probes(stops);
    } else this.probesOf = this.probesOnEntry(place.name);
  }

  /** The run was changed, so what was counted beyond that point no longer holds. */
  forgetAfter(time: number): void {
    for (const at of this.marks.keys()) if (at > time) this.marks.delete(at);
    if (this.tally.time > time) this.tally = { time: 0, hits: 0, threshold: Infinity };
  }

  *stopConditions(direction: Direction): Work<StopCondition[]> {
    const { log, fromHit } = this.record;
    if (log !== undefined && direction === 'backward') return [];
    if (fromHit !== undefined) yield* this.countPast();
    let hitNode: FlowNode;
    const stops = (node: FlowNode): boolean => {
      if (!this.holds(node) || !this.isDue()) return false;
      hitNode = node;
      if (log === undefined) return true;
      if (this.noteHit()) this.around.log(this.interpolate(log, node));
      return false;
    };
    const { raises } = this;
    return this.probesOf(stops).map((probe) => ({
      probe,
      cause: () => this.cause(hitNode),
      get completed() {
        return raises?.completedBy(probe);
      },
    }));
  }

  private evaluationScopeIn(routine: string | undefined, frame: number): EvaluationScope {
    const { stack, target } = this.around;
    if (routine === undefined) return evaluationScopeAt(target.run.program.main.exit, 0);
    for (let index = frame; index < stack.depth(); index++) {
      const seenFrom = stack.evaluationScope(index);
      if (target.routineOf(seenFrom.node).name === routine) return seenFrom;
    }
    throw new Inactive(`it waits for a stop in ${routine}`);
  }

  private get conditionAt(): ((node: FlowNode) => Expression) | undefined {
    return this.record.condition === undefined ? undefined : ({ id }) => this.conditions[id].checked;
  }

  private nodesOnLine(line: SourceLine): FlowNode[] {
    const { target } = this.around;
    const nodes = nodesBefore(target, breakpointSpanAt(target.source, line));
    if (nodes.length === 0) throw new Inactive('its statement does not run');
    for (const node of nodes) this.prepare(node);
    return nodes;
  }

  private probesOnEntry(name: string): ArmedBreakpoint['probesOf'] {
    const { target } = this.around;
    const { source, run, execution } = target;
    const routines = graphsNamed(source, name).map(({ routine }) => routine);
    if (routines.length === 0) throw unknownRoutine(source, name);
    const firstSteps = run.program.graphs
      .filter(({ entry }) => routines.includes(target.routineOf(entry)))
      .flatMap((graph) => firstStepOf(graph, run.mask?.skips) ?? []);
    if (firstSteps.length === 0) throw new Inactive(`no statement of ${name} runs`);
    for (const { node } of firstSteps) this.prepare(node);
    return (stops) =>
      firstSteps.map(({ node, delay }) => ({
        kind: 'before',
        nodes: [node],
        onlyIf: this.conditionAt,
        stops: () => execution.time - execution.activation <= delay && stops(node),
      }));
  }

  /** Compiles the condition, and checks the message, as they are seen from a node. */
  private prepare(node: FlowNode): void {
    const { expressions, target } = this.around;
    const { condition, log = '' } = this.record;
    const { scope } = evaluationScopeAt(node, 0);
    for (const [, text] of log.matchAll(INTERPOLATION)) expressions.compile(text, scope);
    if (condition !== undefined) {
      const checked = expressions.check(condition, scope, BOOLEAN);
      this.conditions[node.id] = { checked, evaluator: target.execution.evaluator(checked) };
    }
  }

  private evaluateCondition(node: FlowNode): boolean {
    const seenFrom = this.watched?.seenFrom;
    return this.conditions[(seenFrom?.node ?? node).id].evaluator.value(seenFrom?.depth) !== 0;
  }

  /** A condition that faults counts as true, so that the user hears of it. */
  private holds(node: FlowNode): boolean {
    if (this.record.condition === undefined) return true;
    try {
      return this.evaluateCondition(node);
    } catch (error) {
      return Boolean(describeProblem(error));
    }
  }

  private isDue(): boolean {
    const { fromHit } = this.record;
    if (fromHit === undefined) return true;
    const { tally } = this;
    const { time } = this.around.target.execution;
    if (time > tally.time && tally.threshold === Infinity) {
      tally.time = time;
      if (++tally.hits === fromHit) tally.threshold = time;
    }
    return time >= tally.threshold;
  }

  /** Hits count from the start of the run, so the same one is the N-th however the user got there. */
  private *countPast(): Work<void> {
    const { timeline, execution } = this.around.target;
    const interval = { from: this.tally.time, to: execution.time };
    if (this.tally.threshold < Infinity || interval.from >= interval.to) return;
    yield* timeline.scan(
      interval,
      this.probesOf((node) => this.holds(node) && this.isDue()),
    );
    this.tally.time = Math.max(this.tally.time, interval.to);
  }

  /** False if this very hit was the last one noted. */
  private noteHit(): boolean {
    const { time, step } = this.around.target.execution;
    if (time === this.lastHit && this.record.log !== undefined) return false;
    this.lastHit = time;
    if (!this.marks.has(time)) this.hits++;
    if (this.marks.size < MAX_MARKS) this.marks.set(time, { kind: 'breakpoint', step });
    return true;
  }

  private interpolate(message: string, node: FlowNode): string {
    const { expressions, target } = this.around;
    const seenFrom = this.watched?.seenFrom ?? evaluationScopeAt(node, target.execution.depth);
    const format = (text: string): string =>
      expressions.inspect(expressions.compile(text, seenFrom.scope), seenFrom, (it) => expressions.format(it));
    return message.replace(INTERPOLATION, (_, text: string) =>
      orProblem(
        () => format(text),
        (problem) => `{${problem}}`,
      ),
    );
  }

  private cause(node: FlowNode): Cause {
    this.noteHit();
    const { place, condition } = this.record;
    if (place.kind === 'change' && this.watched) {
      const value = this.around.expressions.format(this.watched.cell.typedValue());
      return { reason: 'change', message: `${place.expression} is now ${value}` };
    }
    if (this.raises) return { reason: 'raise', message: this.raises.describe(node) };
    const message = orProblem(
      () => void (condition && this.evaluateCondition(node)),
      (problem) => `the condition ${condition} cannot be evaluated: ${problem}`,
    );
    return { reason: 'breakpoint', message };
  }
}
