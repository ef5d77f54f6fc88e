// Checks that generated programs print what Free Pascal's builds of them print, and end with the same code.
//
//   against-fpc COUNT [FIRST_SEED]    COUNT programs, and then 5 statements on mixed integer types for each
import { disagreements, integerDisagreements } from '../language/against-fpc.ts';

const BATCH = 500;
const STATEMENTS_IN_PROGRAM = 1000;

const [count = 10_000, first = 0] = process.argv.slice(2).map(Number);
const statementPrograms = Math.ceil((5 * count) / STATEMENTS_IN_PROGRAM);
let failures = 0;

function report(lines: string[]) {
  for (const line of lines) console.log(line);
  failures += lines.length;
}

for (let done = 0; done < count; done += BATCH) report(disagreements(first + done, Math.min(BATCH, count - done)));
for (let i = 0; i < statementPrograms; i++) report(integerDisagreements(first + i, STATEMENTS_IN_PROGRAM));
console.log(`${count} programs and ${statementPrograms * STATEMENTS_IN_PROGRAM} statements: ${failures} disagree`);
process.exitCode = failures > 0 ? 1 : 0;
