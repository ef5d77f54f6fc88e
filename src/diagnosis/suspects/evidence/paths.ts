/**
 * Compares the ways that passing and failing tests take through each condition: where they came from, and where they
 * went. Every test may run a loop, and only the failing ones find it empty. That points to a missing case, which has no
 * statement for coverage to find.
 */

import { counted } from '../../../base/text/words.ts';
import type { Work } from '../../../base/work.ts';
import type { FlowNode } from '../../../language/flow/graph.ts';
import { stepNodesOf } from '../../../language/flow/structure.ts';
import type { Clue } from '../clue.ts';
import type { Bench, BenchTest } from '../experiments/bench.ts';
import { specificity } from './spectrum.ts';

const LONGEST_RUN = 60_000;
const MOST_TESTS = 16;
/** What noting one step costs. */
const COST = 2;

export function* pathClues(bench: Bench): Work<Clue[]> {
  const tests = bench.tests.filter(({ work }) => work <= LONGEST_RUN).slice(0, MOST_TESTS);
  const passing = tests.filter(({ baseline }) => baseline.passed).length;
  const failing = tests.length - passing;
  if (passing === 0 || failing === 0) return [];
  const { sites } = bench.program;
  const tallies = new Map<number, { failed: number; passed: number }>();
  for (const test of tests) {
    for (const path of yield* pathsOf(bench, test)) {
      const tally = tallies.get(path) ?? { failed: 0, passed: 0 };
      tallies.set(path, tally);
      tally[test.baseline.passed ? 'passed' : 'failed']++;
    }
  }
  return [...tallies].map(([path, { failed, passed }]) => {
    const reason = `${counted(failed, 'failing test')} ${failed === 1 ? 'takes' : 'take'} a way through it that no passing one takes`;
    const strength = specificity(failed, passed, failing, passing);
    const { span } = sites[path % sites.length];
    return { kind: 'path', span, strength, reason: passed === 0 && failed === failing ? reason : undefined };
  });
}

/** Each is three steps in a row with a condition in the middle, as a number whose last digit is that condition's site. */
function* pathsOf({ program, budget }: Bench, test: BenchTest): Work<Set<number>> {
  const paths = new Set<number>();
  const base = program.sites.length;
  let [earlier, previous]: FlowNode['site'][] = [];
  const stops = ({ site }: FlowNode): boolean => {
    if (previous?.kind === 'test') paths.add(((earlier?.id ?? 0) * base + (site?.id ?? 0)) * base + previous.id);
    [earlier, previous] = [previous, site];
    return false;
  };
  const nodes = stepNodesOf(program.sites.filter(({ span }) => !span.file.isLibrary));
  budget.charge(COST * test.work);
  yield* test.advance(test.start(program), [{ kind: 'before', nodes, stops }]);
  return paths;
}
