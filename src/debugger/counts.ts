/** How often each statement has run, up to this position. It costs a replay of each move, so it is off until asked for. */

import type { Work } from '../base/work.ts';
import type { Site } from '../language/flow/graph.ts';
import { countingProbe } from '../runtime/execution.ts';
import type { Run, Target } from './target.ts';

interface Tally {
  readonly run: Run;
  readonly time: number;
  /** By site id. */
  readonly begun: Float64Array;
}

export class Counts {
  enabled = false;
  private tally?: Tally;

  constructor(private readonly target: Target) {}

  /** Undefined unless the counts are those of this position. */
  of(site: Site): number | undefined {
    const { tally, target } = this;
    if (!this.enabled || tally?.run !== target.run || tally.time !== target.execution.time) return undefined;
    return target.renderingsOf(site).reduce((sum, { id }) => sum + tally.begun[id], 0);
  }

  forgetAfter(time: number): void {
    if (this.tally && this.tally.time > time) this.tally = undefined;
  }

  /** Adds, or takes away, the steps between the last position that was counted and this one. */
  *refresh(): Work<void> {
    if (!this.enabled) return;
    const { run, timeline, execution } = this.target;
    const { time } = execution;
    const last = this.tally?.run === run && this.tally.time < 2 * time ? this.tally : undefined;
    const begun = last?.begun.slice() ?? new Float64Array(run.program.sites.length);
    const since = last?.time ?? 1;
    const sign = time >= since ? 1 : -1;
    const arrivals = new Float64Array(run.program.nodes.length);
    // A step has begun once the run is past its position, so the arrivals that count are those one time earlier.
    const interval = { from: Math.min(since, time) - 1, to: Math.max(since, time) - 1 };
    if (interval.from < interval.to) yield* timeline.scan(interval, [countingProbe(run.stepNodes, arrivals)]);
    for (const { id, site } of run.stepNodes) if (site) begun[site.id] += sign * arrivals[id];
    this.tally = { run, time, begun };
  }
}
