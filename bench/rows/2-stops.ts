// What it costs to run with a stop that never comes.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pdbg, printRatio, projectPath, scratchFolder, sideBySide } from '../harness.ts';

const STOPS = [
  { measure: '`continue` with a breakpoint that is not hit', setUp: 'break 26', most: 1.1 },
  { measure: 'With a false condition in the hot loop', setUp: 'break 16 if k > count', most: 2 },
  {
    measure: "With `break-change` on a neighbour of the hot loop's elements",
    setUp: 'break-change numbers[7001]',
    most: 2,
  },
  {
    measure: 'With `break-change` on its counter, and a false condition',
    setUp: 'break-change k if k > count',
    most: 2,
  },
  { measure: 'With a `zenka` in the hot loop', setUp: 'detect zenka k <= pass at 16', most: 1.5 },
];

const input = join(scratchFolder(), 'input.txt');
writeFileSync(input, '7000\n');

function runAfter(...commands: string[]): void {
  const script = [...commands, 'continue'].flatMap((text) => ['-x', text]);
  const replies = pdbg([projectPath('bench/programs/bubble.pas'), '--batch', '--json', '--input', input, ...script]);
  assert.equal(JSON.parse(replies.trimEnd().split('\n').at(-1) ?? '').reason, 'end');
}

const [plain, ...times] = sideBySide([() => runAfter(), ...STOPS.map((stop) => () => runAfter(stop.setUp))]);
for (const [index, { measure, most }] of STOPS.entries()) printRatio(measure, times[index], 'plain run', plain, most);
