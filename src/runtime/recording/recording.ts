/**
 * The recording of a run. Only checkpoints are kept: the run is deterministic, and its input is in the journal, so
 * whatever lies between them is found by running it again. A user's edit is a checkpoint that is never dropped.
 */

import type { Work } from '../../base/work.ts';
import type { FlowNode } from '../../language/flow/graph.ts';
import { DetailedLog, EDIT } from '../detailed-log.ts';
import type * as run from '../execution.ts';
import { LIMITS } from '../limits.ts';
import { answering } from '../probe.ts';
import { Player, positionOf } from './player.ts';
import { type Tour, tour } from './stretches.ts';
import type { Direction, Edit, Interval, Timeline } from './timeline.ts';

/** How many pieces the search for a byte of the output cuts its stretch into, at each turn. */
const PIECES = 256;

interface RecordingOptions {
  readonly budgetBytes?: number;
  readonly mostCheckpoints?: number;
}

export class Recording implements Timeline {
  edits: readonly Edit[] = [];
  private readonly player: Player;

  constructor(
    readonly execution: run.Execution,
    { budgetBytes = LIMITS.recordingBytes, mostCheckpoints = LIMITS.checkpoints }: RecordingOptions = {},
  ) {
    this.player = new Player(execution, budgetBytes, mostCheckpoints);
  }

  get frontier(): run.Position {
    return this.player.frontier;
  }

  get notices(): readonly run.Notice[] {
    return this.player.notices;
  }

  get bytes(): number {
    return this.player.checkpoints.bytes;
  }

  *run(request: run.RunRequest): Work<run.Stop> {
    return yield* this.settle(yield* this.player.play(request));
  }

  *seek(target: { readonly time: number } | { readonly step: number }): Work<run.Stop> {
    const { player, execution } = this;
    const [measure, value] = 'time' in target ? (['time', target.time] as const) : (['step', target.step] as const);
    const seeking = player.seek(measure, Math.max(value, 0));
    // Past the frontier it is a run like any other. In the past, it leaves the position alone if it is cancelled.
    const isCheap = execution.unsavedBytes < player.checkpoints.passingBudget;
    const returns = isCheap && value <= this.frontier[measure] && value !== execution[measure];
    return yield* this.settle(yield* returns ? player.returning(() => seeking, always) : seeking);
  }

  runBack(probes: readonly run.Probe[], from = 0): Work<readonly run.Hit[] | undefined> {
    return this.searchBack(probes, from, false);
  }

  *backTo(nodes: readonly FlowNode[], accepts: (node: FlowNode) => boolean, from = 0): Work<boolean> {
    return (yield* this.searchBack([{ kind: 'before', nodes, stops: accepts }], from, true)) !== undefined;
  }

  /** A probe that keeps no state `asksAtStarts` of stretches too, which may save a replay of the stretch before. */
  private searchBack(
    probes: readonly run.Probe[],
    from: number,
    asksAtStarts: boolean,
  ): Work<readonly run.Hit[] | undefined> {
    const { player, execution } = this;
    const interval = { from, to: execution.time - 1 };
    const last = { time: -1, hits: [] as run.Hit[] };
    const noting = probes.map((probe) =>
      withoutStopping(probe, (node) => {
        if (last.time !== execution.time) Object.assign(last, { time: execution.time, hits: [] });
        last.hits.push({ probe, node });
      }),
    );
    function* visit(time: number): Work<boolean> {
      if (asksAtStarts && execution.time > from) execution.stopsHere(noting[0]);
      yield* player.play({ time, probes: noting });
      return last.time < 0;
    }
    function* search(origin: run.Snapshot): Work<readonly run.Hit[] | undefined> {
      yield* tour(player, 'backward', { interval, origin, longest: Infinity, writing: writtenBy(probes), visit });
      if (last.time < 0) return undefined;
      yield* player.seek('time', last.time);
      return last.hits;
    }
    return player.returning(search, (hits) => hits !== undefined);
  }

  *scan(interval: Interval, probes: readonly run.Probe[]): Work<run.Position | undefined> {
    const { player, execution } = this;
    let found: run.Position | undefined;
    function* visit(time: number): Work<boolean> {
      const { reason } = yield* player.play({ time, probes });
      if (reason === 'probe') found = positionOf(execution);
      return reason === 'limit';
    }
    yield* this.tourAndReturn('forward', { interval, longest: Infinity, writing: writtenBy(probes), visit });
    return found;
  }

