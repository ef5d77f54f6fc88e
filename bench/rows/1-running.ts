// Whole runs of the built package, recorded, beside CPython. Free Pascal's own time shows the limit.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  bareNode,
  command,
  duration,
  pdbg,
  pdbgMegabytes,
  printMemory,
  printRatio,
  printRow,
  projectPath,
  scratchFolder,
  sideBySide,
} from '../harness.ts';

/** Debian's build, and not whichever comes first in the path. */
const PYTHON = process.env.BENCH_PYTHON ?? '/usr/bin/python3';
const KERNELS = {
  sort: 'sorting',
  sieve: 'a sieve',
  recursion: 'recursive calls',
  table: 'a table of 64-bit modular products',
  strings: 'strings',
  tree: 'a tree of pointers',
};

const scratch = scratchFolder();

function recordedRun(path: string, input: string): string[] {
  writeFileSync(join(scratch, 'input.txt'), input);
  return [`${path}.pas`, '--batch', '--json', '--input', join(scratch, 'input.txt'), '-x', 'continue'];
}

/** Gives the ratio. */
function compare(measure: string, name: string, input: string, most: number): number {
  const path = projectPath(`bench/${name}`);
  const native = join(scratch, 'native');
  command('fpc', ['-O2', `-FU${scratch}`, `-o${native}`, `${path}.pas`]);
  const args = recordedRun(path, input);
  const outputs = new Set<string>();
  const [own, python, fpc] = sideBySide([
    () => outputs.add(JSON.parse(pdbg(args)).output),
    () => outputs.add(command(PYTHON, [`${path}.py`], input)),
    () => outputs.add(command(native, [], input)),
  ]);
  assert.equal(outputs.size, 1, `the three versions of ${name} print different things`);
  printRatio(`${measure} (fpc: ${duration(fpc)})`, own, 'CPython', python, most);
  return own / python;
}

const ratios = Object.entries(KERNELS).map(([name, what]) =>
  compare(`Recorded run: ${what}`, `kernels/${name}`, '', 2),
);
const mean = ratios.reduce((product, ratio) => product * ratio) ** (1 / ratios.length);
printRow('Geometric mean of those six', '', '', `${mean.toFixed(2)}×`, '≤ 1×', mean <= 1);

compare('Bubble sort of 5,000 numbers', 'programs/bubble', '5000\n', 2);
printMemory('Its memory', pdbgMegabytes(recordedRun(projectPath('bench/programs/bubble'), '5000\n')), 300);

const numbers = Array.from({ length: 10 ** 6 }, (_, index) => (index * 7919) % 1_000_003);
compare('Reading and writing 10^6 numbers', 'programs/numbers', `${numbers.length}\n${numbers.join('\n')}\n`, 1);

const oneLine = join(scratch, 'hello.pas');
writeFileSync(oneLine, "begin writeln('hello') end.\n");
const [start, node] = sideBySide([() => pdbg(['run', oneLine]), bareNode], 15);
printRatio('`pdbg run` of a one-line program', start, '`node -e 0`', node, 4);
