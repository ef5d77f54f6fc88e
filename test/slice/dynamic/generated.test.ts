import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runAllWithFpc } from '../../generator/batch.ts';
import { generateProgram, programs } from '../../generator/program.ts';
import { hasFpc } from '../../support/fpc.ts';
import { subjectOf } from '../subject.ts';
import { failureOf, requestsFor } from './generated.ts';
import { emittedSlice } from './promise.ts';

test("dynamic executable slices give the criterion the original's values, and the slices of a run nest", () => {
  const property = fc.property(programs({ faults: true }), (program) => {
    expect(failureOf(program)).toBeUndefined();
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test.skipIf(!hasFpc)('under fpc, an emitted dynamic slice prints what it prints under a mask, and stops', () => {
  const slices = Array.from({ length: 30 }, (_, seed) => {
    const generated = generateProgram(seed);
    const subject = subjectOf(generated.source, { input: generated.input });
    return { ...emittedSlice(subject, requestsFor(subject, generated)[0]), input: generated.input };
  });
  expect(slices.filter(({ output }) => output !== '').length).toBeGreaterThan(25);
  expect(runAllWithFpc(slices)).toMatchObject(slices.map(({ output }) => ({ exitCode: 0, stdout: output })));
});
