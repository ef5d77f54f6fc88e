// Runs generated programs in pdbg and under fpc, and says where they disagree.
import { runAllWithFpc } from '../generator/batch.ts';
import { generateProgram } from '../generator/program.ts';
import { runWithFpc } from '../support/fpc.ts';
import { run } from '../support/run.ts';
import { integerProgram } from './integer-expressions.ts';

/** One line for each seed from `first` on whose program gives another output or exit code than fpc's build. */
export function disagreements(first: number, count: number): string[] {
  const sample = Array.from({ length: count }, (_, i) => generateProgram(first + i, { faults: (first + i) % 5 === 0 }));
  const expected = runAllWithFpc(sample, ['-O-']);
  return sample.flatMap(({ seed, source, input }, i) => {
    const difference = differenceFrom(expected[i], source, input);
    return difference ? [`seed ${seed}: ${difference}`] : [];
  });
}

function differenceFrom(expected: { stdout: string; exitCode: number }, source: string, input: string) {
  try {
    const { output, exitCode, failure } = run(source, { input });
    if (exitCode !== expected.exitCode)
      return `exit code ${exitCode}, not ${expected.exitCode} ${JSON.stringify(failure)}`;
    const [ours, theirs] = [output.split('\n'), expected.stdout.split('\n')];
    const line = theirs.findIndex((text, i) => text !== ours[i]);
    return output === expected.stdout ? undefined : `printed "${ours.at(line)}", not "${theirs.at(line)}"`;
  } catch (error) {
    return String(error);
  }
}

/** The statements of one program on mixed integer types that print something else than under fpc. */
export function integerDisagreements(seed: number, count: number): string[] {
  const { source, statements } = integerProgram(seed, count);
  const theirs = runWithFpc(source, { flags: ['-O-'] }).stdout.split('\n');
  const ours = run(source).output.split('\n');
  return statements.flatMap((text, i) =>
    ours[i] === theirs[i] ? [] : [`${text} printed ${ours[i]}, not ${theirs[i]}`],
  );
}
