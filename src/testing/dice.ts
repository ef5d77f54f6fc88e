/**
 * Program dicing, after Lyle and Weiser, "Automatic Program Bug Location by Program Slicing" (1987): a line that also went
 * into a right answer is less likely to be the fault, so it is taken out of the failing run's slice.
 */

import { type DynamicOptions, dynamicSlice } from '../analysis/slice/dynamic/dynamic.ts';
import type { Criterion } from '../analysis/slice/slice.ts';
import { UsageError } from '../base/errors.ts';
import type { Work } from '../base/work.ts';
import type { FlowProgram, Site } from '../language/flow/graph.ts';
import { Interpreter } from '../runtime/interpreter.ts';
import { ProgramIo } from '../runtime/io/program-io.ts';
import { Recording } from '../runtime/recording/recording.ts';
import type { TestCase } from './case.ts';
import type { Judge } from './judge.ts';

export interface TestFolder {
  readonly judge: Judge;
  readonly cases: readonly TestCase[];
}

function lineKeyOf({ span, line }: Site): string {
  return `${line} ${span.file.path}`;
}

/**
 * The sites of a slice, less those on a line that the criterion's slice has on some passing test. There the slice is of
 * its last execution or, going forward, of its first. The criterion's own line stays.
 */
export function* dice(
  program: FlowProgram,
  criterion: Criterion,
  options: DynamicOptions,
  { judge, cases }: TestFolder,
  failing: ReadonlyMap<Site, number>,
): Work<Map<Site, number>> {
  const cleared = new Set<string>();
  for (const test of cases) {
    let isReached = false;
    const stops = (): boolean => {
      isReached = true;
      return false;
    };
    const probes = [{ kind: 'before', nodes: criterion.site.nodes.slice(0, 1), stops }] as const;
    if ((yield* judge.run(program, test, { probes })).verdict !== 'passed' || !isReached) continue;
    const io = new ProgramIo(judge.journalFor(program, test), 'overlay');
    const timeline = new Recording(new Interpreter(program, { io }));
    const settings = { ...options, maxSteps: judge.maxSteps };
    const { distances } = yield* dynamicSlice(program, timeline, { kind: 'occurrence', ...criterion }, settings);
    for (const site of distances.keys()) cleared.add(lineKeyOf(site));
  }
  if (!cleared.delete(lineKeyOf(criterion.site))) {
    throw new UsageError(`no passing test comes to line ${criterion.site.line}, so --dice has nothing to compare with`);
  }
  return new Map([...failing].filter(([site]) => !cleared.has(lineKeyOf(site))));
}
