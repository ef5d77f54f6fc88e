/** A recorded run, in which one can go to any position. `recording.ts` implements it. */

import type { Work } from '../../base/work.ts';
import type { FlowNode } from '../../language/flow/graph.ts';
import type { DetailedLog } from '../detailed-log.ts';
import type { AddressRange, Change, Execution, Hit, Notice, Position, Probe, RunRequest, Stop } from '../execution.ts';

export type Direction = 'forward' | 'backward';

/** The positions from time `from` to time `to`. The nodes between them ran at `from` up to `to - 1`. */
export interface Interval {
  readonly from: number;
  readonly to: number;
}

/** A `set` of the user's. The state at its position is the one after it. */
export interface Edit extends Position {
  readonly change: Change;
  readonly ranges: readonly AddressRange[];
}

/**
 * One piece of work may be under way at a time. Probes that keep state, such as a count of passes, are not rolled
 * back with the run: give them only to forward runs, from a position whose state they have.
 */
export interface Timeline {
  /** The state at the present position. Look at it freely, but move and change it only through the timeline. */
  readonly execution: Execution;
  /** The furthest position that has been reached. */
  readonly frontier: Position;
  /** Those given before the frontier. */
  readonly notices: readonly Notice[];
  readonly edits: readonly Edit[];
  /** What the checkpoints hold. */
  readonly bytes: number;

  /**
   * Runs forward, over the recorded past and then on. Cancelled, it stays where it has got to. After a `fault`, the
   * position is always the failure's.
   */
  run(request: RunRequest): Work<Stop>;
  /** Goes to a time or a step, on either side, or as near as the run gets. No probe is asked. */
  seek(target: { readonly time: number } | { readonly step: number }): Work<Stop>;
  /**
   * Goes to the last position before this one, and after time `from`, at which a probe would stop a forward run. With
   * none, or cancelled, it stays. Probes are asked forward within each stretch, and the stretches go from last to
   * first. If all are `write` probes, stretches that did not write their ranges are skipped.
   */
  runBack(probes: readonly Probe[], from?: number): Work<readonly Hit[] | undefined>;
  /** The same, to where one of the nodes was about to run. `accepts` must answer from the state of the run alone. */
  backTo(nodes: readonly FlowNode[], accepts: (node: FlowNode) => boolean, from?: number): Work<boolean>;
  /**
   * Shows the probes each position of an interval but its first, in order, until one says to stop, and comes back. It
   * gives the position of that stop. It skips stretches as `runBack` does.
   */
  scan(interval: Interval, probes: readonly Probe[]): Work<Position | undefined>;
  /**
   * Hands `visit` the detailed log of an interval, a stretch at a time, until it returns false, and comes back. During
   * a visit `execution` is at the end of the stretch; after it the log is reused. With `writing`, a stretch that did
   * not write any of the ranges that it gives then may be skipped.
   */
  visitLogs(
    interval: Interval,
    direction: Direction,
    visit: (log: DetailedLog) => boolean,
    writing?: () => readonly AddressRange[],
  ): Work<void>;
  /** Does some work that moves about. It then comes back, also when it is cancelled or throws, unless `stays` says not to. */
  excursion<Result>(work: Work<Result>, stays?: (result: Result) => boolean): Work<Result>;
  /** Takes a checkpoint here, ahead of the others, however little running has paid for it, if the budget has room. */
  checkpoint(): void;
  /** The time of the node that printed the byte at this offset of the output, if the run has got that far. */
  timeOfOutput(offset: number): Work<number | undefined>;

  /** Changes the state here, and drops the recorded future. It throws the `Fault` of an assignment that fails. */
  edit(change: Change): void;
  /**
   * What would happen after a change at a time? Runs on from there, unrecorded, shows `judge` the state at the stop,
   * and comes back. The request should bound the run.
   */
  experiment<Result>(time: number, change: Change, request: RunRequest, judge: (stop: Stop) => Result): Work<Result>;
}
