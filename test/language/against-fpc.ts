// Runs generated programs in pdbg and under fpc, and says where they disagree.
import { runAllWithFpc } from '../generator/batch.ts';
import { generateProgram } from '../generator/program.ts';
import { run } from '../support/run.ts';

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
