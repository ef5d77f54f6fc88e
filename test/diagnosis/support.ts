// One helper for each question of a diagnosis.

import { lineOf } from '../../src/base/source.ts';
import { complete } from '../../src/base/work.ts';
import { Expectation } from '../../src/diagnosis/comparison.ts';
import { Inquiry } from '../../src/diagnosis/suspects/suspects.ts';
import { runToSymptom, symptomOf } from '../../src/diagnosis/symptom.ts';
import type { FlowProgram } from '../../src/language/flow/graph.ts';
import { Journal } from '../../src/runtime/io/journal.ts';
import { fromBytes } from '../../src/runtime/io/paged-bytes.ts';
import { type RunOptions, record } from '../support/run.ts';
import { memoryWorld } from '../support/world.ts';

export function diagnosed(source: string | FlowProgram, expected: string, options: RunOptions = {}) {
  const scene = record(source, options);
  const journal = new Journal(memoryWorld(options), fromBytes(options.input ?? ''));
  const expectation = new Expectation(expected);
  const stop = complete(runToSymptom(scene, expectation, options.maxSteps ?? 100_000));
  const symptom = complete(symptomOf(scene, stop, expectation));
  return { scene, symptom, inquiry: new Inquiry(scene, { symptom, expectation, journal }) };
}

export function ranking(inquiry: Inquiry) {
  return inquiry.suspects().map(({ span, reason }) => ({ line: lineOf(span), reason }));
}

export function suspectsOf(source: string | FlowProgram, expected: string, options?: RunOptions) {
  const { inquiry } = diagnosed(source, expected, options);
  complete(inquiry.experiment());
  return ranking(inquiry);
}
