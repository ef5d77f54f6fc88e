/** Finds an input on which a program fails, and makes it small. Cancelled, each gives the best that it has. */

import { UsageError } from '../base/errors.ts';
import type { Work } from '../base/work.ts';
import { Judge } from '../testing/judge.ts';
import { Oracle } from '../testing/oracle.ts';
import { type Shrunk, shrinkTest } from '../testing/shrink.ts';
import { type StressRequest, type StressResult, stress as stressWith } from '../testing/stress.ts';
import { flowOf, type Program } from './program.ts';
import type { JudgeSettings, TestCase, TestHost } from './run-case.ts';

export { DEFAULT_COUNT } from '../testing/stress.ts';
export type { Shrunk, StressRequest, StressResult };

function oracleOf(program: Program, settings: JudgeSettings, host: TestHost): Oracle {
  return new Oracle(flowOf(program), new Judge(settings, host));
}

export function stress(
  program: Program,
  request: StressRequest,
  settings: JudgeSettings,
  host: TestHost,
): Work<StressResult> {
  if (!settings.reference && !settings.checker) {
    throw new UsageError('stress needs --reference, a program that prints the right output, or a --checker');
  }
  return stressWith(oracleOf(program, settings, host), request);
}

/** Throws a UsageError if the program does not fail on the test, or if no smaller input could be judged. */
export function shrink(program: Program, test: TestCase, settings: JudgeSettings, host: TestHost): Work<Shrunk> {
  return shrinkTest(oracleOf(program, settings, host), test, []);
}
