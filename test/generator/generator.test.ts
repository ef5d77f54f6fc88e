import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { hasFpc, runWithFpc } from '../support/fpc.ts';
import { runAllWithFpc } from './batch.ts';
import { ALL_FEATURES } from './features.ts';
import { generateProgram, programs } from './program.ts';

const HALT_CODES = [0, 3];

it('gives the same program for the same seed', () => {
  expect(generateProgram(7)).toEqual(generateProgram(7));
  expect(generateProgram(7).source).not.toBe(generateProgram(8).source);
});

it('keeps to scalars, if and while when given no features', () => {
  const property = fc.property(programs({ features: [] }), ({ source }) => {
    expect(source).not.toMatch(/\b(for|repeat|case|goto|procedure|function|type|array|uses)\b/);
  });
  fc.assert(property, { seed: 1 });
});

it('names the variables that the input sets', () => {
  const property = fc.property(programs(), ({ source, input, inputs }) => {
    expect(source).toContain(`\nbegin\n${inputs.map(({ name }) => `  readln(${name});\n`).join('')}`);
    expect(input.split('\n').slice(0, inputs.length)).toEqual(inputs.map(({ text }) => text));
  });
  fc.assert(property, { seed: 1 });
});

describe.skipIf(!hasFpc)('under fpc', () => {
  const sample = ALL_FEATURES.flatMap((feature, i) =>
    [0, 100].map((n) => generateProgram(i + n, { always: [feature] })),
  );

  it('programs compile, end well, and print the same with checked pointers and trashed locals', () => {
    const plain = runAllWithFpc(sample);
    // With checked pointers, fpc 3.2.2 fails with an internal error on a specialisation of fgl.
    const isCheckable = (_: unknown, i: number) => !sample[i].features.includes('containers');
    const checked = runAllWithFpc(sample.filter(isCheckable), ['-gt', '-gh', '-gc']);
    expect(sample.filter((_, i) => !HALT_CODES.includes(plain[i].exitCode)).map(({ seed }) => seed)).toEqual([]);
    expect(checked.map(({ stdout }) => stdout)).toEqual(plain.filter(isCheckable).map(({ stdout }) => stdout));
  });

  it('a program in a batch behaves as it does alone, faults included', () => {
    const faulty = fc.sample(programs({ faults: true }), { seed: 1, numRuns: 12 });
    const alone = faulty.map(({ source, input }) => runWithFpc(source, { input }));
    const outcome = ({ exitCode, stdout }: (typeof alone)[0]) => ({ exitCode, stdout });
    expect(runAllWithFpc(faulty).map(outcome)).toEqual(alone.map(outcome));
    expect(alone.some(({ exitCode }) => !HALT_CODES.includes(exitCode))).toBe(true);
  });
});
