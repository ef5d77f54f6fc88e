/** A worker thread of `pdbg test`. Whatever a program does here costs no other program its verdicts. */

import { createHash } from 'node:crypto';
import { workerData } from 'node:worker_threads';
import workerpool from 'workerpool';
import type { Program } from '../../../api/program.ts';
import { caseRunner, type TestCase } from '../../../api/run-case.ts';
import { CompileError, UsageError } from '../../../base/errors.ts';
import { formatPlace } from '../../../base/text/display.ts';
import { complete } from '../../../base/work.ts';
import { readTest } from '../../../host/test-folder.ts';
import { diskWithout, nodeTestHost } from '../../../host/test-host.ts';
import { loadRunnableProgram } from '../loading.ts';
import { parametersOf } from '../options.ts';
import type { Outcome, Plan, WorkerMethods } from './plan.ts';

/** A larger test is read again for each program. */
const MOST_BYTES_KEPT = 2 ** 20;

const { source, settings, folder, secrets } = workerData as Plan;
const host = nodeTestHost(parametersOf({ ...source, file: '' }), secrets);
const runCase = caseRunner(settings, host);
// An include could bring an answer into the program's text.
const disk = diskWithout(secrets);
const kept = new Map<number, TestCase>();

function testAt(index: number): TestCase {
  const test = kept.get(index) ?? readTest(folder, folder.tests[index]);
  if ((test.input?.length ?? 0) + (test.expected?.length ?? 0) <= MOST_BYTES_KEPT) kept.set(index, test);
  return test;
}

/** The program, or why there is none. */
function load(file: string): Program | string {
  try {
    return loadRunnableProgram({ ...source, file }, disk);
  } catch (error) {
    if (error instanceof UsageError) return error.message;
    if (!(error instanceof CompileError)) throw error;
    const [{ span, message }] = error.diagnostics;
    return `${formatPlace(span)}: ${message}`;
  }
}

function outcomeOf(file: string, program: Program | string, index: number): Outcome {
  const test = folder.tests[index].name;
  if (typeof program === 'string') return { file, test, verdict: 'compile', steps: 0, message: program };
  const { verdict, steps, message, output } = complete(runCase(program, testAt(index)));
  const fingerprint = verdict === 'wrong' ? createHash('sha1').update(output, 'latin1').digest('hex') : undefined;
  return { file, test, verdict, steps, message, fingerprint };
}

const methods: WorkerMethods = {
  judge(file, from, to) {
    workerpool.workerEmit(undefined);
    const program = load(file);
    try {
      for (let index = from; index < to; index++) workerpool.workerEmit(outcomeOf(file, program, index));
      return undefined;
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      return { refusal: error.message };
    }
  },
  async diagnose(file, test) {
    workerpool.workerEmit(undefined);
    const { diagnose } = await import('./diagnose.ts');
    const program = load(file);
    const tests = folder.tests.map((_, index) => testAt(index));
    return typeof program === 'string' ? undefined : diagnose(program, tests, tests[test], settings, host);
  },
};

workerpool.worker({ ...methods });