  visitLogs(
    { from, to }: Interval,
    direction: Direction,
    visitLog: (log: DetailedLog) => boolean,
    writing?: () => readonly run.AddressRange[],
  ): Work<void> {
    const { player, execution, edits } = this;
    const log = new DetailedLog();
    function* visit(time: number): Work<boolean> {
      player.playQuantum(() => execution.runLogged({ time }, log));
      if (log.length === 0) return false;
      for (const { ranges } of edits.filter((edit) => edit.time === execution.time)) {
        for (const { address, size } of ranges) log.amend(EDIT, address, size);
      }
      const goesOn = visitLog(log);
      yield positionOf(execution);
      return goesOn;
    }
    const interval = { from, to: Math.min(to, this.frontier.time) };
    return this.tourAndReturn(direction, { interval, longest: LIMITS.nodesInQuantum, writing, visit });
  }

  excursion<Result>(work: Work<Result>, stays?: (result: Result) => boolean): Work<Result> {
    return this.player.returning(() => work, stays);
  }

  checkpoint(): void {
    this.player.checkpointIfDue(Infinity);
  }

  timeOfOutput(offset: number): Work<number | undefined> {
    return this.excursion(this.findOutput(offset));
  }

  edit(change: run.Change): void {
    const { execution, player } = this;
    const ranges = execution.apply(change);
    const position = positionOf(execution);
    this.edits = [...this.edits.filter(({ time }) => time <= position.time), { ...position, change, ranges }];
    player.checkpoints.dropFrom(position.time);
    player.checkpoints.add(execution.snapshot(), true);
    player.markFrontier();
  }

  experiment<Result>(
    time: number,
    change: run.Change,
    request: run.RunRequest,
    judge: (stop: run.Stop) => Result,
  ): Work<Result> {
    const { player, execution } = this;
    return player.returning(function* () {
      yield* player.seek('time', time);
      execution.apply(change);
      return judge(yield* player.playAside(request));
    });
  }

  /** An exception is known to be unhandled only after its `finally` parts, but the stop is where it was raised. */
  private *settle(stop: run.Stop): Work<run.Stop> {
    if (stop.reason === 'fault') yield* this.player.seek('time', stop.failure.time);
    return stop;
  }

  private tourAndReturn(direction: Direction, plan: Omit<Tour, 'origin'>): Work<void> {
    return this.player.returning((origin) => tour(this.player, direction, { ...plan, origin }));
  }

  /** Finds the piece of a stretch in which the byte is printed, and then cuts that up. Only such a piece gets a snapshot. */
  private *findOutput(offset: number): Work<number | undefined> {
    const { player, execution } = this;
    let start = player.checkpoints.latest('outputLength', offset);
    let end = player.checkpoints.after(start.time)?.time ?? this.frontier.time;
    for (;;) {
      const length = Math.ceil((end - start.time) / PIECES);
      let from = start.time;
      execution.restore(start);
      while (execution.outputLength <= offset) {
        from = execution.time;
        yield* player.play({ time: Math.min(from + length, end) });
        if (execution.time === from) return undefined;
        yield positionOf(execution);
      }
      end = execution.time;
      if (end - from <= 1) return from;
      execution.restore(start);
      yield* player.play({ time: from });
      start = execution.snapshot();
    }
  }
}

function always(): boolean {
  return true;
}

/** The ranges that the probes watch, if that is all they do. */
function writtenBy(probes: readonly run.Probe[]): Tour['writing'] {
  const watches = probes.filter((probe) => probe.kind === 'write');
  return watches.length < probes.length ? undefined : () => watches.flatMap(({ ranges }) => ranges);
}

/** A probe that tells `note` where another would stop, and never stops itself. */
function withoutStopping(probe: run.Probe, note: (node: run.Hit['node']) => void): run.Probe {
  const noted = (stops: boolean, node: run.Hit['node']): false => {
    if (stops) note(node);
    return false;
  };
  switch (probe.kind) {
    case 'before':
      return answering(probe, (node) => noted(probe.stops(node), node));
    case 'after':
      return answering(probe, (site, last) => noted(probe.stops(site, last), last));
    case 'write':
      return answering(probe, (node, effect) => noted(probe.stops(node, effect), node));
  }
}
