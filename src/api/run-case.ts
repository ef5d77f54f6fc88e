/** Runs a program on one input and judges what it prints. It changes no file. */

import type { Work } from '../base/work.ts';
import type { CaseResult, TestCase } from '../testing/case.ts';
import { judgeCase } from '../testing/judge.ts';
import { flowOf, type Program } from './program.ts';
import type { World } from './world.ts';

export type { CaseResult, TestCase, Verdict } from '../testing/case.ts';

export interface CaseOptions {
  readonly maxSteps?: number;
}

export function runCase(program: Program, test: TestCase, options: CaseOptions, world: World): Work<CaseResult> {
  return judgeCase(flowOf(program), test, world, options.maxSteps);
}
