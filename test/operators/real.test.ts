import { describe, expect, it } from 'vitest';
import { RAND_SEED, RANDOM_STATE_WORDS, randomLongint, randomReal } from '../../src/language/library/random.ts';
import { Extended } from '../../src/language/values/real/extended.ts';
import { floatToStr } from '../../src/language/values/real/float-text.ts';
import { formatCurrency, formatReal } from '../../src/language/values/real/format.ts';
import { formatFloat } from '../../src/language/values/real/format-float.ts';
import { parseReal } from '../../src/language/values/real/parse.ts';
import { cos, exp, ln, sin } from '../../src/language/values/real/transcendental.ts';

const real = (text: string) => parseReal(text).value;

describe('extended', () => {
  it.each([
    [real('0.1'), ' 1.00000000000000000001E-0001'],
    [exp(Extended.ONE), ' 2.71828182845904523543E+0000'],
    [sin(Extended.PI), '-5.42101086242752217004E-0020'],
    [real('1e4000').multiply(real('1e1000')), '                         +Inf'],
  ])('gives fpc’s digits: %#', (value, text) => expect(formatReal(value, 'extended')).toBe(text));

  it.each([
    ['amd', 4],
    ['intel', 5],
  ] as const)('truncates ln(243) / ln(3) as on %s', (maker, whole) => {
    expect(
      ln(real('243'), maker)
        .divide(ln(real('3'), maker))
        .trunc(),
    ).toBe(whole);
  });

  it.each([
    [ln(real('1011'), 'amd'), ' 6.91869521902047141622E+0000'],
    [cos(Extended.fromNumber(1341 / 4096), 'amd'), ' 9.46884043548667132025E-0001'],
  ])('has the last bit that AMD’s processors give: %#', (value, text) =>
    expect(formatReal(value, 'extended')).toBe(text),
  );

  it('keeps the bits that a double loses', () => {
    expect(
      ln(real('1000'))
        .divide(ln(real('10')))
        .trunc(),
    ).toBe(3);
    expect(real('0.1').compare(Extended.fromNumber(0.1))).toBeLessThan(0);
    expect(Extended.fromInteger(2n ** 63n - 1n).trunc()).toBe(2n ** 63n - 1n);
    expect(Extended.fromInteger(2n ** 63n).trunc()).toBeUndefined();
  });
});

describe('text', () => {
  it.each([
    [0.1, {}, ' 1.0000000000000001E-001'],
    [0.1, { width: 0 }, ' 1.0E-001'],
    [0.1, { width: 12, iso: true }, ' 1.0000e-001'],
    [1.005, { width: 6, decimals: 2 }, '  1.01'],
    [115.8934986, { width: 0, decimals: 3 }, '115.893'],
    [274998, { width: 9 }, ' 2.8E+005'],
    [-0.001, { width: 0, decimals: 2 }, '-0.00'],
    [1e300, { width: 0, decimals: 2 }, ' 1.0E+300'],
  ])('writes %d with %j', (value, format, text) => expect(formatReal(value, 'double', format)).toBe(text));

  it('writes the forms of currency and sysutils', () => {
    expect(formatCurrency(123450)).toBe(' 1.234500000000000000E+01');
    expect(floatToStr(1e15, 'double')).toBe('1E15');
    expect(formatFloat('#,##0.00;(#,##0.00)', real('-1234567.891'))).toBe('(1,234,567.89)');
  });

  it.each([
    ['', 1],
    [' 1', 0],
    ['1 ', 2],
    ['1e', 3],
    ['1,5', 2],
    ['-Inf', 0],
  ])('gives val’s code for "%s"', (text, code) => expect(parseReal(text).errorPosition).toBe(code));
});

it('restarts random when the same seed is assigned again', () => {
  const state = new Uint32Array(RANDOM_STATE_WORDS);
  state[RAND_SEED] = 42;
  expect([randomLongint(state, 1000), randomLongint(state, 1000), state[RAND_SEED]]).toEqual([374, 796, 4294967253]);
  state[RAND_SEED] = 42;
  expect(randomReal(state)).toBe(1608637542 / 2 ** 32);
});
