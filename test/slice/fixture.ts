// Fixtures carry their expectations: `{ at }` or `{ at VARIABLE }` marks the criterion's line, `{ in }` each other line
// of the slice, and `{ run }` each line that only the executable slice has.
import { expect } from 'vitest';
import { criterionAt } from '../../src/analysis/slice/criterion.ts';
import { emitSlice } from '../../src/analysis/slice/emit.ts';
import { linesOf, type SliceOptions, sitesOf } from '../../src/analysis/slice/slice.ts';
import { staticSlice } from '../../src/analysis/slice/static.ts';
import { siteAt } from '../../src/language/flow/location.ts';
import { brokenPromise } from './promise.ts';
import { type Setting, subjectOf } from './subject.ts';

const CRITERION = /\{ at(?: (\S+))? \}/;

export function linesMarked(source: string, mark: RegExp) {
  return source.split('\n').flatMap((text, index) => (mark.test(text) ? [index + 1] : []));
}

export function readFixture(source: string, setting: Setting = {}) {
  const subject = subjectOf(source, setting);
  const { program } = subject;
  const line = { file: program.checked.files[0], line: linesMarked(source, CRITERION)[0] };
  const variable = CRITERION.exec(source)?.[1];
  return { subject, program, line, variable, criterion: criterionAt(program, line, variable) };
}

/** Checks the closure slice's lines. With no `deps` or `depth`, it also checks and runs the executable slice. */
export function expectSlice(source: string, options: SliceOptions & Setting = {}) {
  const { subject, program, line, variable, criterion } = readFixture(source, options);
  const linesFor = (executable: boolean) =>
    linesOf(staticSlice(program, criterion, { ...options, executable })).get(line.file);
  expect(linesFor(false)).toEqual(linesMarked(source, /\{ (in|at\b.*) \}/));
  if (options.deps !== undefined || options.depth !== undefined) return;
  expect(linesFor(true)).toEqual(linesMarked(source, /\{ (in|run|at\b.*) \}/));
  expect(brokenPromise(subject, { site: criterion.site, variable, direction: options.direction })).toBeUndefined();
}

export function emitted(source: string, setting: Setting & { occurrence?: number } = {}) {
  const { program, line, criterion } = readFixture(source, setting);
  const sites = sitesOf(staticSlice(program, criterion, { executable: true, standalone: true }));
  const { occurrence } = setting;
  const stopAfter = occurrence === undefined ? undefined : { site: siteAt(program, line), occurrence };
  return emitSlice(program, sites, { stopAfter }).text;
}
