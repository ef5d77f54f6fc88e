// Checks by execution that dynamic executable slices, masked and emitted, keep their promise, and that slices nest.
//
//   dynamic-slices COUNT [FIRST_SEED]    a criterion in each of COUNT generated programs
//   dynamic-slices FOLDER                the last output statement that runs, in each program under FOLDER

import type { DynamicOptions } from '../../src/analysis/slice/dynamic/dynamic.ts';
import { isStep } from '../../src/language/flow/location.ts';
import { generateProgram } from '../generator/program.ts';
import { failureOf } from '../slice/dynamic/generated.ts';
import { brokenInclusion, brokenPromise, sliceOf } from '../slice/dynamic/promise.ts';
import { start } from '../slice/promise.ts';
import { type FolderProgram, lastOutputOf, programsUnder } from './program-folders.ts';
import { attempt, finish, report } from './tally.ts';

const LONG_RUN = 2_000_000;

const KINDS: Record<string, DynamicOptions> = {
  closure: {},
  relevant: { relevant: true },
  executable: { executable: true },
};

function checkGenerated(count: number, first: number) {
  for (let seed = first; seed < first + count; seed++) {
    attempt(`seed ${seed}`, () => {
      const failure = failureOf(generateProgram(seed, { faults: seed % 4 === 0 }));
      if (failure) report(failure);
    });
    const done = seed - first + 1;
    if (done % 500 === 0 || done === count) console.log(`${done} generated programs`);
  }
}

function timeOf(subject: FolderProgram) {
  const { execution } = start(subject);
  execution.run({ time: subject.timeLimit });
  return execution.time;
}

/** A few long runs take most of the time, so they come last, and skip the check that their slices nest. */
function checkFolder(folder: string) {
  const runs = [...programsUnder(folder)].map((subject) => ({ subject, time: timeOf(subject) }));
  const shares: number[][] = [];
  for (const { subject, time } of runs.sort((a, b) => a.time - b.time)) {
    if (time > LONG_RUN) console.log(`${summaryOf(shares)}; next, a run of ${time} nodes`);
    attempt(subject.path, () => {
      const site = lastOutputOf(subject);
      if (!site) return;
      const steps = subject.program.sites.filter(isStep);
      const slices = Object.values(KINDS).map((options) => sliceOf(subject, { site }, options));
      shares.push(slices.map(({ distances }) => steps.filter((step) => distances.has(step)).length / steps.length));
      const failure =
        brokenPromise(subject, { site }) ?? (time > LONG_RUN ? undefined : brokenInclusion(subject, { site }));
      if (failure) report(`${subject.path}:${site.line}: ${failure}`);
    });
  }
  console.log(summaryOf(shares));
}

function summaryOf(shares: number[][]) {
  const mean = (kind: number) => ((100 * shares.reduce((sum, it) => sum + it[kind], 0)) / shares.length).toFixed(1);
  const means = Object.keys(KINDS).map((name, kind) => `${name} ${mean(kind)}%`);
  return `${shares.length} programs; mean share of statements: ${means.join(', ')}`;
}

const [subjects = '10000', first = '0'] = process.argv.slice(2);
if (/^\d+$/.test(subjects)) checkGenerated(Number(subjects), Number(first));
else checkFolder(subjects);
finish();
