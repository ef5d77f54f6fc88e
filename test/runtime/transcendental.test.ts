// Compiled code repeats the walker's steps for these functions, so each result must be the same to the last bit.
import { expect, test, vi } from 'vitest';
import { processorMaker } from '../../src/base/processor.ts';
import { assertEnginesAgree } from '../support/engines.ts';
import { start } from '../support/run.ts';

vi.mock('../../src/base/processor.ts', () => ({ processorMaker: vi.fn() }));

const CALLS = [
  ...['sin(x)', 'cos(x)', 'tan(y)', 'arcsin(y / 300)', 'arccos(y / 300)', 'arctan(x)', 'arctan2(x, y)', 'hypot(x, y)'],
  ...['exp(y)', 'ln(abs(x))', 'log2(abs(x))', 'log10(abs(x))', 'logn(i + 1, abs(x))'],
  ...['power(abs(y) + 1, i mod 40 / 4 - 5)', 'intpower(x, i mod 7 - 2)'],
];
const COUNT = 1500;

/** Each result goes to a cell of its own, and the engines' memories are compared. */
const programFor = (argument: string) => `uses math;
  var i: longint; x, y: extended; results: array[1..${COUNT}, 0..${CALLS.length}] of extended;
  begin
    for i := 1 to ${COUNT} do begin
      x := ${argument}; y := (i - 700) / 3;
      if odd(i shr 3) then x := -x;
      ${CALLS.map((call, index) => `results[i, ${index}] := ${call};`).join('\n')}
    end
  end.`;

const ORDINARY = ['i', 'i / 512', 'sqrt(random) * 40', '1 + random / 1e9'];
const UNUSUAL = ['i * pi / 4', 'ldexp(1.5, i - 750)', 'ldexp(1 + random, i - 1200)', 'ldexp(1.5 + i * 1e-16, 40)'];

test.each(['amd', 'intel'] as const)('both engines round as %s does', (maker) => {
  vi.mocked(processorMaker).mockReturnValue(maker);
  for (const argument of [...ORDINARY, ...UNUSUAL]) {
    expect(assertEnginesAgree(programFor(argument), 1).execution.run({}).reason).toBe('end');
  }
  for (const argument of ORDINARY) {
    const { execution } = start(programFor(argument), { engine: 'eager' });
    execution.run({});
    // A node that is walked takes an effort of 1, and a compiled one 1/32.
    expect(execution.effort / execution.time).toBeLessThan(0.08);
  }
});

test.each([
  'ln(x - x)',
  'ln(-x)',
  'arcsin(x * 2)',
  'logn(x, 2)',
  'exp(x * 20000)',
  'power(-x, 0.5)',
  'intpower(x - x, -1)',
])('%s is a fault in both engines', (call) => {
  const source = `uses math; var x: extended; begin x := 1; x := ${call} end.`;
  expect(assertEnginesAgree(source, 1).execution.run({}).reason).toBe('fault');
});

test('compiled code gives the notice of a logarithm that is truncated just below a whole number', () => {
  const source = 'var i, sum: longint; begin for i := 1 to 600 do sum := sum + trunc(ln(i) / ln(2)) end.';
  vi.mocked(processorMaker).mockReturnValue('amd');
  expect(assertEnginesAgree(source, 1).execution.notices).toMatchObject([{ kind: 'rounding' }]);
});
