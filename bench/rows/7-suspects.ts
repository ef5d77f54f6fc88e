// How often the cause of a fault is among the first three suspects. BENCH_CORPUS names a folder of other programs to
// put faults in, laid out as the campaigns take them; BENCH_DETAILS prints each miss.

import { CompileError } from '../../src/base/errors.ts';
import { complete } from '../../src/base/work.ts';
import type { FlowProgram } from '../../src/language/flow/graph.ts';
import { Expectation } from '../../src/testing/comparison.ts';
import { programsUnder } from '../../test/campaigns/program-folders.ts';
import { diagnosed, ranking } from '../../test/diagnosis/support.ts';
import { programOf } from '../../test/predicates/support.ts';
import { type RunOptions, run } from '../../test/support/run.ts';
import { type Fault, faultsOf } from '../faults.ts';
import { printRow } from '../harness.ts';
import { SUBJECTS } from '../subjects.ts';

const MAX_STEPS = 100_000;
/** Of the programs in a folder, every so-manyth gets a fault. */
const STRIDE = Number(process.env.BENCH_STRIDE ?? 1);

const tally = new Map<string, { faults: number; cheap: number; found: number; first: number }>();

function compiled(source: string, options: RunOptions): FlowProgram | undefined {
  try {
    return programOf(source, options);
  } catch (error) {
    if (error instanceof CompileError) return undefined;
    throw error;
  }
}

/** Gives false for a fault that does not compile, or does not show on this input. */
function examine(name: string, fault: Fault, expected: string, options: RunOptions): boolean {
  const program = compiled(fault.source, options);
  const outcome = program && run(program, options);
  if (!program || (outcome?.exitCode === 0 && !new Expectation(expected).differenceFrom(outcome.output))) return false;
  const { localizer } = diagnosed(program, expected, options);
  const rank = (): number => ranking(localizer).findIndex(({ line }) => fault.lines.includes(line)) + 1 || Infinity;
  complete(localizer.gather());
  const cheap = rank();
  complete(localizer.experiment());
  for (const key of [fault.kind, 'all']) {
    const counts = tally.get(key) ?? { faults: 0, cheap: 0, found: 0, first: 0 };
    tally.set(key, counts);
    counts.faults++;
    counts.cheap += Number(cheap <= 3);
    counts.found += Number(rank() <= 3);
    counts.first += Number(rank() === 1);
  }
  if (rank() > 3 && process.env.BENCH_DETAILS) {
    const suspects = ranking(localizer)
      .slice(0, 3)
      .map(({ line, reason }) => `\n    ${line}: ${reason}`);
    console.log(
      `${name}:${fault.lines}: ${fault.kind}, rank ${rank()}: ${fault.source.split('\n')[fault.lines[0] - 1].trim()}${suspects.join('')}`,
    );
  }
  return true;
}

/** Takes one fault of each of `kinds` kinds. Which ones depends only on `turn`. */
function putFaultsIn(name: string, program: FlowProgram, options: RunOptions, turn: number, kinds: number): void {
  const { output, exitCode } = run(program, options);
  if (exitCode !== 0 || output.trim() === '') return;
  const faults = faultsOf(program);
  const rotated = <Item>(items: readonly Item[], by: number): Item[] =>
    items.map((_, index) => items[(index + by) % items.length]);
  let taken = 0;
  for (const kind of rotated([...new Set(faults.map((it) => it.kind))], turn)) {
    const candidates = rotated(
      faults.filter((it) => it.kind === kind),
      7919 * (turn + 1),
    ).slice(0, 8);
    if (taken < kinds && candidates.some((fault) => examine(name, fault, output, options))) taken++;
  }
}

const folder = process.env.BENCH_CORPUS;
let turn = 0;
if (folder) {
  for (const { path, program, files, input, mode } of programsUnder(folder)) {
    if (turn++ % STRIDE === 0)
      putFaultsIn(path, program, { files, input, mode, maxSteps: MAX_STEPS }, (turn - 1) / STRIDE, 1);
  }
} else {
  for (const { name, source, inputFor } of SUBJECTS) {
    putFaultsIn(name, programOf(source), { input: inputFor(0), maxSteps: MAX_STEPS }, turn++, Infinity);
  }
}
for (const [kind, { faults, cheap, found, first }] of [...tally].sort(
  ([a], [b]) => Number(a === 'all') - Number(b === 'all'),
)) {
  const [measure, result] = [
    `Cause among the first three suspects: ${kind}`,
    `${((100 * found) / faults).toFixed(1)}%`,
  ];
  const peer = `with no experiments: ${cheap}`;
  printRow(measure, `${found} of ${faults}, ${first} first`, peer, result, '≥ 70%', found >= 0.7 * faults);
}
