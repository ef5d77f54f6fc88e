// A residual program prints what the original prints, and ends as it ends.
import { expect, test } from 'vitest';
import { type BatchProgram, runAllWithFpc } from '../generator/batch.ts';
import { hasFpc } from '../support/fpc.ts';
import { behaviour, generatedCase, specialized } from './support.ts';
import { TRAPS } from './traps.ts';

const seeds = (first: number, count: number) => Array.from({ length: count }, (_, index) => first + index);

test.each(TRAPS)('$name', ({ source, value, others }) => {
  const { original, residual } = specialized(source, [`n=${value}`]);
  for (const x of others) {
    expect(behaviour(residual.program, { input: `${x}\n` })).toEqual(
      behaviour(original, { input: `${value}\n${x}\n` }),
    );
  }
});

test.each([
  'while n > 0 do i := 1 - i',
  'repeat i := i + n until i = -1',
  '1: i := 0; if n > 0 then goto 1',
  'for i := 1 to 5 do begin spoil; write end',
])('an endless loop stays one: %s', (block) => {
  const source = `label 1; var n: byte; i: int64; procedure spoil; begin i := 1 end; begin readln(n); ${block} end.`;
  const { residual } = specialized(source, ['n=2']);
  expect(behaviour(residual.program, { maxSteps: 10_000 }).exitCode).toBe(124);
});

test('a loop whose counter a call moves is not unrolled', () => {
  const source = `var n, i: byte; procedure skip; begin write(i); i := 3 end;
    begin readln(n); for i := 1 to n do if i = 1 then skip else write(i) end.`;
  expect(behaviour(specialized(source, ['n=3']).residual.program, {}).output).toBe('1');
});

test('an endless recursion stays one', () => {
  const source = 'var n: byte; procedure p(k: byte); begin if k > 0 then p(k) end; begin readln(n); p(n) end.';
  expect(behaviour(specialized(source, ['n=1']).residual.program, { maxSteps: 50_000_000 }).exitCode).toBe(202);
});

test('generated programs', { timeout: 120_000 }, () => {
  for (const seed of seeds(1, 80)) {
    const { source, input, rest, fixes } = generatedCase(seed);
    const { original, residual } = specialized(source, fixes);
    expect(behaviour(residual.program, { input: rest }), `seed ${seed}`).toEqual(behaviour(original, { input }));
  }
});

function expectSameUnderFpc(pairs: { name: string; original: BatchProgram; residual: BatchProgram }[]) {
  const results = runAllWithFpc(pairs.flatMap(({ original, residual }) => [original, residual]));
  const seen = results.map(({ stdout, exitCode }) => ({ stdout, exitCode }));
  for (const [index, { name }] of pairs.entries()) expect.soft(seen[2 * index + 1], name).toEqual(seen[2 * index]);
}

test.skipIf(!hasFpc)('the traps, under fpc', { timeout: 120_000 }, () => {
  expectSameUnderFpc(
    TRAPS.flatMap(({ name, source, value, others }) => {
      const { text } = specialized(source, [`n=${value}`]);
      return others.map((x) => ({
        name,
        original: { source, input: `${value}\n${x}\n` },
        residual: { source: text, input: `${x}\n` },
      }));
    }),
  );
});

test.skipIf(!hasFpc)('generated programs, under fpc', { timeout: 120_000 }, () => {
  expectSameUnderFpc(
    seeds(1000, 40).map((seed) => {
      const { source, input, rest, fixes } = generatedCase(seed);
      const residual = { source: specialized(source, fixes).text, input: rest };
      return { name: `seed ${seed}`, original: { source, input }, residual };
    }),
  );
});
