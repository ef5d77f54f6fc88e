// Analyses Pascal text, and holds the result against a run.

import { type AnalysisOptions, analyzeIntervals } from '../../src/analysis/intervals/analysis.ts';
import { complete } from '../../src/base/work.ts';
import type { FlowProgram } from '../../src/language/flow/graph.ts';
import { lower } from '../../src/language/flow/lower.ts';
import { compile } from '../support/compile.ts';
import { type RunOptions, start } from '../support/run.ts';
import { Oracle } from './oracle.ts';

export type Options = RunOptions & AnalysisOptions & { time?: number };

/** So small that every routine with two calls is shared, and every loop is widened in haste. */
export const NO_BUDGET = { nodes: 0, visitsForANode: 0 };

export function analyzed(source: string | FlowProgram, options: Options = {}) {
  const program = typeof source === 'string' ? lower(compile(source, options)) : source;
  return { program, analysis: complete(analyzeIntervals(program, options)) };
}

export function observed(source: string | FlowProgram, options: Options = {}) {
  const { program, analysis } = analyzed(source, options);
  const oracle = new Oracle(program, analysis, start(program, options).execution);
  const stop = oracle.run(options.time ?? 5_000_000);
  return { program, analysis, oracle, stop, violations: [...oracle.violations] };
}
