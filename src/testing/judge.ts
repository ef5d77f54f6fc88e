/** Gives the verdict on one run. */

import type { Work } from '../base/work.ts';
import { Expectation } from '../diagnosis/comparison.ts';
import type { FlowProgram } from '../language/flow/graph.ts';
import { Interpreter } from '../runtime/interpreter.ts';
import { Journal } from '../runtime/io/journal.ts';
import { ProgramIo } from '../runtime/io/program-io.ts';
import type { World } from '../runtime/io/world.ts';
import { runQuantum } from '../runtime/quantum.ts';
import type { CaseResult, TestCase, Verdict } from './case.ts';

const DEFAULT_MAX_STEPS = 100_000_000;

export function* judgeCase(
  program: FlowProgram,
  { input, expected }: TestCase,
  world: World,
  maxSteps = DEFAULT_MAX_STEPS,
): Work<CaseResult> {
  const io = new ProgramIo(new Journal(world, input), 'overlay');
  const execution = new Interpreter(program, { io });
  const result = (verdict: Verdict, message: string): CaseResult => {
    return { verdict, steps: execution.step, message, output: io.output.text() };
  };
  for (;;) {
    const stop = runQuantum(execution, { step: maxSteps });
    if (stop.reason === 'end') break;
    if (stop.reason === 'fault') {
      const { code, message } = stop.failure.fault;
      return result('error', `run-time error ${code}: ${message}`);
    }
    if (stop.reason !== 'limit' || !stop.interrupted)
      return result('limit', `the run has not ended after ${maxSteps} steps`);
    yield { step: execution.step };
  }
  const difference = expected === undefined ? undefined : new Expectation(expected).differenceFrom(io.output.text());
  return difference ? result('wrong', `line ${difference.line + 1} of the output is wrong`) : result('passed', '');
}
