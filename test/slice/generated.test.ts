import fc from 'fast-check';
import { expect, test } from 'vitest';
import { emitSlice } from '../../src/analysis/slice/emit.ts';
import { sitesOf } from '../../src/analysis/slice/slice.ts';
import { staticSlice } from '../../src/analysis/slice/static.ts';
import { runAllWithFpc } from '../generator/batch.ts';
import { generateProgram, programs } from '../generator/program.ts';
import { hasFpc } from '../support/fpc.ts';
import { brokenPromises } from './generated.ts';
import { subjectOf } from './subject.ts';

test("executable slices give the criterion the original's values", () => {
  const property = fc.property(programs({ faults: true }), (program) => {
    expect(brokenPromises(program)).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test.skipIf(!hasFpc)('under fpc, an emitted slice prints what its output statement printed', () => {
  const originals = Array.from({ length: 40 }, (_, seed) => generateProgram(seed));
  const slices = originals.map(({ seed, source, input, outputLines }) => {
    const { program } = subjectOf(source);
    const line = outputLines[seed % outputLines.length];
    const site = program.sites.find((it) => it.line === line) ?? program.sites[0];
    const { text } = emitSlice(
      program,
      sitesOf(staticSlice(program, { site }, { executable: true, standalone: true })),
    );
    return { source: text, input, label: /'([^']*)'/.exec(source.split('\n')[line - 1])?.[1] ?? '' };
  });
  const printed = (results: { stdout: string }[]) =>
    results.map(({ stdout }, index) => stdout.split('\n').filter((line) => line.startsWith(slices[index].label)));
  const expected = printed(runAllWithFpc(originals));
  expect(expected.flat().length).toBeGreaterThan(20);
  expect(printed(runAllWithFpc(slices))).toEqual(expected);
});
