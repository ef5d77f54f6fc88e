/** Moves a run through time, as rr does (O'Callahan and others, 2017): restore a checkpoint, and run forward from it. */

import type { Work } from '../../base/work.ts';
import type { Execution, Notice, Position, RunRequest, Snapshot, Stop } from '../execution.ts';
import { LIMITS } from '../limits.ts';
import { runQuantum } from '../quantum.ts';
import { Checkpoints } from './checkpoints.ts';

/** A replay this short needs no checkpoint on its way. */
const NEAR = 1000;

export function positionOf({ time, step }: Position): Position {
  return { time, step };
}

export class Player {
  readonly checkpoints: Checkpoints;
  frontier: Position;
  /** Those given before the frontier. */
  notices: readonly Notice[];
  /** What running past the last checkpoint has cost. */
  private unsavedEffort = 0;

  constructor(
    readonly execution: Execution,
    budgetBytes: number,
    mostCheckpoints: number,
  ) {
    this.checkpoints = new Checkpoints(execution.snapshot(), budgetBytes, mostCheckpoints);
    this.frontier = positionOf(execution);
    this.notices = execution.notices;
  }

  /** Runs forward in quanta. Past the last checkpoint, it takes more. */
  *play(request: RunRequest): Work<Stop> {
    const { execution, checkpoints } = this;
    const { time: end = Infinity } = request;
    for (;;) {
      const time = Math.min(end, checkpoints.after(execution.time)?.time ?? Infinity);
      const enough = execution.effort + this.effortUntilCheckpoint;
      const interrupts = (): boolean => execution.effort >= enough;
      const stop = this.playQuantum(() => runQuantum(execution, { ...request, time, interrupts }));
      if (stop.reason !== 'limit' || (!stop.interrupted && (execution.time < time || execution.time >= end)))
        return stop;
      yield positionOf(execution);
    }
  }

  /** The same, but unrecorded, for a run that has left the recorded one. */
  *playAside(request: RunRequest): Work<Stop> {
    for (;;) {
      const stop = runQuantum(this.execution, request);
      if (stop.reason !== 'limit' || !stop.interrupted) return stop;
      yield positionOf(this.execution);
    }
  }

  /** Does a run that goes no further than the next checkpoint, and the bookkeeping after it. */
  playQuantum(run: () => Stop): Stop {
    const { execution, checkpoints } = this;
    const next = checkpoints.after(execution.time);
    const { effort } = execution;
    const stop = run();
    // A checkpoint holds the user's edit, if there was one. Taking it over also lets later ones share its pages.
    if (next?.time === execution.time) execution.restore(next);
    if (!next) this.spend(execution.effort - effort, stop);
    if (execution.time > this.frontier.time) this.markFrontier();
    return stop;
  }

  /** A checkpoint is considered at fixed intervals of effort, so that the clock, which also ends quanta, cannot move it. */
  private get effortUntilCheckpoint(): number {
    return LIMITS.nodesInQuantum - (this.unsavedEffort % LIMITS.nodesInQuantum);
  }

  private spend(effort: number, stop: Stop): void {
    const isConsidered = effort >= this.effortUntilCheckpoint && stop.reason !== 'end';
    this.unsavedEffort += effort;
    if (isConsidered) this.checkpointIfDue(this.unsavedEffort);
  }

  /** `effort` is the running that pays for it. */
  checkpointIfDue(effort: number): void {
    const { execution, checkpoints } = this;
    if (!checkpoints.isDue(execution.time, effort, execution.unsavedBytes)) return;
    checkpoints.makeRoom(execution.unsavedBytes);
    checkpoints.add(execution.snapshot(), false);
    this.unsavedEffort = 0;
  }

  markFrontier(): void {
    this.frontier = positionOf(this.execution);
    this.notices = this.execution.notices;
  }

  /** Goes to a time or a step. Coming from a checkpoint it leaves others on the way, closer and closer together. */
  *seek(measure: 'time' | 'step', target: number): Work<Stop> {
    const { execution, checkpoints } = this;
    const start = checkpoints.latest(measure, target);
    if (execution[measure] > target || execution.time < start.time) execution.restore(start);
    while (target <= this.frontier[measure] && target - execution[measure] > NEAR) {
      const stop = yield* this.play({ [measure]: target - Math.ceil((target - execution[measure]) / 8) });
      if (stop.reason !== 'limit') return stop;
      if (execution.unsavedBytes < checkpoints.passingBudget / 4) checkpoints.addPassing(execution.snapshot());
    }
    return yield* this.play({ [measure]: target });
  }

  /** Does some work that moves the run. Unless it completes, and `keeps` its result, the run comes back here. */
  *returning<Result>(work: (origin: Snapshot) => Work<Result>, keeps?: (result: Result) => boolean): Work<Result> {
    const origin = this.execution.snapshot();
    let kept = false;
    try {
      const result = yield* work(origin);
      kept = keeps?.(result) ?? false;
      return result;
    } finally {
      if (!kept) this.execution.restore(origin);
    }
  }
}
