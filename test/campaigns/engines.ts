// Checks that the compiled tier does exactly what the walker does.
//
//   engines COUNT [FIRST_SEED]    COUNT generated programs
import { generateProgram } from '../generator/program.ts';
import { assertEnginesAgree } from '../support/engines.ts';

const [count = 10_000, first = 0] = process.argv.slice(2).map(Number);
let failures = 0;
for (let seed = first; seed < first + count; seed++) {
  const { source, input } = generateProgram(seed, { faults: true });
  try {
    assertEnginesAgree(source, seed, { input });
  } catch (error) {
    console.log(`seed ${seed}: ${(error as Error).message.slice(0, 600)}`);
    failures++;
  }
}
console.log(`${count} programs: ${failures} disagree`);
process.exitCode = failures > 0 ? 1 : 0;
