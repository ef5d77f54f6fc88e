/** The position in the run, and every way of moving it. */

import { UsageError } from '../base/errors.ts';
import type { Span } from '../base/source.ts';
import { Cancelled, complete, type Work } from '../base/work.ts';
import type { Stop } from '../runtime/execution.ts';
import type { Direction } from '../runtime/recording/timeline.ts';
import { Expressions } from './expressions.ts';
import { arrivalAt, type Goal } from './goals.ts';
import { rangeOf } from './ranges.ts';
import { freshnessOfVariable } from './slicing/freshness.ts';
import {
  probesOf,
  type StopCondition,
  type StopConditionSource,
  type StopPoint,
  stopAtHits,
  stopHere,
  stopsAfter,
} from './stop-condition.ts';
import type { Target } from './target.ts';
import { isUnassigned, typedValueOfVariable } from './typed-value.ts';
import type { PositionView, ReturnView, TimelineMark, TimelineView } from './views/position.ts';

const MAX_UNDO = 1000;
const RESULT_ROOM = 200;

export class Navigator {
  stop: StopPoint;
  readonly stopConditionSources: StopConditionSource[] = [];
  readonly markSources: (() => readonly TimelineMark[])[] = [];
  /** The latest run-time error or violation that the run has stopped at. It outlasts the moves that look for its cause. */
  trouble?: StopPoint;
  private returned?: ReturnView;
  private earlier: StopPoint[] = [];
  private start: StopPoint;
  /** The end or the fault, once the run has been there. */
  private last?: StopPoint;
  /** What the run was heading for when it stopped for input. */
  private unfinishedGoal?: StopCondition;

  constructor(private readonly target: Target) {
    this.start = this.stop = this.firstStop();
  }

  /** Takes up a fresh run of the target. */
  begin(): void {
    this.earlier = [];
    this.last = this.trouble = this.unfinishedGoal = undefined;
    this.start = this.stop = this.firstStop();
  }

  /** After a change to the state, what lay ahead no longer does. */
  forgetAfter(time: number): void {
    const { reason } = this.stop;
    this.earlier = this.earlier.filter((stop) => stop.time < time);
    this.last = this.trouble = undefined;
    const isOverruled = reason === 'error' || reason === 'predicate' || reason === 'change';
    this.stop = isOverruled
      ? { ...this.stop, reason: 'step', message: undefined, failure: undefined, violation: undefined }
      : { ...this.stop };
  }

  *resume(goal: Goal, direction: Direction): Work<void> {
    if (goal.kind === 'step' && direction === 'backward') return yield* this.goTo({ step: this.stop.step - 1 });
    const forward = direction === 'forward';
    const arrival = arrivalAt(goal, this.target, forward, forward ? () => this.noteResult() : undefined);
    yield* forward ? this.move(this.runForward(arrival)) : this.move(this.runBackward(arrival));
  }

  /** The result of the function that `finish` has left since this was last asked. */
  takeReturned(): ReturnView | undefined {
    const { returned } = this;
    this.returned = undefined;
    return returned;
  }

  /** Goes on with the run that stopped for input. */
  *carryOn(): Work<void> {
    yield* this.move(this.runForward(this.stop.reason === 'input' ? this.unfinishedGoal : undefined));
  }

  /** Goes to a step or a time, or as near as the run gets, past every breakpoint. */
  *goTo(position: { readonly step: number } | { readonly time: number }): Work<void> {
    yield* this.move(this.seek(position));
  }

  /** Goes to a time at which the run is known to fault or to wait for input, and meets that. */
  *runFrom(time: number): Work<void> {
    yield* this.move(this.meet(time));
  }

  /** Goes to a time at which one of the conditions is known to stop. */
  *goToHit(time: number, conditions: readonly StopCondition[]): Work<void> {
    yield* this.move(this.arrive(time, conditions));
  }

  /** Goes to a stop that is already known. */
  *returnTo(stop: StopPoint): Work<void> {
    yield* this.move(this.revisit(stop));
  }

  *undo(): Work<void> {
    const previous = this.earlier.at(-1);
    if (!previous) throw new UsageError('there is no jump to undo');
    yield* this.returnTo(previous);
    this.earlier.length = this.earlier.lastIndexOf(previous);
  }

