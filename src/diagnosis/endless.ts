/**
 * Which loop does not end? The innermost one under way that has gone on far longer than it ever did before, and is no
 * nearer to its exit.
 */

import { displaySpan } from '../base/text/display.ts';
import type { Work } from '../base/work.ts';
import { effectsOf, variableOf } from '../language/flow/effects.ts';
import type { FlowNode, FlowProgram, Site } from '../language/flow/graph.ts';
import { isStep } from '../language/flow/location.ts';
import type { Loop } from '../language/flow/loops.ts';
import { isLoopHeading, structureOf } from '../language/flow/structure.ts';
import type { Place } from '../language/semantics/expression.ts';
import type { Variable } from '../language/semantics/symbols.ts';
import type { Probe } from '../runtime/execution.ts';
import { isBranching } from './detours.ts';
import { type Gauge, gaugesOf } from './progress.ts';
import { goBackTo, linesText, type Moment, momentAt, type RecordedRun } from './scene.ts';

/** How much of the recent run, and of the stack, is looked at. */
const WINDOW = 3_000_000;
const MOST_FRAMES = 64;
/** Fewer passes than this show no trend. */
const FEW_PASSES = 3;
/** An endless loop is sliced at this pass, since later ones show nothing new and are costly to replay. */
export const TYPICAL_PASSES = 2_000;

export interface EndlessLoop {
  /** The latest execution of its test. */
  readonly moment: Moment;
  readonly message: string;
  /** An earlier execution of its test, from which to look back without replaying all of a long run. */
  readonly typicalTime: number;
  /** Its last statement, if nothing in it assigns a variable that its tests read. */
  readonly idleEnd?: Site;
}

interface Candidate {
  readonly loop: Loop;
  readonly test: Site;
  readonly depth: number;
  readonly gauges: readonly Gauge[];
  /** Those of the present entry that have been seen. */
  passes: number;
  entered: number;
  lastPass: number;
  longestEnded: number;
}

export function testOf(program: FlowProgram, loop: Loop): Site | undefined {
  const sites = [...loop.nodes].flatMap(({ site }) => (site && isStep(site) ? [site] : []));
  const isOwn = (site: Site): boolean => structureOf(program).forest.loopOfSite(site) === loop;
  const leaving = loop.exitEdges.find(({ from }) => isBranching(from))?.from.site;
  return sites.find((site) => isLoopHeading(site) && isOwn(site)) ?? leaving ?? sites.at(-1);
}

/** A `for` is sure to end, unless its body assigns its counter, which Turbo Pascal allows. */
function isCounted(loop: Loop, test: Site | undefined): boolean {
  const statement = test?.statement;
  if (statement?.kind !== 'for') return statement?.kind === 'forIn';
  const isCounter = (place: Place): boolean => variableOf(place) === variableOf(statement.counter);
  return ![...loop.nodes].some((node) => node.site !== test && effectsOf(node).writes.some(isCounter));
}

/** Innermost first. */
function loopsUnderWay(run: RecordedRun, since: number): Candidate[] {
  const { program } = run;
  const { execution } = run.timeline;
  const found: Candidate[] = [];
  for (let depth = execution.depth; depth >= 0; depth--) {
    if (depth < execution.depth - MOST_FRAMES) depth = Math.min(depth, MOST_FRAMES);
    for (let loop = structureOf(program).forest.loopOf(execution.frame(depth).node); loop; loop = loop.parent) {
      const test = testOf(program, loop);
      const gauges = isCounted(loop, test) ? [] : gaugesOf(run, loop);
      if (test) found.push({ loop, test, depth, gauges, passes: 0, entered: since, lastPass: since, longestEnded: 0 });
    }
  }
  return found;
}

function* watch({ timeline }: RecordedRun, candidates: readonly Candidate[], from: number): Work<void> {
  const { execution } = timeline;
  const probes = candidates.flatMap((candidate): Probe[] => {
    const noting = (nodes: readonly FlowNode[], note: () => void): Probe => ({
      kind: 'before',
      nodes,
      stops: () => {
        if (execution.depth === candidate.depth) note();
        return false;
      },
    });
    const enter = (): void => {
      candidate.longestEnded = Math.max(candidate.longestEnded, candidate.lastPass - candidate.entered);
      candidate.entered = candidate.lastPass = execution.time;
      candidate.passes = 0;
      for (const gauge of candidate.gauges) gauge.reset();
    };
    const pass = (): void => {
      candidate.lastPass = execution.time;
      candidate.passes++;
    };
    for (const gauge of candidate.gauges) gauge.reset();
    return [
      ...candidate.gauges.map((gauge) => noting([gauge.node], () => gauge.read())),
      noting(
        candidate.loop.entryEdges.map(({ from }) => from),
        enter,
      ),
      noting(candidate.loop.entries, pass),
    ];
  });
  if (candidates.length > 0) yield* timeline.scan({ from, to: execution.time }, probes);
}

