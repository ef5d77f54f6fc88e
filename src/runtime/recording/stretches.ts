/** Cuts an interval of the run into stretches, and brings the run to the start of each, in either direction. */

import type { Work } from '../../base/work.ts';
import type { AddressRange, Snapshot } from '../execution.ts';
import { type Player, positionOf } from './player.ts';
import type { Direction, Interval } from './timeline.ts';

/** How many pieces a stretch that is too long is cut into, at most, in one replay. */
const MOST_PIECES = 64;

/**
 * Checkpoints lie millions of nodes apart in compiled code, and probes can slow it to the walker's pace. What a search
 * of the past looks for is most often near, so its stretches start at this length, and grow.
 */
const FIRST_REACH = 50_000;

export interface Tour {
  readonly interval: Interval;
  /** The state where the tour began. It may be later than every checkpoint. */
  readonly origin: Snapshot;
  /** The longest stretch, in nodes. */
  readonly longest: number;
  /** If present, a stretch that wrote none of these is left out. */
  readonly writing?: () => readonly AddressRange[];
  /** Runs from the present position to `end`, and gives whether to go on. */
  visit(end: number): Work<boolean>;
}

export function tour(player: Player, direction: Direction, plan: Tour): Work<void> {
  return direction === 'forward' ? tourForward(player, plan) : tourBackward(player, plan);
}

function* tourForward(player: Player, plan: Tour): Work<void> {
  const { execution, checkpoints } = player;
  const { from, to } = plan.interval;
  yield* player.seek('time', from);
  for (let start = from; start < to; ) {
    const next = checkpoints.after(start);
    const end = Math.min(to, next?.time ?? Infinity);
    if (mayHaveWritten(player, plan, plan.writing?.(), { from: start, to: end })) {
      if (execution.time < start) execution.restore(checkpoints.latest('time', start));
      while (execution.time < end) if (!(yield* plan.visit(Math.min(end, execution.time + plan.longest)))) return;
      yield positionOf(execution);
    }
    start = end;
  }
}

function* tourBackward(player: Player, plan: Tour): Work<void> {
  const { execution, checkpoints } = player;
  const { from, to } = plan.interval;
  // Ranges may depend on the state. Those of a stretch's start hold as far back as nothing writes them.
  const rangesAt = (snapshot: Snapshot): readonly AddressRange[] | undefined => {
    if (plan.writing) execution.restore(snapshot);
    return plan.writing?.();
  };
  let ranges = plan.writing?.();
  for (let end = to, reach = plan.writing ? Infinity : FIRST_REACH; end > from; reach *= 8) {
    const checkpoint = checkpoints.latest('time', end - 1);
    const start = Math.max(checkpoint.time, from, plan.longest === Infinity ? end - reach : 0);
    if (mayHaveWritten(player, plan, ranges, { from: checkpoint.time, to: end })) {
      execution.restore(checkpoint);
      if (checkpoint.time < start) yield* player.play({ time: start });
      if (!(yield* visitBackward(player, plan, end))) return;
      ranges = rangesAt(checkpoint);
    }
    end = start;
  }
}

/** Visits the stretch from here to `end`. One that is too long is replayed once, to find where its pieces start. */
function* visitBackward(player: Player, plan: Tour, end: number): Work<boolean> {
  const { execution, checkpoints } = player;
  const length = end - execution.time;
  if (length <= plan.longest) {
    const goesOn = yield* plan.visit(end);
    yield positionOf(execution);
    return goesOn;
  }
  const starts = [execution.snapshot()];
  const pieceLength = Math.max(plan.longest, Math.ceil(length / MOST_PIECES));
  let bytes = 0;
  for (let time = execution.time + pieceLength; time < end; time += pieceLength) {
    yield* player.play({ time });
    const share = (checkpoints.passingBudget * (time - starts[0].time)) / length;
    const isNeeded = starts.length === 1 && time + pieceLength >= starts[0].time + length / 2;
    if (!isNeeded && bytes + execution.unsavedBytes > share) continue;
    bytes += execution.unsavedBytes;
    starts.push(execution.snapshot());
  }
  for (let pieceEnd = end, start = starts.pop(); start; pieceEnd = start.time, start = starts.pop()) {
    execution.restore(start);
    if (!(yield* visitBackward(player, plan, pieceEnd))) return false;
  }
  return true;
}

function mayHaveWritten(
  { checkpoints }: Player,
  { origin }: Tour,
  ranges: readonly AddressRange[] | undefined,
  { from, to }: Interval,
): boolean {
  const next = checkpoints.after(to - 1);
  const witness = origin.time >= to && !(next && next.time < origin.time) ? origin : next;
  return !ranges || !witness || ranges.some((range) => witness.mayHaveWritten(range, from));
}
