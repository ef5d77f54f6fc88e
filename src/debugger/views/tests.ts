/** The folder of tests, and where the steps of a run went. */

import type { TestResult } from '../../testing/case.ts';

export type { Profile } from '../../testing/profile.ts';

export interface TestsView {
  readonly names: readonly string[];
  /** Of the input that is being debugged, which need not be a test's. */
  readonly current: string;
  /** In the order of `names`, as far as the program as it is now has been run on them. */
  readonly results: readonly TestResult[];
}
