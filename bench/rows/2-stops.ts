// What it costs to run with a stop that never comes. pdbg's start is left out.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pdbg, printRatio, projectPath, scratchFolder, sideBySide } from '../harness.ts';

const STOPS = {
  '`continue` with a breakpoint that is not hit': 'break 26',
  'With a false condition in the hot loop': 'break 16 if k > count',
  "With `break-change` on a neighbour of the hot loop's elements": 'break-change numbers[16001]',
  'With `break-change` on its counter, and a false condition': 'break-change k if k > count',
  'With a `zenka` in the hot loop': 'detect zenka k <= pass at 16',
  'With a `zenka` that uses `old`': 'detect zenka pass <= old(pass) at 16',
  'With a `zenka` that uses `congruent`': 'detect zenka congruent(2 * k, 0, 2) at 16',
  'With a `loop` predicate on it': 'detect loop k from 1 by 1 at 15',
  'With an `always` on its counter': 'detect always k <= 30000',
};

const input = join(scratchFolder(), 'input.txt');
writeFileSync(input, '16000\n');

function debug(...commands: string[]): string {
  const script = commands.flatMap((text) => ['-x', text]);
  const replies = pdbg([projectPath('bench/programs/bubble.pas'), '--batch', '--json', '--input', input, ...script]);
  return JSON.parse(replies.trimEnd().split('\n').at(-1) ?? '').reason;
}

const runs = [[], ...Object.values(STOPS).map((text) => [text])].map(
  (setUp) => () => assert.equal(debug(...setUp, 'continue'), 'end'),
);
const [start, plain, ...times] = sideBySide([() => debug('step'), ...runs]);
for (const [index, measure] of Object.keys(STOPS).entries()) {
  printRatio(measure, times[index] - start, 'plain run', plain - start, 2);
}
