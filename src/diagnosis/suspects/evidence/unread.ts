/** Assignments whose values nothing ever read. */

import { displaySpan } from '../../../base/text/display.ts';
import type { Work } from '../../../base/work.ts';
import { isRead, variableOf } from '../../../language/flow/effects.ts';
import type { FlowNode } from '../../../language/flow/graph.ts';
import { CREATE, type DetailedLog, READ, WRITE } from '../../../runtime/detailed-log.ts';
import type { RecordedRun } from '../../scene.ts';
import { usagesOf } from '../../traps/usage.ts';
import type { Clue } from '../clue.ts';

/** A longer run is not searched for unread values. */
const LONGEST_LOGGED = 300_000;
/** A larger access, such as a copy of an array, is followed by its first bytes only. */
const LARGEST_ACCESS = 1024;

/** The assignments that ran, but none of whose values was read before the run came to time `end`. */
function* unreadAssignments({ program, timeline }: RecordedRun, end: number): Work<FlowNode[]> {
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
  // A call such as `val` gives several values, of which some are often not wanted.
  return unread.filter(
    ({ kind, site }) =>
      kind === 'assign' &&
      site?.kind === 'statement' &&
      (site.statement.syntax.kind === 'assignment' || site.nodes.some(isRead) || site.nodes.length === 1),
  );
}

/**
 * A first value that is overwritten before it is needed is common in correct programs; a computed one is not. A run that
 * `isCutShort` by an error may only not have come to the reader.
 */
export function* unreadClues(run: RecordedRun, end: number, isCutShort: boolean): Work<Clue[]> {
  return (yield* unreadAssignments(run, end)).flatMap((node): Clue[] => {
    if (node.kind !== 'assign' || !node.site) return [];
    const variable = variableOf(node.target);
    if (variable?.role === 'temporary') return [];
    const isCopy = variable?.passing === 'value';
    if (isCutShort && !isCopy && variable && usagesOf(run.program).of(variable).reads.length > 0) return [];
    const reason = isCopy
      ? `it changes a copy that nothing reads: the parameter ${variable.name} has no var`
      : `nothing ever reads the value that it gives ${displaySpan(node.target.span)}`;
    const strength = isCopy ? 1 : node.value.kind === 'constant' ? 0.3 : 0.6;
    return [{ kind: 'unread', span: node.site.span, strength, reason }];
  });
}
