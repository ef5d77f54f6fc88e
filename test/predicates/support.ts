// One helper for each use of predicates: check a run, infer, and instrument.
import type { FlowProgram } from '../../src/flow/graph.ts';
import { lower } from '../../src/flow/lower.ts';
import { inferPredicates } from '../../src/predicates/infer/infer.ts';
import { instrument } from '../../src/predicates/instrument/instrument.ts';
import { Monitor } from '../../src/predicates/monitor.ts';
import { resolvePredicate } from '../../src/predicates/predicate.ts';
import { annotatedPredicates } from '../../src/predicates/predicate-file.ts';
import { typedText } from '../../src/syntax/encoding.ts';
import { lineOf } from '../../src/syntax/source.ts';
import { complete } from '../../src/trace/work.ts';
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
