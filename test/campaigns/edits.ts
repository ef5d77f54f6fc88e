// Checks that after each of four random edits, static slices equal those of a fresh analysis.
//
//   edits COUNT [FIRST_SEED]    COUNT generated programs
//   edits FOLDER                each program under FOLDER; see program-folders.ts

import { generateProgram } from '../generator/program.ts';
import { differencesAfterEdits } from '../slice/edits.ts';
import type { Subject } from '../slice/promise.ts';
import { subjectOf } from '../slice/subject.ts';
import { programsUnder } from './program-folders.ts';
import { attempt, finish, report } from './tally.ts';

const edits = { incremental: 0, afresh: 0 };

function check(name: string, subject: Subject, seed: number) {
  const count = (isIncremental: boolean) => edits[isIncremental ? 'incremental' : 'afresh']++;
  attempt(name, () => {
    for (const difference of differencesAfterEdits(subject, seed, 4, count)) report(`${name}: ${difference}`);
  });
}

const [subjects = '1000', first = '0'] = process.argv.slice(2);
let seed = Number(first);
if (/^\d+$/.test(subjects)) {
  for (; seed < Number(first) + Number(subjects); seed++)
    check(`seed ${seed}`, subjectOf(generateProgram(seed).source), seed);
} else for (const subject of programsUnder(subjects)) check(subject.path, subject, seed++);
console.log(edits);
finish();
