/** The evidence that needs no experiment: the slice of the symptom, and what else is known about its statements. */

import { analyzeIntervals, type IntervalAnalysis } from '../../analysis/intervals/analysis.ts';
import { isWorthShowing } from '../../analysis/intervals/checks.ts';
import { type DynamicSlice, dynamicSlice } from '../../analysis/slice/dynamic/dynamic.ts';
import type { Span } from '../../base/source.ts';
import { displaySpan } from '../../base/text/display.ts';
import type { Work } from '../../base/work.ts';
import { isRead, variableOf } from '../../language/flow/effects.ts';
import type { FlowNode, Site } from '../../language/flow/graph.ts';
import type { RecordedRun } from '../scene.ts';
import type { Symptom } from '../symptom.ts';
import { findTraps } from '../traps/traps.ts';
import type { Clue } from './clue.ts';
import { placeOf } from './clue.ts';
import { latestTimes, unreadAssignments } from './coverage.ts';
import { gapClues } from './gaps.ts';

const NOTICE_WEIGHTS = {
  overflow: 30,
  truncation: 30,
  unassigned: 26,
  range: 18,
  stack: 0,
  rounding: 18,
  unclosed: 4,
  unread: 0,
};
/** What is known about a statement counts this much if the statement has not led to the symptom. */
const OUTSIDE_SLICE = 0.4;

export interface KnownViolation {
  readonly span: Span;
  readonly message: string;
  readonly time: number;
}

export interface Evidence {
  readonly clues: readonly Clue[];
  readonly slice?: DynamicSlice;
  /** By site that ran, the time of its latest step, up to the symptom if it had run by then. */
  readonly ran: ReadonlyMap<Site, number>;
}

/** A read counts for less, since what it gave is the input's doing. */
function sliceClues({ distances, times, potential }: DynamicSlice): Clue[] {
  return [...distances].map(([site, distance]): Clue => {
    const away = `${distance} ${distance === 1 ? 'statement' : 'statements'} back`;
    const how = potential.has(site)
      ? `it helped to decide that a write was skipped, ${away}`
      : `it led to what went wrong, ${away}`;
    const reason = distance === 0 ? 'this is where it went wrong' : how;
    return {
      kind: 'slice',
      span: site.span,
      weight: (site.nodes.some(isRead) ? 4 : 12) / (1 + distance / 4),
      reason,
      time: times.get(site),
    };
  });
}

/** A first value that is overwritten before it is needed is common in correct programs; a computed one is not. */
function unreadClue(node: FlowNode, time: number | undefined): Clue[] {
  if (node.kind !== 'assign' || !node.site) return [];
  const variable = variableOf(node.target);
  if (variable?.role === 'temporary') return [];
  const isCopy = variable?.passing === 'value';
  const name = displaySpan(node.target.span);
  const reason = isCopy
    ? `it changes a copy that nothing reads: the parameter ${variable.name} has no var`
    : `nothing ever reads the value that it gives ${name}`;
  return [
    {
      kind: 'unread',
      span: node.site.span,
      weight: isCopy ? 34 : node.value.kind === 'constant' ? 5 : 14,
      reason,
      time,
    },
  ];
}

export function* gatherEvidence(
  run: RecordedRun,
  symptom: Symptom,
  violations: readonly KnownViolation[],
): Work<Evidence> {
  const { program, timeline } = run;
  const { criterion, moment } = symptom;
  const end = symptom.typicalTime ?? timeline.frontier.time;
  const slice = criterion && (yield* dynamicSlice(program, timeline, criterion, { relevant: true }));
  const early = yield* latestTimes(run, Math.min(end, moment.nodeTime));
  const ran = end > moment.nodeTime ? new Map([...(yield* latestTimes(run, end)), ...early]) : early;
  const sliced = new Set([...(slice?.distances.keys() ?? [])].map(({ span }) => placeOf(span)));
  const reached = new Set([...early.keys()].map(({ span }) => placeOf(span)));
  const touching = (clue: Clue): Clue =>
    sliced.has(placeOf(clue.span)) ? clue : { ...clue, weight: clue.weight * OUTSIDE_SLICE };

  const notices = timeline.notices
    .filter(({ time }) => time <= moment.nodeTime)
    .map(
      ({ kind, node, message, time }): Clue => ({
        kind: 'notice',
        span: (node.site ?? node).span,
        weight: NOTICE_WEIGHTS[kind],
        reason: message,
        time,
      }),
    );
  // A trap is a write that did not happen, so it is seldom in the slice; it is enough that the run came by.
  const traps = findTraps(program)
    .filter(({ sites }) => sites.some(({ span }) => reached.has(placeOf(span))))
    .map(({ span, message }): Clue => ({ kind: 'trap', span, weight: 36, reason: message }));
  const { checks } = yield* whileAnalysing(run);
  const verdicts = checks
    .filter((check) => isWorthShowing(check) && sliced.has(placeOf(check.site.span)))
    .map(
      ({ site, verdict, message }): Clue => ({
        kind: 'verdict',
        span: site.span,
        weight: verdict === 'error' ? 10 : 1,
        reason: message,
      }),
    );
  const unread = yield* unreadAssignments(run, end);
  const clues = [
    ...(slice ? sliceClues(slice) : []),
    ...notices.map(touching),
    ...traps,
    ...(yield* gapClues(run, symptom)),
    ...verdicts,
    ...unread.flatMap((node) => (node.site && early.has(node.site) ? unreadClue(node, early.get(node.site)) : [])),
    ...violations.map(
      ({ span, message, time }): Clue => ({ kind: 'violation', span, weight: 45, reason: message, time }),
    ),
  ];
  return { clues, slice, ran };
}

function* whileAnalysing({ program, timeline: { execution } }: RecordedRun): Work<IntervalAnalysis> {
  const analysis = analyzeIntervals(program);
  for (let next = analysis.next(); ; next = analysis.next()) {
    if (next.done) return next.value;
    yield { step: execution.step };
  }
}
