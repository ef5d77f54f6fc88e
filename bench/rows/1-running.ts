// Recorded runs of the built package, beside Free Pascal's builds. pdbg's start is measured apart, and left out.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bareNode, command, pdbg, printRatio, printRow, projectPath, scratchFolder, sideBySide } from '../harness.ts';

const KERNELS = {
  sort: 'sorting',
  sieve: 'a sieve',
  recursion: 'recursive calls',
  table: 'a table of 64-bit modular products',
  strings: 'strings',
  tree: 'a tree of pointers',
  machine: 'an interpreter driven by `case`',
  words: 'strings in dynamic arrays',
  orbits: 'doubles',
  shapes: 'virtual calls',
};

const scratch = scratchFolder();
const [inputFile, native] = [join(scratch, 'input.txt'), join(scratch, 'native')];

/** Gives the ratio. */
function compare(measure: string, name: string, input: string, most: number): number {
  const path = projectPath(`bench/${name}.pas`);
  command('fpc', ['-O2', `-FU${scratch}`, `-o${native}`, path]);
  writeFileSync(inputFile, input);
  const debug = (text: string): string => pdbg([path, '--batch', '--json', '--input', inputFile, '-x', text]);
  let [reply, expected] = ['', ''];
  const [whole, start, fpc] = sideBySide([
    () => (reply = debug('continue')),
    () => debug('step'),
    () => (expected = command(native, [], input)),
  ]);
  assert.ok(JSON.parse(reply).output === expected, `pdbg and fpc print different things for ${name}`);
  printRatio(measure, whole - start, 'fpc', fpc, most);
  return (whole - start) / fpc;
}

const ratios = Object.entries(KERNELS).map(([name, what]) =>
  compare(`Recorded run: ${what}`, `kernels/${name}`, '', 8),
);
const mean = ratios.reduce((product, ratio) => product * ratio) ** (1 / ratios.length);
printRow('Geometric mean of those ten', '', '', `${mean.toFixed(2)}×`, '≤ 4×', mean <= 4);

const numbers = Array.from({ length: 10 ** 6 }, (_, index) => (index * 7919) % 1_000_003);
compare('Reading and writing 10^6 numbers', 'programs/numbers', `${numbers.length}\n${numbers.join('\n')}\n`, 1.5);

const oneLine = join(scratch, 'hello.pas');
writeFileSync(oneLine, "begin writeln('hello') end.\n");
const [start, node] = sideBySide([() => pdbg(['run', oneLine]), bareNode], 15);
printRatio('`pdbg run` of a one-line program', start, '`node -e 0`', node, 3);
