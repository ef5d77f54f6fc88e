/** Signs that a statement is missing. It has no line, so they point to a neighbour of where it belongs. */

import type { Work } from '../../../base/work.ts';
import { isRead, isWrite } from '../../../language/flow/effects.ts';
import type { Site } from '../../../language/flow/graph.ts';
import { goBackTo, type RecordedRun } from '../../scene.ts';
import type { Comparison, Symptom } from '../../symptom.ts';
import type { Clue } from '../clue.ts';

/** This many characters must come again later in the expected output to show that something was left out before them. */
const TELLING_LENGTH = 6;

function beside(site: Site | undefined, strength: number, reason: string): Clue[] {
  return site ? [{ kind: 'omission', span: site.span, strength, reason }] : [];
}

export function* gapClues(run: RecordedRun, symptom: Symptom): Work<Clue[]> {
  const { kind, moment, idleEnd, comparison } = symptom;
  if (kind === 'endless') {
    return beside(
      idleEnd,
      1,
      'the loop ends here, and has changed nothing that its test reads: a statement may be missing',
    );
  }
  if (kind === 'missing') {
    const last = run.program.main.sites.findLast(({ enclosing }) => !enclosing);
    const isAtEnd = last !== undefined && last.span.start <= moment.node.span.start;
    return beside(last, isAtEnd ? 0.7 : 0.4, 'the program ends after this, with output still to print');
  }
  return kind === 'wrong' && comparison && comesTooEarly(comparison)
    ? yield* run.timeline.excursion(skippedOutput(run, symptom))
    : [];
}

function comesTooEarly({ expected, actual, line, column }: Comparison): boolean {
  const printed = actual
    .slice(line)
    .join('\n')
    .slice(column, column + TELLING_LENGTH);
  const wanted = expected.slice(line).join('\n');
  const later = printed === '' ? -1 : wanted.indexOf(printed, column + 1);
  // A wrong number may well be the end of the right one.
  return later > 0 && !/^\d\d/.test(wanted.slice(later - 1));
}

/** Between the last right output and the wrong one: the write that began that stretch, and its first read. */
function* skippedOutput(run: RecordedRun, { moment }: Symptom): Work<Clue[]> {
  const { program, timeline } = run;
  const { execution } = timeline;
  yield* timeline.seek({ time: moment.time });
  const write = (yield* goBackTo(run, program.nodes.filter(isWrite))) ? execution.node.site : undefined;
  if (!write) yield* timeline.seek({ time: 0 });
  const stop = yield* timeline.run({
    time: moment.time,
    probes: [{ kind: 'before', nodes: program.nodes.filter(isRead), stops: () => true }],
  });
  return [
    ...beside(
      stop.reason === 'probe' ? execution.node.site : undefined,
      0.75,
      'output is left out about here: a prompt for this read may be missing',
    ),
    ...beside(write, 0.6, 'output is left out after this: a write may be missing'),
  ];
}