  /** The user's text that is shown as the position. */
  span(): Span {
    return this.stop.reason === 'end' ? this.target.source.main.routine.end : this.target.spanOf(this.stop.node);
  }

  position(): PositionView {
    const { node, step, reason, message, after, exitCode } = this.stop;
    return {
      ...rangeOf(this.span()),
      routine: this.target.routineOf(node).name,
      step,
      reason,
      message,
      after,
      exitCode,
    };
  }

  timeline(): TimelineView {
    const { timeline, execution } = this.target;
    const marks = this.markSources.flatMap((source) => source());
    if (this.last?.reason === 'error') marks.push({ kind: 'error', step: this.last.step });
    for (const { step } of timeline.edits) marks.push({ kind: 'edit', step });
    const { frontier, bytes } = timeline;
    return { step: execution.step, recordedSteps: frontier.step, complete: this.last !== undefined, marks, bytes };
  }

  private noteResult(): void {
    const { execution, run } = this.target;
    const { node, depth } = execution;
    const { result } = node.routine;
    if (!result || (run.mask && freshnessOfVariable(this.target, result, depth) !== 'fresh')) return;
    const typed = typedValueOfVariable(execution, result, depth);
    const value = new Expressions(this.target).format(typed, RESULT_ROOM);
    this.returned = {
      routine: this.target.routineOf(node).name,
      value,
      unassigned: isUnassigned(execution.inspector, typed),
    };
  }

  /** The stop that the interpreter's own reason for stopping makes. */
  private stopFor(stop: Stop, conditions: readonly StopCondition[] = []): StopPoint {
    const { execution } = this.target;
    switch (stop.reason) {
      case 'probe':
        return stopAtHits(execution, stop.hits, conditions, 'forward');
      case 'limit':
        return stopHere(execution, { reason: execution.time === this.start?.time ? 'start' : 'step' });
      case 'input':
        return stopHere(execution, { reason: 'input' });
      case 'end':
        return stopHere(execution, { reason: 'end', exitCode: stop.exitCode });
      case 'fault':
        return stopHere(execution, { reason: 'error', message: stop.failure.fault.message, failure: stop.failure });
    }
  }

  private firstStop(): StopPoint {
    const stop = this.stopFor(complete(this.target.timeline.seek({ step: 0 })));
    return stop.reason === 'step' ? { ...stop, reason: 'start' } : stop;
  }

  private *move(journey: Work<StopPoint>): Work<void> {
    const from = this.stop;
    try {
      this.stop = this.orEnd(yield* journey);
    } catch (error) {
      if (!(error instanceof Cancelled)) throw error;
      this.stop = this.pause(from);
    }
    if (this.stop.reason === 'end' || this.stop.reason === 'error') this.last = this.stop;
    if (this.stop.failure || this.stop.violation) this.trouble = this.stop;
    if (this.stop.time === from.time && this.stop.after === from.after) return;
    this.earlier.push(from);
    if (this.earlier.length > MAX_UNDO) this.earlier.shift();
  }

  /** The run of a dynamic slice ends before the program does. */
  private orEnd(stop: StopPoint): StopPoint {
    const { mask, program } = this.target.run;
    if (stop.time !== mask?.end?.time || stop.after) return stop;
    return {
      time: stop.time,
      step: stop.step,
      reason: 'end',
      exitCode: 0,
      after: false,
      node: program.main.exit,
      depth: 0,
    };
  }

  /** A run that is cut short still stops before a statement. */
  private pause(from: StopPoint): StopPoint {
    const { timeline, execution } = this.target;
    if (execution.time === from.time) return { ...from, reason: 'paused', message: undefined };
    const stop = complete(timeline.seek({ step: execution.step }));
    return stop.reason === 'limit' ? stopHere(execution, { reason: 'paused' }) : this.stopFor(stop);
  }

  private *seek(position: { readonly step: number } | { readonly time: number }): Work<StopPoint> {
    const { timeline, settings, run } = this.target;
    if ('time' in position)
      return this.stopFor(yield* timeline.seek({ time: Math.max(position.time, this.start.time) }));
    const step = Math.max(0, Math.min(position.step, settings.maxSteps ?? Infinity));
    const { end } = run.mask ?? {};
    const stop = yield* timeline.seek(end && step >= end.step ? { time: end.time } : { step });
    this.unfinishedGoal = arrivalAt({ kind: 'step' }, this.target, true);
    return stop.reason === 'limit' && step < position.step ? this.stopAtLimit() : this.stopFor(stop);
  }

