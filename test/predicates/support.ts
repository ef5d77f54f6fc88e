// One helper for each use of predicates: check a run, infer, and instrument.

import { inferPredicates } from '../../src/analysis/predicates/infer/infer.ts';
import { instrument } from '../../src/analysis/predicates/instrument/instrument.ts';
import { Monitor } from '../../src/analysis/predicates/monitor.ts';
import { resolvePredicate } from '../../src/analysis/predicates/predicate.ts';
import { annotatedPredicates } from '../../src/analysis/predicates/predicate-file.ts';
import { lineOf } from '../../src/base/source.ts';
import { typedText } from '../../src/base/text/encoding.ts';
import { complete } from '../../src/base/work.ts';
import type { FlowProgram } from '../../src/language/flow/graph.ts';
import { lower } from '../../src/language/flow/lower.ts';
import { compile } from '../support/compile.ts';
import { type RunOptions, record, start } from '../support/run.ts';

type Source = string | FlowProgram;

export function programOf(source: Source, options?: RunOptions): FlowProgram {
  return typeof source === 'string' ? lower(compile(source, options)) : source;
}

/** Those in the source, then the given ones. */
export function predicatesOf(program: FlowProgram, texts: readonly string[]) {
  return [...annotatedPredicates(program), ...texts.map((text) => resolvePredicate(program, typedText(text)))];
}

/** The first violation of a run, if it has one. */
export function violationOf(source: Source, texts: readonly string[] = [], options: RunOptions = {}) {
  const { program, execution } = start(source, options);
  const monitors = predicatesOf(program, texts).map((predicate) => new Monitor(program, execution, predicate));
  execution.run({ step: options.maxSteps ?? 1_000_000, probes: monitors.flatMap(({ probes }) => probes) });
  const violation = monitors.find(({ first }) => first)?.first;
  return violation && { line: lineOf(violation.span), message: violation.message };
}

export function inferred(source: Source, inputs: readonly string[] = ['']): string[] {
  const program = programOf(source);
  const runs = inputs.map((input) => record(program, { input }).timeline);
  for (const timeline of runs) complete(timeline.run({ step: 1_000_000 }));
  return complete(inferPredicates(program, runs)).map(({ text }) => text);
}

export function instrumented(source: Source, texts: readonly string[] = [], options?: RunOptions): string {
  const program = programOf(source, options);
  return instrument(program, predicatesOf(program, texts));
}
