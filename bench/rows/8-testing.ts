// A class's programs on a folder of tests, beside fpc; and how often `stress` finds a slip that its one sample misses.

import { mkdirSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { compile } from '../../src/api/compile.ts';
import type { Program } from '../../src/api/program.ts';
import { runCase } from '../../src/api/run-case.ts';
import { stress } from '../../src/api/stress.ts';
import { CompileError } from '../../src/base/errors.ts';
import { sourceFile } from '../../src/base/text/encoding.ts';
import { complete } from '../../src/base/work.ts';
import { hostOf } from '../../src/testing/host.ts';
import { programOf } from '../../test/predicates/support.ts';
import { run } from '../../test/support/run.ts';
import { memoryWorld } from '../../test/support/world.ts';
import { command, pdbg, printRatio, printRow, scratchFolder, sideBySide } from '../harness.ts';
import { mutantsOf } from '../mutants.ts';
import { SUBJECTS, type Subject } from '../subjects.ts';

const [PROGRAMS, TESTS] = [30, 10];
const MAX_STEPS = 200_000;
/** A slip counts if one of this many generated inputs shows it. */
const WITNESSES = 30;

function testAClass({ source, inputFor }: Subject): void {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'tests'));
  for (let test = 1; test <= TESTS; test++) {
    writeFileSync(join(folder, 'tests', `${test}.in`), inputFor(test));
    writeFileSync(join(folder, 'tests', `${test}.out`), run(source, { input: inputFor(test) }).output);
  }
  const files = Array.from({ length: PROGRAMS }, (_, index) => join(folder, `p${index}.pas`));
  for (const [index, file] of files.entries()) writeFileSync(file, `{ submission ${index} }\n${source}`);
  const script =
    'fpc -v0 -o"$1.exe" "$1" && for t in $(seq $2); do "$1.exe" < "$0/$t.in" | cmp -s - "$0/$t.out" || exit 1; done';
  const each = ['sh', '-c', script, join(folder, 'tests'), '{}', String(TESTS)];
  const withFpc = (): string =>
    command('xargs', ['-P', String(availableParallelism()), '-I', '{}', ...each], files.join('\n'));
  const [own, peer] = sideBySide([() => pdbg(['test', ...files, '--tests', join(folder, 'tests')]), withFpc]);
  printRatio(`${PROGRAMS} small programs on ${TESTS} tests`, own, 'fpc, on as many cores', peer, 1);
}

function compiled(source: string): Program | undefined {
  try {
    return compile(sourceFile('main.pas', source));
  } catch (error) {
    if (error instanceof CompileError) return undefined;
    throw error;
  }
}

function stressSlips(): void {
  const host = hostOf(memoryWorld());
  let [slips, found] = [0, 0];
  for (const { name, source, inputFor } of SUBJECTS) {
    const settings = { reference: { program: compiled(source) as Program }, maxSteps: MAX_STEPS };
    const [sample, ...others] = Array.from({ length: WITNESSES + 1 }, (_, seed) => {
      const input = inputFor(seed);
      return { name: String(seed), input: Buffer.from(input), expected: run(source, { input }).output };
    });
    for (const mutant of mutantsOf(programOf(source))) {
      const program = compiled(mutant.source);
      if (!program) continue;
      const passes = (test: typeof sample): boolean =>
        complete(runCase(program, test, settings, host)).verdict === 'passed';
      if (!passes(sample) || others.every(passes)) continue;
      slips++;
      if (complete(stress(program, { samples: [sample] }, settings, host)).found) found++;
      else if (process.env.BENCH_DETAILS)
        console.log(`${name}:${mutant.line}: ${mutant.source.split('\n')[mutant.line - 1].trim()}`);
    }
  }
  const share = `${((100 * found) / slips).toFixed(1)}%`;
  printRow(
    'Slips that pass a sample, found by `stress` from it',
    `${found} of ${slips}`,
    '',
    share,
    '≥ 85%',
    found >= 0.85 * slips,
  );
}

testAClass(SUBJECTS.find(({ name }) => name === 'knapsack') as Subject);
stressSlips();
