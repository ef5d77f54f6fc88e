import { expect, test } from 'vitest';
import { isCongruent, isPowerOf, isPrime } from '../../src/language/library/number-theory.ts';

test('prime', () => {
  expect([-7, 0, 1, 2, 3, 4, 9, 97].filter(isPrime)).toEqual([2, 3, 97]);
  // The second and the third pass the test for all bases up to 7 and up to 23.
  const large = [2 ** 31 - 1, 3_215_031_751, 3_825_123_056_546_413_051n, 2n ** 61n - 1n, 2 ** 40];
  expect(large.filter(isPrime)).toEqual([2 ** 31 - 1, 2n ** 61n - 1n]);
});

test('powerof', () => {
  expect([-8, 0, 1, 2, 6, 8, 2n ** 62n].filter((n) => isPowerOf(n, 2))).toEqual([1, 2, 8, 2n ** 62n]);
  expect([isPowerOf(-8, -2), isPowerOf(5, 1), isPowerOf(5, 0)]).toEqual([true, false, false]);
});

test('congruent', () => {
  expect([isCongruent(-1, 2, 3), isCongruent(4, 2, 3), isCongruent(2, 2, 0)]).toEqual([true, false, true]);
});
