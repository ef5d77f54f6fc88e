/** Dynamic slices: backward or forward, closure or executable; thin slices and chops. All are found by replaying the run. */

import { BitSet } from '../../../base/bit-set.ts';
import { UsageError } from '../../../base/errors.ts';
import type { Work } from '../../../base/work.ts';
import type { FlowProgram, Site } from '../../../language/flow/graph.ts';
import type { Timeline } from '../../../runtime/recording/timeline.ts';
import { checkSliceOptions, type SliceOptions } from '../slice.ts';
import { closingsFor, runsAsWritten } from '../standalone.ts';
import type { Stop } from '../stop.ts';
import { BackwardWalk, walkBack } from './backward.ts';
import { ExecutableClosure } from './executable.ts';
import { ExercisedGraph } from './exercised.ts';
import { factsOf } from './facts.ts';
import { followedBy } from './followed.ts';
import { ForwardWalk } from './forward.ts';
import { Labels, NO_SITE, type Reached } from './labels.ts';
import { type Subject, stopFor } from './occurrence.ts';
import { PotentialDependences } from './potential.ts';
import { addRun, observerOf } from './sightings.ts';
import { type DynamicCriterion, endOf, type Start, startOf } from './start.ts';

export interface DynamicOptions extends SliceOptions, Pick<Subject, 'maxSteps' | 'onEnd'> {
  /** Adds each test whose other branch could have written a value in the slice, and what that test read. */
  readonly relevant?: boolean;
  /** Also finds the thin slice, with `widened`, in the same replay. It is for a backward closure slice. */
  readonly withCore?: boolean;
}

/** An executable slice has `times` and `potential` only for the closure that it was made from, if any. */
export interface DynamicSlice extends Reached {
  /** Where a backward executable slice must stop, since it promises nothing further. */
  readonly stop?: Stop;
  /** The thin slice, if `withCore` asked for it. */
  readonly core?: Reached;
}

const NOTHING_REACHED: Reached = { distances: new Map(), times: new Map(), potential: new Set() };

/** Throws a UsageError for options that do not go together. */
export function checkDynamicOptions(options: DynamicOptions): void {
  checkSliceOptions(options);
  if (options.relevant && (options.thin || options.from)) {
    throw new UsageError(
      `--relevant cannot go with ${options.thin ? '--thin' : '--from'}, which follows only what happened`,
    );
  }
  if (options.relevant && options.direction === 'forward') {
    throw new UsageError('--relevant cannot go with --forward: it looks back for writes that did not happen');
  }
}

/** The run goes on as far as the slice needs, and comes back. Throws a UsageError if it has no such criterion. */
export function dynamicSlice(
  program: FlowProgram,
  timeline: Timeline,
  criterion: DynamicCriterion,
  options: DynamicOptions = {},
): Work<DynamicSlice> {
  checkDynamicOptions(options);
  const subject = { program, timeline, maxSteps: options.maxSteps, onEnd: options.onEnd };
  const slice = options.direction === 'forward' ? sliceForward : sliceBackward;
  return timeline.excursion(slice(subject, criterion, options));
}

function* sliceForward(subject: Subject, criterion: DynamicCriterion, options: DynamicOptions): Work<DynamicSlice> {
  const { program, timeline } = subject;
  const facts = factsOf(program);
  const start = yield* startOf(subject, criterion, 'forward');
  const end = yield* endOf(subject);
  const labels = new Labels(program, start.node.site, options.depth ?? Infinity);
  yield* new ForwardWalk(facts, labels, options).from(timeline, start, end);
  const reached = labels.reached();
  if (!options.executable) return reached;

  const graph = new ExercisedGraph(facts);
  const { time, failing } = end;
  yield* addRun(subject, graph, time, failing && [{ time, ranges: failing.ranges }]);
  const closure = closureOver(subject, graph, options);
  if (failing?.node.site && reached.distances.has(failing.node.site)) {
    for (const vertex of [graph.observer, graph.vertexAt(failing.node, failing.depth)]) closure.need(vertex, 1);
  }
  for (const [site, distance] of nearestFirst(reached)) closure.keepEverywhere(site, distance);
  const closings = options.standalone ? closingsFor(facts.analysis, [...reached.distances.keys()]) : [];
  for (const site of closings) closure.keepEverywhere(site, 1);
  return { ...reached, distances: closure.close() };
}

