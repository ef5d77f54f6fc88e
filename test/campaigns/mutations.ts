// Checks that damaged programs are refused or run, and never crash pdbg.
//
//   mutations COUNT [FIRST_SEED]
import { outcomeOfMutant } from '../semantics/mutations.ts';

const [count = 100_000, first = 0] = process.argv.slice(2).map(Number);
const totals = { ran: 0, refused: 0, crashed: 0 };

for (let seed = first; seed < first + count; seed++) {
  const outcome = outcomeOfMutant(seed);
  totals[outcome.kind]++;
  if (outcome.kind === 'crashed') console.log(`seed ${seed}: ${outcome.error.split('\n', 3).join(' ')}`);
}
console.log(totals);
process.exitCode = totals.crashed > 0 ? 1 : 0;
