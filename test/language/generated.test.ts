import { describe, expect, test } from 'vitest';
import { hasFpc } from '../support/fpc.ts';
import { disagreements, integerDisagreements } from './against-fpc.ts';

describe.runIf(hasFpc)('against fpc', () => {
  test('generated programs print the same, and end with the same code', () => {
    expect(disagreements(0, 150)).toEqual([]);
  });

  test('expressions on mixed integer types have the same values', () => {
    expect(integerDisagreements(0, 2000)).toEqual([]);
  });
});