  private *meet(time: number): Work<StopPoint> {
    const { timeline, settings } = this.target;
    yield* timeline.seek({ time });
    return this.stopFor(yield* timeline.run({ step: settings.maxSteps }));
  }

  private *revisit(stop: StopPoint): Work<StopPoint> {
    yield* this.target.timeline.seek({ time: stop.time });
    return { ...stop };
  }

  private stopAtLimit(): StopPoint {
    const message = `the run has reached --max-steps ${this.target.settings.maxSteps}`;
    return stopHere(this.target.execution, { reason: 'limit', message });
  }

  private *stopConditions(direction: Direction, arrival: StopCondition | undefined): Work<StopCondition[]> {
    const conditions = arrival ? [arrival] : [];
    for (const source of this.stopConditionSources) conditions.push(...(yield* source.stopConditions(direction)));
    return conditions;
  }

  private *runForward(arrival: StopCondition | undefined): Work<StopPoint> {
    const { timeline, settings, run } = this.target;
    const conditions = yield* this.stopConditions('forward', arrival);
    this.unfinishedGoal = arrival;
    const pending = this.stopJustAhead(conditions);
    if (pending) return pending;
    try {
      const stop = yield* timeline.run({
        probes: probesOf(conditions),
        step: settings.maxSteps,
        time: run.mask?.end?.time,
      });
      return stop.reason === 'limit' ? this.stopAtLimit() : this.stopFor(stop, conditions);
    } catch (error) {
      // A pause runs on to the next statement, and must not pass a breakpoint on that short way.
      const { step } = this.target.execution;
      const stop = error instanceof Cancelled && complete(timeline.run({ probes: probesOf(conditions), step }));
      if (stop && stop.reason === 'probe') return this.stopFor(stop, conditions);
      throw error;
    } finally {
      for (const condition of conditions) condition.reached?.();
    }
  }

  private *runBackward(arrival: StopCondition | undefined): Work<StopPoint> {
    const { timeline, execution } = this.target;
    const conditions = yield* this.stopConditions('backward', arrival);
    const pending = yield* this.stopJustBehind(conditions);
    if (pending) return pending;
    const hits = conditions.length > 0 ? yield* timeline.runBack(probesOf(conditions)) : undefined;
    if (hits && execution.time >= this.start.time) return stopAtHits(execution, hits, conditions, 'backward');
    return yield* this.seek({ step: 0 });
  }

  /** A run asks no probe where it starts, yet a stop before the next statement may still be due at this time. */
  private stopJustAhead(conditions: readonly StopCondition[]): StopPoint | undefined {
    const { execution } = this.target;
    const { node } = execution;
    const { after, reason } = this.stop;
    if (!after && reason !== 'start') return undefined;
    const hits = probesOf(conditions.filter((condition) => !stopsAfter(condition)))
      .filter((probe) => execution.stopsHere(probe))
      .map((probe) => ({ probe, node }));
    const stop = hits.length > 0 ? stopAtHits(execution, hits, conditions, 'forward') : undefined;
    // The first statement is already shown, so only a violation there is news.
    return after || stop?.reason === 'predicate' ? stop : undefined;
  }

  /** The stop after the previous statement shares its time with this one, so a search of earlier times misses it. */
  private *stopJustBehind(conditions: readonly StopCondition[]): Work<StopPoint | undefined> {
    const { time, after } = this.stop;
    const candidates = conditions.filter(stopsAfter);
    if (after || candidates.length === 0 || time <= this.start.time) return undefined;
    const stop = yield* this.arrive(time, candidates);
    return stop.after ? stop : undefined;
  }

  /** Comes to a time by its last node, so that the probes are asked there. */
  private *arrive(time: number, conditions: readonly StopCondition[]): Work<StopPoint> {
    const { timeline } = this.target;
    yield* timeline.seek({ time: time - 1 });
    return this.stopFor(yield* timeline.run({ time, probes: probesOf(conditions) }), conditions);
  }
}
