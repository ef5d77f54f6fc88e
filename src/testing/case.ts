/** A test, and what came of running a program on it. All of it is plain data. */

import type { Bytes } from '../base/source.ts';

export interface TestCase {
  readonly name: string;
  readonly input: Uint8Array;
  /** The right output. With none, a run passes if it ends without an error. */
  readonly expected?: Bytes;
}

export type Verdict = 'passed' | 'wrong' | 'error' | 'limit';

export interface CaseResult {
  readonly verdict: Verdict;
  readonly steps: number;
  /** Why it did not pass, in one line. It is empty if it passed. */
  readonly message: string;
  readonly output: Bytes;
}