function* sliceBackward(subject: Subject, criterion: DynamicCriterion, options: DynamicOptions): Work<DynamicSlice> {
  const start = yield* startOf(subject, criterion, 'backward');
  if (!options.executable) return yield* backwardClosure(subject, start, options);

  // The criterion's statement is kept, so the slice must run it to its end.
  const { node, depth, from } = start;
  const { site } = node;
  const whole = site && !(start.isWhole && criterion.kind !== 'node') ? yield* statementAround(subject, start) : start;
  const ending = site && (yield* stopFor(subject, site, whole));
  const graph = new ExercisedGraph(factsOf(subject.program));
  const closure = closureOver(subject, graph, options);
  const sightings = [
    { time: from, ranges: start.before.ranges },
    { time: start.to, ranges: start.after.ranges },
    { time: whole.to, ranges: whole.after.ranges },
  ];
  if (site) closure.keep(site, 0);
  yield* addRun(subject, graph, from, sightings, site && observerOf(subject, site, criterion));
  closure.need(graph.vertexAt(node, depth), 0);
  yield* addRun(subject, graph, Math.max(whole.to, ending?.time ?? 0), sightings);
  closure.need(graph.observer, 0);
  if (site) closure.keepCriterion(site);

  // The graph has neither the tests that only could have mattered, nor what a callee reads for its caller.
  const needsClosure = options.relevant || (start.isWhole && site?.nodes.some(({ kind }) => kind === 'call'));
  const reached = needsClosure ? yield* backwardClosure(subject, start, options) : NOTHING_REACHED;
  for (const [other, distance] of nearestFirst(reached)) closure.keepEverywhere(other, distance);
  return { ...reached, distances: closure.close(), stop: ending?.stop };
}

function* backwardClosure(subject: Subject, start: Start, options: DynamicOptions): Work<DynamicSlice> {
  const { program, timeline } = subject;
  const facts = factsOf(program);
  const { site } = (start.completed ?? start).node;
  const affected = options.from && (yield* timesAffectedBy(subject, options.from, start.to, options));
  const walkFor = (chosen: DynamicOptions): BackwardWalk => {
    const labels = new Labels(program, site, chosen.depth ?? Infinity);
    labels.record(site?.id ?? NO_SITE, labels.origin, start.completed ? start.from - 1 : start.from);
    if (affected) labels.accepts = (time) => affected.has(time);
    const potential = chosen.relevant ? new PotentialDependences(facts) : undefined;
    return new BackwardWalk(facts, labels, followedBy(facts, chosen), potential);
  };
  const walks = [options, ...(options.withCore ? [{ thin: true, widened: options.widened }] : [])].map(walkFor);
  yield* walkBack(walks, timeline, start);
  return { ...walks[0].labels.reached(), core: walks.at(1)?.labels.reached() };
}

/** The nodes before a time that some execution of the sites affected, by the times at which they ran. */
function* timesAffectedBy(subject: Subject, sites: readonly Site[], end: number, options: SliceOptions): Work<BitSet> {
  const { program, timeline } = subject;
  const times = new BitSet(end + 1);
  const labels = new Labels(program, undefined, Infinity);
  labels.accepts = (time) => times.add(time);
  yield* new ForwardWalk(factsOf(program), labels, options).fromAll(timeline, sites, end);
  return times;
}

function statementAround(subject: Subject, { from, depth }: Start): Work<Start> {
  return startOf(subject, { kind: 'statement', time: from, depth }, 'backward');
}

function closureOver({ program }: Subject, graph: ExercisedGraph, { standalone }: SliceOptions): ExecutableClosure {
  return new ExecutableClosure(graph, (routine) => standalone === true && runsAsWritten(program.checked, routine));
}

function nearestFirst({ distances }: Reached): [Site, number][] {
  return [...distances].sort(([, a], [, b]) => a - b);
}
