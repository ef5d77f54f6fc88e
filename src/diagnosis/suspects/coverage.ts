/** Which statements ran, and which of them wrote values that nothing ever read. */

import type { Work } from '../../base/work.ts';
import type { FlowNode, Site } from '../../language/flow/graph.ts';
import { CREATE, type DetailedLog, READ, WRITE } from '../../runtime/detailed-log.ts';
import type { RecordedRun } from '../scene.ts';

/** A longer run is not searched for unread values. */
const LONGEST_LOGGED = 2_000_000;
/** A larger access, such as a copy of an array, is followed by its first bytes only. */
const LARGEST_ACCESS = 1024;

/** By site that began a step before time `end`, the time of its latest. */
export function* latestTimes({ program, timeline }: RecordedRun, end: number): Work<Map<Site, number>> {
  const times = new Float64Array(program.nodes.length);
  const stops = ({ id }: FlowNode): boolean => {
    times[id] = timeline.execution.time;
    return false;
  };
  const nodes = program.nodes.filter(({ beginsStep }) => beginsStep);
  yield* timeline.scan({ from: 0, to: end }, [{ kind: 'before', nodes, stops }]);
  const ran = nodes.filter(({ id }) => times[id] > 0).sort((a, b) => times[a.id] - times[b.id]);
  return new Map(ran.flatMap(({ site, id }) => (site ? [[site, times[id]]] : [])));
}

/** The assignments that ran, but none of whose values was read before the run came to time `end`. */
export function* unreadAssignments({ program, timeline }: RecordedRun, end: number): Work<FlowNode[]> {
  if (end > LONGEST_LOGGED) return [];
  const writers = new Map<number, number>();
  const [wrote, wasRead] = [new Set<number>(), new Set<number>()];
  function note(log: DetailedLog, access: number, node: number): void {
    const [kind, start] = [log.kinds[access], log.addresses[access]];
    if (kind === WRITE) wrote.add(node);
    for (let address = start + Math.min(log.sizes[access], LARGEST_ACCESS) - 1; address >= start; address--) {
      if (kind === READ) wasRead.add(writers.get(address) ?? -1);
      else if (kind === CREATE) writers.delete(address);
      else writers.set(address, node);
    }
  }
  yield* timeline.visitLogs({ from: 0, to: end }, 'forward', (log) => {
    for (let entry = 0; entry < log.length; entry++) {
      for (let access = log.firstAccess[entry]; access < log.firstAccess[entry + 1]; access++)
        note(log, access, log.nodes[entry]);
    }
    return true;
  });
  const unread = [...wrote].filter((id) => !wasRead.has(id)).map((id) => program.nodes[id]);
  return unread.filter(({ kind, site }) => kind === 'assign' && site?.kind === 'statement');
}
