/** Predicates that held on every passing run, and that a failing run is the first to break (as Daikon is used). */

import { inferPredicates } from '../../../analysis/predicates/infer/infer.ts';
import { Monitor } from '../../../analysis/predicates/monitor.ts';
import { resolvePredicate } from '../../../analysis/predicates/predicate.ts';
import { typedText } from '../../../base/text/encoding.ts';
import type { Work } from '../../../base/work.ts';
import { Recording } from '../../../runtime/recording/recording.ts';
import type { Clue } from '../clue.ts';
import type { Bench, BenchTest } from './bench.ts';

/** With fewer passing runs, most of what held on them held by chance. */
const RUNS = { least: 3, most: 5 };
const LONGEST_RUN = 20_000;
const MOST_CLUES = 2;
/** What inference costs for each site, for each node that a run has taken, and for each value that a quantifier tries. */
const COST = { site: 60_000, node: 120, effort: 3 };
/** Of the budget. A claim about the whole of a large array could take it all. */
const MOST_SHARE = 0.1;

/** Gives the work up, and its result with it, once it is not affordable. */
function* within<Result>(work: Work<Result>, isAffordable: () => boolean): Work<Result | undefined> {
  for (let turn = work.next(); isAffordable(); turn = work.next()) {
    if (turn.done) return turn.value;
    yield;
  }
  return undefined;
}

export function* invariantClues(bench: Bench): Work<Clue[]> {
  const { program, primary, budget } = bench;
  const passing = bench.passing.filter(({ work }) => work <= LONGEST_RUN).slice(0, RUNS.most);
  if (passing.length < RUNS.least || primary.work > LONGEST_RUN) return [];
  const cost =
    COST.site * program.sites.length + COST.node * [primary, ...passing].reduce((sum, { work }) => sum + work, 0);
  const spare = MOST_SHARE * budget.total - cost;
  if (spare <= 0) return [];
  function* record(test: BenchTest): Work<Recording> {
    const recording = new Recording(bench.runner.startApart(program, test.source.journal, true).execution);
    yield* recording.run({ time: test.work + 1 });
    return recording;
  }
  const runs: Recording[] = [];
  for (const test of passing) runs.push(yield* record(test));
  const spent = (): number => COST.effort * runs.reduce((sum, { execution }) => sum + execution.effort, 0);
  const lines = yield* within(inferPredicates(program, runs), () => spent() <= spare);
  budget.charge(cost + Math.min(spent(), spare));
  if (!lines) return [];
  const failing = yield* record(primary);
  const { encoding } = program.checked.files[0];
  const broken = [];
  for (const { text } of lines) {
    const predicate = resolvePredicate(program, typedText(text, encoding));
    const monitor = new Monitor(program, failing.execution, predicate);
    yield* monitor.catchUp(failing);
    if (monitor.first) broken.push({ ...monitor.first, claim: predicate.claim.replace(/^zenka /, '') });
  }
  return broken
    .sort((a, b) => a.time - b.time)
    .slice(0, MOST_CLUES)
    .map(({ span, claim }, rank) => ({
      kind: 'invariant',
      span,
      strength: 1 / (1 + rank),
      reason: `\`${claim}\` held here on ${passing.length} passing tests, but not on a failing one`,
    }));
}
