/** Builds the graph of exercised dependences from a run, with the criterion's variable read where the criterion is. */

import type { Work } from '../../../base/work.ts';
import type { Site } from '../../../language/flow/graph.ts';
import { stepNodesOf } from '../../../language/flow/structure.ts';
import type { AddressRange, Probe } from '../../../runtime/execution.ts';
import { LIMITS } from '../../../runtime/limits.ts';
import type { ExercisedGraph } from './exercised.ts';
import type { Subject } from './occurrence.ts';
import { bytesReader, type DynamicCriterion } from './start.ts';

/** Bytes that the criterion reads at a time. */
interface Sighting {
  readonly time: number;
  readonly ranges: readonly AddressRange[];
}

/** Makes a probe that notes what the criterion's variable is at each occurrence. */
type Observer = (sightings: Sighting[]) => Probe;

export function observerOf(
  { timeline: { execution } }: Subject,
  site: Site,
  criterion: DynamicCriterion,
): Observer | undefined {
  if (!('place' in criterion) || !criterion.place) return undefined;
  const read = bytesReader(execution, criterion.place, 'backward');
  return (sightings) => {
    const stops = (): boolean => {
      sightings.push({ time: execution.time, ranges: read(execution.depth) });
      return false;
    };
    const isBefore = criterion.onEntry || site.statement.kind !== 'simple';
    const nodes = stepNodesOf([site]);
    return isBefore ? { kind: 'before', nodes, stops } : { kind: 'after', sites: [site], stops };
  };
}

/** Adds the run to the graph, from where that has got to. It goes a window at a time, so that sightings stay few. */
export function* addRun(
  { timeline }: Subject,
  graph: ExercisedGraph,
  end: number,
  given: readonly Sighting[] = [],
  observer?: Observer,
): Work<void> {
  while (graph.time < end) {
    const window = { from: graph.time, to: observer ? Math.min(end, graph.time + LIMITS.nodesInQuantum) : end };
    const sightings = given.filter(({ time }) => time > window.from && time <= window.to);
    yield* timeline.seek({ time: window.from });
    if (observer) yield* timeline.scan(window, [observer(sightings)]);
    sightings.sort((a, b) => b.time - a.time);
    yield* timeline.visitLogs(window, 'forward', (log) => {
      const logEnd = log.start.time + log.length;
      for (let next = sightings.at(-1); next && next.time <= logEnd; next = sightings.at(-1)) {
        graph.addUntil(log, next.time);
        for (const range of next.ranges) graph.observe(range);
        sightings.pop();
      }
      graph.addUntil(log, logEnd);
      return true;
    });
    if (graph.time < window.to) return;
  }
}
