/** Runs programs against tests in worker threads. */

import { fileURLToPath } from 'node:url';
import workerpool, { type Pool } from 'workerpool';
import { UsageError } from '../../../base/errors.ts';
import { errorCode } from '../../../host/streams.ts';
import type { Diagnosis, Outcome, Plan, Refusal, WorkerMethods } from './plan.ts';

/** The limits on steps and memory end nearly every run. This one is for a worker that no longer answers. */
const SILENT_SECONDS = 180;
/** For JavaScript's own heap. The memory of a program's variables is counted apart. */
const HEAP_MEGABYTES = 1536;
const STACK_MEGABYTES = 8;
/** With this many tasks for each worker, none waits long for the others at the end. */
const TASKS_PER_WORKER = 4;

export class TestPool {
  private readonly pool: Pool;
  private isClosed = false;

  constructor(
    private readonly plan: Plan,
    private readonly jobs: number,
  ) {
    const resourceLimits = { maxOldGenerationSizeMb: HEAP_MEGABYTES, stackSizeMb: STACK_MEGABYTES };
    this.pool = workerpool.pool(fileURLToPath(new URL('../bin/worker.js', import.meta.url)), {
      maxWorkers: jobs,
      workerType: 'thread',
      workerThreadOpts: { workerData: plan, resourceLimits },
    });
  }

  /** For each program, its outcomes in the order of the tests. */
  judge(files: readonly string[], onOutcome: () => void): Promise<Outcome[][]> {
    const { length } = this.plan.folder.tests;
    const size = Math.min(Math.ceil((files.length * length) / (this.jobs * TASKS_PER_WORKER)), length);
    const starts = Array.from({ length: Math.ceil(length / size) }, (_, index) => index * size);
    const judgeFile = async (file: string): Promise<Outcome[]> =>
      (
        await Promise.all(starts.map((from) => this.judgeRange(file, from, Math.min(from + size, length), onOutcome)))
      ).flat();
    return Promise.all(files.map(judgeFile));
  }

  /** Undefined if the diagnosis itself runs into a limit. */
  diagnose(file: string, test: number): Promise<Diagnosis | undefined> {
    return this.call<Diagnosis | undefined>('diagnose', [file, test]).catch(() => undefined);
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await this.pool.terminate(true);
  }

  /** A worker that dies costs the one test that it was running. Another takes up the rest. */
  private async judgeRange(file: string, from: number, to: number, onOutcome: () => void): Promise<Outcome[]> {
    const outcomes: Outcome[] = [];
    const add = (outcome: Outcome): void => {
      outcomes.push(outcome);
      onOutcome();
    };
    while (from + outcomes.length < to) {
      const refused = await this.call<Refusal | undefined>('judge', [file, from + outcomes.length, to], add).catch(
        (error: unknown) => {
          const test = this.plan.folder.tests[from + outcomes.length]?.name;
          if (this.isClosed || test === undefined) throw error;
          add({ file, test, steps: 0, ...verdictOnCrash(error) });
        },
      );
      if (refused) throw new UsageError(refused.refusal);
    }
    return outcomes;
  }

  /** A worker emits an empty event when it starts on a task. */
  private async call<Result>(
    method: keyof WorkerMethods,
    parameters: unknown[],
    onOutcome?: (outcome: Outcome) => void,
  ): Promise<Result> {
    let watchdog: NodeJS.Timeout | undefined;
    const on = (outcome: Outcome | undefined): void => {
      clearTimeout(watchdog);
      watchdog = setTimeout(() => task.cancel(), SILENT_SECONDS * 1000);
      if (outcome) onOutcome?.(outcome);
    };
    const task = this.pool.exec(method, parameters, { on });
    try {
      return (await task) as Result;
    } finally {
      clearTimeout(watchdog);
    }
  }
}

function verdictOnCrash(error: unknown): Pick<Outcome, 'verdict' | 'message'> {
  if (error instanceof workerpool.Promise.CancellationError) {
    return { verdict: 'limit', message: `the run has not ended after ${SILENT_SECONDS} seconds` };
  }
  const { message } = error as Error;
  if (errorCode(error) === 'ERR_WORKER_OUT_OF_MEMORY' || /memory|allocation failed/i.test(message)) {
    return { verdict: 'limit', message: 'the run has taken too much memory' };
  }
  return { verdict: 'error', message: `internal error in pdbg: ${message.split('\n')[0]}` };
}
