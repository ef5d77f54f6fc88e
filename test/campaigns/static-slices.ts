// Checks by execution that static executable slices, masked and emitted, keep their promise.
//
//   static-slices COUNT [FIRST_SEED]    four criteria in each of COUNT generated programs
//   static-slices FOLDER [--fpc]        the last output statement that runs, in each program under FOLDER; see
//                                       program-folders.ts. With --fpc, Free Pascal must compile each emitted slice.

import { emitSlice } from '../../src/analysis/slice/emit.ts';
import { type SliceOptions, sitesOf } from '../../src/analysis/slice/slice.ts';
import { staticSlice } from '../../src/analysis/slice/static.ts';
import type { Site } from '../../src/language/flow/graph.ts';
import { isStep } from '../../src/language/flow/location.ts';
import { generateProgram } from '../generator/program.ts';
import { brokenPromises } from '../slice/generated.ts';
import { brokenPromise } from '../slice/promise.ts';
import { type CompileOptions, withFpcProgram } from '../support/fpc.ts';
import { type FolderProgram, lastOutputOf, MODES, programsUnder } from './program-folders.ts';
import { attempt, finish, report } from './tally.ts';

function checkGenerated(count: number, first: number) {
  for (let seed = first; seed < first + count; seed++) {
    attempt(`seed ${seed}`, () => brokenPromises(generateProgram(seed, { faults: seed % 4 === 0 })).forEach(report));
  }
  console.log(`${count} generated programs`);
}

function shareOf({ program }: FolderProgram, site: Site, options: SliceOptions) {
  const sites = [...sitesOf(staticSlice(program, { site }, options))];
  return sites.filter(isStep).length / program.sites.filter(isStep).length;
}

function refusalOf(source: string, options: CompileOptions) {
  try {
    return withFpcProgram(source, { ...options, flags: ['-Cn'] }, () => undefined);
  } catch (error) {
    return `${error}`;
  }
}

function checkFolder(folder: string, withFpc: boolean) {
  const shares: [number, number][] = [];
  for (const subject of programsUnder(folder)) {
    attempt(subject.path, () => {
      const { program, path, files } = subject;
      const site = lastOutputOf(subject);
      if (!site) return;
      shares.push([shareOf(subject, site, {}), shareOf(subject, site, { executable: true })]);
      const failure = brokenPromise(subject, { site });
      if (failure) report(`${path}:${site.line}: ${failure}`);
      if (!withFpc) return;
      const { text } = emitSlice(
        program,
        sitesOf(staticSlice(program, { site }, { executable: true, standalone: true })),
      );

      const mode = MODES.find((it) => !refusalOf(program.checked.files[0].text, { mode: it, files }));
      const refusal = mode ? refusalOf(text, { mode, files }) : 'fpc refuses the original';
      if (refusal) report(`${path}:${site.line}: ${refusal}`);
    });
  }
  const mean = (kind: number) => ((100 * shares.reduce((sum, it) => sum + it[kind], 0)) / shares.length).toFixed(1);
  console.log(`${shares.length} programs; mean share of statements: closure ${mean(0)}%, executable ${mean(1)}%`);
}

const [subjects = '10000', option] = process.argv.slice(2);
if (/^\d+$/.test(subjects)) checkGenerated(Number(subjects), Number(option ?? 0));
else checkFolder(subjects, option === '--fpc');
finish();
