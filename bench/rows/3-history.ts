// Long recordings: the memory that they take, and the time to move in them.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { complete } from '../../src/base/work.ts';
import type { Probe } from '../../src/runtime/execution.ts';
import { LIMITS } from '../../src/runtime/limits.ts';
import { record } from '../../test/support/run.ts';
import {
  duration,
  pdbgMegabytes,
  pdbgWithMemory,
  printMemory,
  printRatio,
  printRow,
  projectPath,
  secondsOf,
} from '../harness.ts';

/** Sorting this many numbers takes a little over 10^9 steps, and the other a little over 10^8. */
const [BILLION_STEPS, HUNDRED_MILLION_STEPS] = ['24500\n', '7800\n'];
/** What Node and pdbg take with no history, and what the garbage collector has yet to free. */
const OVERHEAD_MEGABYTES = 200;
const LONGEST_WAIT = 0.1;

const bubble = projectPath('bench/programs/bubble.pas');

function recordBubbleSort(input: string) {
  const recorded = record(readFileSync(bubble, 'latin1'), { input });
  const seconds = secondsOf(() => complete(recorded.timeline.run({})));
  return { ...recorded, seconds, steps: recorded.execution.step };
}

function batchMegabytes(program: string, ...options: string[]): number {
  return pdbgMegabytes([projectPath(`bench/programs/${program}.pas`), '--batch', ...options]);
}

function goAnywhere(): void {
  const { timeline, execution, seconds, steps } = recordBubbleSort(BILLION_STEPS);
  assert.ok(steps >= 1e9);
  const times = Array.from({ length: 100 }, (_, index) => {
    const step = Math.floor(((index * 0.618034) % 1) * steps);
    const time = secondsOf(() => complete(timeline.seek({ step })));
    assert.equal(execution.step, step);
    return time;
  });
  const slowest = Math.max(...times);
  const measure = '`goto` in a run of 10^9 steps, the slowest of 100';
  printRow(
    measure,
    duration(slowest),
    `the run: ${duration(seconds)}`,
    '',
    `≤ ${duration(LONGEST_WAIT)}`,
    slowest <= LONGEST_WAIT,
  );
}

function findOldWrite(): void {
  const { program, timeline, execution, seconds, steps } = recordBubbleSort(HUNDRED_MILLION_STEPS);
  const first = program.variables.find(({ name }) => name === 'first');
  const address = first && execution.inspector.addressOf(first);
  assert.ok(steps >= 1e8 && address);
  const probe: Probe = { kind: 'write', ranges: [{ address, size: 4 }], stops: () => true };
  const time = secondsOf(() => complete(timeline.runBack([probe])));
  assert.equal(execution.step, 2);
  printRatio('Back to a write 10^8 steps earlier', time, 'the run', seconds, 1);
}

goAnywhere();
findOldWrite();

const tour = ['continue', 'goto 1', 'goto 10000000000', 'goto 5000000000'].flatMap((text) => ['-x', text]);
const long = pdbgWithMemory([
  projectPath('bench/programs/long.pas'),
  '--batch',
  '--json',
  '--max-steps',
  '20000000000',
  ...tour,
]);
const steps = long.output
  .trimEnd()
  .split('\n')
  .map((reply) => JSON.parse(reply).step);
assert.deepEqual(steps.slice(1), [1, 1e10, 5e9]);
printMemory('A run of 10^10 steps, and moves to its start, its end and its middle', long.megabytes, 512);

const budget = LIMITS.recordingBytes / 2 ** 20;
const ARRAY_MEGABYTES = 110;
for (const megabytes of [budget, 64]) {
  printMemory(
    `Rewriting a 100 MB array, with \`--history-memory ${megabytes}\``,
    batchMegabytes('rewrite', '--history-memory', String(megabytes), '-x', 'continue'),
    ARRAY_MEGABYTES + megabytes + OVERHEAD_MEGABYTES,
  );
}
