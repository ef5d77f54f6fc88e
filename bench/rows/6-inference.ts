// How many mistakes inferred predicates catch, and how often they stop a correct program on an input they have not seen.

import { CompileError } from '../../src/base/errors.ts';
import type { FlowProgram } from '../../src/language/flow/graph.ts';
import { inferred, predicatesOf, programOf, violationOf } from '../../test/predicates/support.ts';
import { run } from '../../test/support/run.ts';
import { printRow } from '../harness.ts';
import { mutantsOf } from '../mutants.ts';
import { SUBJECTS } from '../subjects.ts';

const MAX_STEPS = 20_000;
const FRESH_INPUTS = 20;

/** Nothing, if it does not compile. */
function attempt<Result>(make: () => Result): Result[] {
  try {
    return [make()];
  } catch (error) {
    if (error instanceof CompileError) return [];
    throw error;
  }
}

function outcomeOf(program: FlowProgram, input: string): string {
  const { exitCode, output } = run(program, { input, maxSteps: MAX_STEPS });
  return `${exitCode} ${output}`;
}

const share = (part: number, whole: number): string => `${part} of ${whole}`;
const percent = (part: number, whole: number): string => `${((100 * part) / whole).toFixed(1)}%`;

for (const goodInputs of [1, 5]) {
  const total = { mutants: 0, caught: 0, fresh: 0, alarms: 0 };
  for (const { source, inputFor } of SUBJECTS) {
    const [program] = attempt(() => programOf(source));
    const inputs = Array.from({ length: goodInputs }, (_, seed) => inputFor(seed));
    const predicates = inferred(program, inputs);
    for (let seed = 100; seed < 100 + FRESH_INPUTS; seed++) {
      total.fresh++;
      const alarm = violationOf(program, predicates, { input: inputFor(seed) });
      if (alarm) total.alarms++;
      if (alarm && process.env.BENCH_DETAILS) console.log(`false alarm: ${alarm.message}`);
    }
    // Mutants run on an input that inference saw, so that a false alarm cannot pass for a catch.
    const [input] = inputs;
    const expected = outcomeOf(program, input);
    for (const { source: text, line, kind } of mutantsOf(program)) {
      const [mutant] = attempt(() => programOf(text));
      if (!mutant || outcomeOf(mutant, input) === expected) continue;
      total.mutants++;
      const fitting = predicates.filter((it) => attempt(() => predicatesOf(mutant, [it])).length > 0);
      if (violationOf(mutant, fitting, { input, maxSteps: MAX_STEPS })) total.caught++;
      else if (process.env.BENCH_DETAILS) console.log(`missed: ${kind}: ${text.split('\n')[line - 1].trim()}`);
    }
  }
  const from = `predicates inferred from ${goodInputs} good ${goodInputs === 1 ? 'input' : 'inputs'}`;
  const { mutants, caught, fresh, alarms } = total;
  printRow(
    `Mutants caught by ${from}`,
    share(caught, mutants),
    '',
    percent(caught, mutants),
    '≥ 70%',
    caught >= 0.7 * mutants,
  );
  console.log(
    `| Fresh good inputs stopped by ${from} | ${share(alarms, fresh)} |  | ${percent(alarms, fresh)} |  |  |`,
  );
}
