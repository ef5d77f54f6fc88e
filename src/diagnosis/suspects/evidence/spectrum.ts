/**
 * Compares what passing and failing tests run. Ochiai's coefficient is 1 for a statement that every failing test runs
 * and no passing one does (Abreu, Zoeteweij and van Gemund, 2006).
 */

import { counted } from '../../../base/text/words.ts';
import type { Site } from '../../../language/flow/graph.ts';
import type { Clue } from '../clue.ts';
import type { Bench, BenchTest } from '../experiments/bench.ts';

export function spectrumClues({ failing, passing }: Bench, sites: readonly Site[]): Clue[] {
  /** That of a statement which every test runs. */
  const ordinary = Math.sqrt(failing.length / (failing.length + passing.length));
  return sites.flatMap((site): Clue[] => {
    const runsIt = (test: BenchTest): boolean => test.countOf(site) > 0;
    const [failed, passed] = [failing.filter(runsIt).length, passing.filter(runsIt).length];
    if (failed === 0) return [];
    const { span } = site;
    const ochiai = failed / Math.sqrt(failing.length * (failed + passed));
    const others = passed === 0 ? 'none' : `only ${passed}`;
    const reason = `${counted(failed, 'failing test')} ${failed === 1 ? 'runs' : 'run'} it, and ${others} of the ${passing.length} that pass`;
    const strength = passing.length === 0 ? 0 : (ochiai - ordinary) / (1 - ordinary);
    return [
      { kind: 'ran', span, strength: 1 },
      { kind: 'unvisited', span, strength: 1 - failed / failing.length },
      { kind: 'spectrum', span, strength, reason: strength > 0.4 ? reason : undefined },
    ];
  });
}
