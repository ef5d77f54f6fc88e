// Checks that the compiled tier does exactly what the walker does.
//
//   engines COUNT [FIRST_SEED]    COUNT generated programs
//   engines FOLDER [SEED]         the real programs in a folder
import { generateProgram } from '../generator/program.ts';
import { assertEnginesAgree } from '../support/engines.ts';
import { programsUnder } from './program-folders.ts';

const [what = '10000', seedText = '0'] = process.argv.slice(2);
const first = Number(seedText);
let [count, failures] = [0, 0];

function check(name: string, ...comparison: Parameters<typeof assertEnginesAgree>) {
  count++;
  try {
    assertEnginesAgree(...comparison);
  } catch (error) {
    console.log(`${name}: ${String(error).slice(0, 600)}`);
    failures++;
  }
}

if (Number.isNaN(Number(what))) {
  for (const { path, program, input, files } of programsUnder(what))
    check(path, program, first + count, { input, files });
} else {
  for (let seed = first; seed < first + Number(what); seed++) {
    const { source, input } = generateProgram(seed, { faults: true });
    check(`seed ${seed}`, source, seed, { input });
  }
}
console.log(`${count} programs: ${failures} disagree`);
process.exitCode = failures > 0 ? 1 : 0;
