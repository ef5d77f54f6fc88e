// Fixtures carry their expectations: `{ at }` or `{ at VARIABLE }` marks the criterion's line, `{ in }` each other line
// of the slice, `{ run }` each line that only the executable slice has, and `{ if }` each that only the relevant one
// has.
import { expect } from 'vitest';
import type { DynamicOptions } from '../../../src/analysis/slice/dynamic/dynamic.ts';
import { linesOf } from '../../../src/analysis/slice/slice.ts';
import { linesMarked, readFixture } from '../fixture.ts';
import type { Setting } from '../subject.ts';
import { brokenPromise, sliceOf } from './promise.ts';

export type FixtureOptions = DynamicOptions & Setting & { readonly occurrence?: number };

/** Checks the closure's lines. With no `deps`, `depth` or `relevant`, it also checks and runs the executable slice. */
export function expectSlice(source: string, options: FixtureOptions = {}) {
  const { subject, line, variable, criterion } = readFixture(source, options);
  const { direction, occurrence, deps, depth, relevant } = options;
  const request = { site: criterion.site, variable, direction, occurrence };
  const linesFor = (chosen: DynamicOptions) => linesOf(sliceOf(subject, request, chosen)).get(line.file);
  expect(linesFor({ deps, depth })).toEqual(linesMarked(source, /\{ (in|at\b.*) \}/));
  if (relevant) expect(linesFor({ deps, depth, relevant })).toEqual(linesMarked(source, /\{ (in|if|at\b.*) \}/));
  if (deps !== undefined || depth !== undefined || relevant) return;
  expect(linesFor({ executable: true })).toEqual(linesMarked(source, /\{ (in|run|at\b.*) \}/));
  expect(brokenPromise(subject, request)).toBeUndefined();
}
