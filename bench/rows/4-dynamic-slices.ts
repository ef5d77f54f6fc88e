// What a dynamic slice costs beside the walker's run of the same steps, from the start of each command to its end.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pdbg, pdbgMegabytes, printRatio, printRow, projectPath, scratchFolder, sideBySide } from '../harness.ts';

const PROGRAM = projectPath('bench/programs/bubble.pas');
const LAST_OUTPUT = readFileSync(PROGRAM, 'utf8').split('\n').indexOf('  writeln(check)') + 1;
/** Sorting n numbers takes about 1.75 n² steps. */
const COUNTS = { short: 2400, long: 7600 };
const folder = scratchFolder();

function inputFor(count: number): string[] {
  const path = join(folder, `${count}.in`);
  writeFileSync(path, `${count}\n`);
  return ['--input', path, '--max-steps', '200000000'];
}

function slicing(count: number, options: string[]): string[] {
  return ['slice', PROGRAM, '--dynamic', '--json', ...inputFor(count), ...options];
}

const backward = ['--line', `${LAST_OUTPUT}`];
const KINDS: Record<string, string[]> = {
  backward,
  relevant: [...backward, '--relevant'],
  executable: [...backward, '--executable'],
  forward: ['--line', '7', '--forward'],
};

const [run, ...slices] = sideBySide([
  () => pdbg(['run', PROGRAM, '--engine', 'tree', ...inputFor(COUNTS.short)]),
  ...Object.values(KINDS).map((options) => () => {
    assert.ok(JSON.parse(pdbg(slicing(COUNTS.short, options))).lines.length > 10);
  }),
]);
for (const [index, kind] of Object.keys(KINDS).entries()) {
  printRatio(`A dynamic slice over 10^7 steps, ${kind}`, slices[index], 'a run with `--engine tree`', run, 0.6);
}

const [short, long] = [COUNTS.short, COUNTS.long].map((count) => pdbgMegabytes(slicing(count, backward)));
const [own, peer] = [`${Math.round(long)} MB`, `10^7 steps: ${Math.round(short)} MB`];
printRow('Its memory over 10^8 steps', own, peer, `${(long / short).toFixed(2)}×`, '≤ 1.25×', long <= 1.25 * short);
