// Checks by execution that interval analysis is sound, and counts the verdicts on index checks.
//
//   intervals COUNT [FIRST_SEED]    COUNT generated programs, each also with mistakes put in, or with no budget
//   intervals FOLDER [--list]       each program under FOLDER; see program-folders.ts. --list prints each `maybe`.
import { lineOf } from '../../src/base/source.ts';
import { generatedCases } from '../intervals/generated.ts';
import { type Options, observed } from '../intervals/support.ts';
import { programsUnder } from './program-folders.ts';

const [what = '10000', extra] = process.argv.slice(2);
const totals = { runs: 0, unsound: 0, overBudget: 0, values: 0, checks: 0, failures: 0 };
const indexChecks = { safe: 0, maybe: 0, error: 0, unreachable: 0 };

function examine(name: string, source: Parameters<typeof observed>[0], options: Options) {
  totals.runs++;
  try {
    const { analysis, oracle, violations } = observed(source, options);
    for (const key of ['values', 'checks', 'failures'] as const) totals[key] += oracle.counts[key];
    if (analysis.limitations.length > 0) totals.overBudget++;
    for (const { verdict, span, message } of analysis.checks.filter(({ kind }) => kind === 'index')) {
      indexChecks[verdict]++;
      if (extra === '--list' && verdict === 'maybe') console.log(`${name}:${lineOf(span)}: ${message}`);
    }
    if (violations.length === 0) return;
    console.log(`UNSOUND ${name}: ${violations.slice(0, 3).join('; ')}`);
  } catch (error) {
    console.log(`UNSOUND ${name}: ${error instanceof Error ? error.stack : JSON.stringify(error)}`);
  }
  totals.unsound++;
}

if (/^\d+$/.test(what)) {
  const first = Number(extra ?? 0);
  for (let seed = first; seed < first + Number(what); seed++) {
    for (const { name, program, options } of generatedCases(seed)) examine(name, program, options);
  }
} else {
  for (const { path, program, files, input } of programsUnder(what)) examine(path, program, { files, input });
}

const reached = indexChecks.safe + indexChecks.maybe + indexChecks.error;
console.log(
  totals,
  indexChecks,
  `${((100 * indexChecks.safe) / reached).toFixed(1)}% of reachable index checks are safe`,
);
process.exitCode = totals.unsound > 0 ? 1 : 0;
