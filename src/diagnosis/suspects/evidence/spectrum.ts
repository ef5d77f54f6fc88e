/**
 * Compares what passing and failing tests run. Ochiai's coefficient is 1 for a statement that every failing test runs
 * and no passing one does (Abreu, Zoeteweij and van Gemund, 2006).
 */

import { counted } from '../../../base/text/words.ts';
import type { Site } from '../../../language/flow/graph.ts';
import type { Clue } from '../clue.ts';
import type { Bench, BenchTest } from '../experiments/bench.ts';

/** The coefficient, scaled so that it is 0 for what every test does. `failed` of the `failing` tests do it. */
export function specificity(failed: number, passed: number, failing: number, passing: number): number {
  if (failed === 0 || passing === 0) return 0;
  const ordinary = Math.sqrt(failing / (failing + passing));
  return (failed / Math.sqrt(failing * (failed + passed)) - ordinary) / (1 - ordinary);
}

export function spectrumClues({ failing, passing }: Bench, sites: readonly Site[]): Clue[] {
  return sites.flatMap((site): Clue[] => {
    const runsIt = (test: BenchTest): boolean => test.countOf(site) > 0;
    const [failed, passed] = [failing.filter(runsIt).length, passing.filter(runsIt).length];
    if (failed === 0) return [];
    const { span } = site;
    const others = passed === 0 ? 'none' : `only ${passed}`;
    const reason = `${counted(failed, 'failing test')} ${failed === 1 ? 'runs' : 'run'} it, and ${others} of the ${passing.length} that pass`;
    const strength = specificity(failed, passed, failing.length, passing.length);
    return [
      { kind: 'ran', span, strength: 1 },
      { kind: 'unvisited', span, strength: 1 - failed / failing.length },
      { kind: 'spectrum', span, strength, reason: strength > 0.4 ? reason : undefined },
    ];
  });
}