/** Undefined if every loop under way is getting somewhere. It looks at the present position, and leaves the run there. */
export function* endlessLoopOf(run: RecordedRun): Work<EndlessLoop | undefined> {
  const { program, timeline } = run;
  const { execution } = timeline;
  const now = execution.time;
  const since = Math.max(0, now - WINDOW);
  const candidates = loopsUnderWay(run, since).filter(({ loop, test }) => !isCounted(loop, test));
  yield* watch(run, candidates, since);
  const stuck = candidates.filter(
    ({ entered, longestEnded }) => now - entered > Math.max(2 * longestEnded, (now - since) / 100),
  );
  // A loop with long passes shows its progress only over the whole run.
  if (since > 0)
    yield* watch(
      run,
      stuck.filter(({ passes }) => passes < FEW_PASSES),
      0,
    );
  const mayEnd = (candidate: Candidate): boolean =>
    candidate.gauges.some(({ isNearing }) => isNearing) ||
    (candidate.passes < FEW_PASSES && !describe(program, candidate).idleEnd);
  const found = stuck.find((candidate) => !mayEnd(candidate));
  if (!found) return undefined;
  const blamed = found;

  function* lastTest(): Work<number> {
    const tests = blamed.test.nodes.filter(isBranching);
    const nodes = tests.length > 0 ? tests : blamed.test.nodes;
    const isIt = (): boolean => execution.depth === blamed.depth;
    if (!(nodes.includes(execution.node) && isIt())) yield* goBackTo(run, nodes, isIt);
    return execution.time;
  }
  const moment = yield* momentAt(run, yield* timeline.excursion(lastTest()));
  const typicalTime = since === 0 ? moment.nodeTime : yield* typicalTimeOf(run, blamed, moment);
  return { moment, typicalTime, ...describe(program, blamed) };
}

function* typicalTimeOf(
  { timeline }: RecordedRun,
  { loop }: Candidate,
  { node, depth, nodeTime }: Moment,
): Work<number> {
  let passes = 0;
  const isHere = (): boolean => timeline.execution.depth === depth;
  const restart = (): boolean => {
    if (isHere()) passes = 0;
    return false;
  };
  const found = yield* timeline.scan({ from: 0, to: nodeTime }, [
    { kind: 'before', nodes: loop.entryEdges.map(({ from }) => from), stops: restart },
    { kind: 'before', nodes: [node], stops: () => isHere() && ++passes === TYPICAL_PASSES },
  ]);
  return found?.time ?? nodeTime;
}

/** The loop's nodes, and those of all that it calls. */
function nodesRunBy(program: FlowProgram, loop: Loop): Set<FlowNode> {
  const nodes = new Set(loop.nodes);
  for (const node of nodes) {
    if (node.kind !== 'call') continue;
    for (const { id } of structureOf(program).calls.calleesOf(node))
      for (const it of program.graphs[id].nodes) nodes.add(it);
  }
  return nodes;
}

function describe(program: FlowProgram, { loop, test }: Candidate): Pick<EndlessLoop, 'message' | 'idleEnd'> {
  const exits = new Set([
    test,
    ...loop.exitEdges.flatMap(({ from }) => (isBranching(from) && from.site ? [from.site] : [])),
  ]);
  const read = [...exits].flatMap(({ nodes }) => nodes.flatMap((node) => effectsOf(node).reads.map(variableOf)));
  const variables = [...new Set(read)].filter(
    (it): it is Variable => it?.role === 'declared' || it?.role === 'parameter',
  );
  const body = [...nodesRunBy(program, loop)];
  const writersOf = (variable: Variable): Site[] =>
    body
      .filter((node) => effectsOf(node).writes.some((it) => variableOf(it) === variable))
      .flatMap(({ site }) => site ?? []);
  const facts = variables.map((variable) => ({ name: variable.name, writers: writersOf(variable) }));
  const written = facts
    .filter(({ writers }) => writers.length > 0)
    .map((it) => `${it.name} is written on ${linesText(it.writers)}`);
  const unwritten = facts.filter(({ writers }) => writers.length === 0).map(({ name }) => name);
  const remarks = [...written, ...(unwritten.length > 0 ? [`nothing in it assigns ${unwritten.join(' or ')}`] : [])];
  const opening = `the loop on line ${test.line} (${displaySpan(test.span)}) has not ended`;
  const last = [...loop.nodes].findLast(({ site }) => site?.kind === 'statement')?.site;
  const message = remarks.length > 0 ? `${opening}: ${remarks.join('; ')}` : opening;
  return { message, idleEnd: written.length === 0 ? last : undefined };
}
