import { expect, test } from 'vitest';
import { outcomeOfMutant } from './mutations.ts';

test('a damaged program is refused or runs, and never crashes pdbg', () => {
  const outcomes = Array.from({ length: 600 }, (_, seed) => outcomeOfMutant(seed));
  expect(outcomes.filter(({ kind }) => kind === 'crashed')).toEqual([]);
  expect(new Set(outcomes.map(({ kind }) => kind))).toEqual(new Set(['ran', 'refused']));
});
