// A program that prints without end: the memory of its recording, and how long a key may have to wait.
import { readFileSync } from 'node:fs';
import { LIMITS } from '../../src/runtime/limits.ts';
import { record } from '../../test/support/run.ts';
import { duration, printMemory, printRow, projectPath } from '../harness.ts';

const LONGEST_WAIT = 0.1;

const { timeline, execution } = record(readFileSync(projectPath('bench/programs/chatter.pas'), 'latin1'));
let [longest, last] = [0, performance.now()];
for (const _ of timeline.run({})) {
  longest = Math.max(longest, (performance.now() - last) / 1000);
  last = performance.now();
  if (execution.outputLength > 1e9) break;
}
printMemory('Printing 1 GB', process.resourceUsage().maxRSS / 1024, 2 * (LIMITS.recordingBytes / 2 ** 20));
printRow('Its longest pause', duration(longest), '', '', `≤ ${duration(LONGEST_WAIT)}`, longest <= LONGEST_WAIT);
