// One helper for each question of a diagnosis.

import { lineOf } from '../../src/base/source.ts';
import { complete } from '../../src/base/work.ts';
import { Prints } from '../../src/diagnosis/printing.ts';
import { FaultLocalizer } from '../../src/diagnosis/suspects/suspects.ts';
import { runToSymptom, symptomOf } from '../../src/diagnosis/symptom.ts';
import type { FlowProgram } from '../../src/language/flow/graph.ts';
import { Journal } from '../../src/runtime/io/journal.ts';
import { fromBytes } from '../../src/runtime/io/paged-bytes.ts';
import { Expectation } from '../../src/testing/comparison.ts';
import { type RunOptions, record } from '../support/run.ts';
import { memoryWorld } from '../support/world.ts';

export function diagnosed(
  source: string | FlowProgram,
  expected: string,
  options: RunOptions = {},
  others: readonly { input: string; expected: string }[] = [],
) {
  const recorded = record(source, options);
  const journal = new Journal(memoryWorld(options), fromBytes(options.input ?? ''));
  const expectation = new Expectation(expected);
  const prints = new Prints(recorded);
  const stop = complete(runToSymptom(recorded, expectation, prints, options.maxSteps ?? 100_000));
  const symptom = complete(symptomOf(recorded, stop, expectation, prints));
  const localizer = new FaultLocalizer(recorded, {
    symptom,
    test: { expectation, journal },
    *otherTests(add) {
      for (const { input, expected } of others)
        yield* add({
          journal: new Journal(memoryWorld(options), fromBytes(input)),
          expectation: new Expectation(expected),
        });
    },
  });
  return { recorded, symptom, localizer };
}

export function ranking(localizer: FaultLocalizer) {
  return localizer.suspects().map(({ span, reason }) => ({ line: lineOf(span), reason }));
}

export function suspectsOf(source: string | FlowProgram, expected: string, options?: RunOptions) {
  const { localizer } = diagnosed(source, expected, options);
  complete(localizer.experiment());
  return ranking(localizer);
}
