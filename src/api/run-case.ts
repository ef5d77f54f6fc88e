/** Runs a program on one test and judges what it prints. It changes no file. */

import type { Work } from '../base/work.ts';
import type { CaseResult, JudgeSettings, TestCase } from '../testing/case.ts';
import type { TestHost } from '../testing/host.ts';
import { Judge } from '../testing/judge.ts';
import { flowOf, type Program } from './program.ts';

export type { CaseResult, JudgeSettings, TestCase, TestResult, Tool, Verdict } from '../testing/case.ts';
export type { CommandRequest, TestHost, ToolOutcome } from '../testing/host.ts';

/** Throws a UsageError if the test has no answer and the reference fails on it. */
export function runCase(program: Program, test: TestCase, settings: JudgeSettings, host: TestHost): Work<CaseResult> {
  return new Judge(settings, host).run(flowOf(program), test);
}

/** `runCase` for many runs. It asks the reference only once about each test. */
export function caseRunner(
  settings: JudgeSettings,
  host: TestHost,
): (program: Program, test: TestCase) => Work<CaseResult> {
  const judge = new Judge(settings, host);
  return (program, test) => judge.run(flowOf(program), test);
}
