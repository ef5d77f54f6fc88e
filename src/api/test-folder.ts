/** Which files of a folder are tests. The host lists and reads them. */

import { UsageError } from '../base/errors.ts';
import { pairFiles, type TestFiles } from '../testing/folder.ts';

export type { TestFiles };

const MOST_NAMED = 30;

export interface FoundTests {
  readonly tests: readonly TestFiles[];
  /** They name each file that is left out. */
  readonly warnings: readonly string[];
}

function listed(paths: readonly string[]): string {
  const rest = paths.length - MOST_NAMED;
  return paths.slice(0, MOST_NAMED).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
}

/** `paths` are from the folder. An input with no answer is a test only if a reference or a checker can judge it. */
export function findTests(folder: string, paths: readonly string[], needsAnswers: boolean): FoundTests {
  const { tests: all, strays } = pairFiles(paths);
  const tests = all.filter(({ answer }) => answer !== undefined || !needsAnswers);
  const unanswered = all.filter((test) => !tests.includes(test)).map(({ input }) => input);
  const warnings = [
    ...(unanswered.length > 0
      ? [`${folder}: no answer for ${listed(unanswered)}; --reference PROG would give one`]
      : []),
    ...(strays.length > 0 ? [`${folder}: no partner for ${listed(strays)}`] : []),
  ];
  if (tests.length > 0) return { tests, warnings };
  throw new UsageError(
    [`${folder} has no tests: a test is a pair of files, such as 1.in and 1.out`, ...warnings].join('\n'),
  );
}
