/** Where did a slow run spend its steps? */

import { displaySpan } from '../base/text/display.ts';
import type { Work } from '../base/work.ts';
import type { Site } from '../language/flow/graph.ts';
import type { Loop } from '../language/flow/loops.ts';
import { stepNodesOf, structureOf } from '../language/flow/structure.ts';
import type { Routine } from '../language/semantics/symbols.ts';
import { countingProbe } from '../runtime/execution.ts';
import { TYPICAL_PASSES, testOf } from './endless.ts';
import { goBackTo, type Moment, momentAt, type RecordedRun } from './scene.ts';

/** A long run is sampled in this many stretches of this many nodes, evenly spread. */
const SAMPLES = 16;
const SAMPLE_NODES = 500_000;

export interface HotSpot {
  /** Its latest execution. */
  readonly moment: Moment;
  readonly message: string;
  /** An early execution, from which to look back without replaying all of a long run. */
  readonly typicalTime: number;
}

/** The loop with the most steps of its own or, if a routine's statements outside loops have more, that routine. */
export function* hotSpotOf(run: RecordedRun): Work<HotSpot | undefined> {
  const { program, timeline } = run;
  const { execution } = timeline;
  const { time, step } = execution;
  const counts = new Float64Array(program.nodes.length);
  const probes = [countingProbe(stepNodesOf(program.sites), counts)];
  const isSampled = time > SAMPLES * SAMPLE_NODES;
  for (let sample = 1; sample <= (isSampled ? SAMPLES : 1); sample++) {
    const to = isSampled ? Math.floor((time * sample) / SAMPLES) : time;
    yield* timeline.scan({ from: isSampled ? to - SAMPLE_NODES : 0, to }, probes);
  }

  const stepsOf = (site: Site): number => site.nodes.reduce((sum, { id }) => sum + counts[id], 0);
  const totals = new Map<Loop | Routine, number>();
  let all = 0;
  for (const site of program.sites.filter((it) => stepsOf(it) > 0)) {
    const owner = structureOf(program).forest.loopOfSite(site) ?? site.routine;
    totals.set(owner, (totals.get(owner) ?? 0) + stepsOf(site));
    all += stepsOf(site);
  }
  const [hottest, steps] = [...totals].sort((a, b) => b[1] - a[1])[0] ?? [];
  if (!hottest || hottest === program.main.routine) return undefined;
  const site =
    'entries' in hottest
      ? testOf(program, hottest)
      : program.graphs[hottest.id].sites.toSorted((a, b) => stepsOf(b) - stepsOf(a))[0];
  if (!site) return undefined;

  const nodes = stepNodesOf([site]);
  function* latest(): Work<number> {
    if (!nodes.includes(execution.node)) yield* goBackTo(run, nodes);
    return execution.time;
  }
  const moment = yield* momentAt(run, yield* timeline.excursion(latest()));
  let passes = 0;
  const early = yield* timeline.scan({ from: 0, to: moment.nodeTime }, [
    { kind: 'before', nodes, stops: () => ++passes === TYPICAL_PASSES },
  ]);
  const subject =
    'entries' in hottest ? `the loop on line ${site.line} (${displaySpan(site.span)})` : `calls of ${hottest.name}`;
  const share = `${isSampled ? 'about ' : ''}${Math.floor((100 * steps) / all)}%`;
  const message = `the run is too slow: ${subject} took ${share} of its ${step} steps`;
  return { moment, message, typicalTime: early?.time ?? moment.nodeTime };
}
