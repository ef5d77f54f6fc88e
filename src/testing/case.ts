/** A test, the rules by which it is judged, and what came of it. All of it is plain data, fit for a worker thread. */

import type { Bytes } from '../base/source.ts';
import type { SourceSet } from '../language/syntax/source-set.ts';

export interface TestCase {
  readonly name: string;
  /** With none, the input is typed as the program asks for it. */
  readonly input?: Uint8Array;
  /** The right output. With none, the reference gives it. With neither, a run passes if it ends without an error. */
  readonly expected?: Bytes;
  /** It is the user's own `--input`, and from no folder of tests, so the program sees the whole disk. */
  readonly isUnconfined?: boolean;
}

/** A reference solution, checker, generator or validator: Pascal that pdbg runs, or a command line for the shell. */
export type Tool = { readonly program: SourceSet } | { readonly command: string };

export interface ComparisonRules {
  /** `lines` ignores only line-end style and trailing blanks. `tokens` ignores all layout. */
  readonly compare?: 'lines' | 'tokens';
  /** Numbers may differ by this much, absolutely or relatively. It implies `tokens`. */
  readonly tolerance?: number;
}

export interface JudgeSettings extends ComparisonRules {
  /** The name of the file that the input stands for. */
  readonly inputFile?: string;
  /** The name of the file whose text is the program's answer. */
  readonly outputFile?: string;
  readonly maxSteps?: number;
  /** The memory that a run may touch, together with the files that it writes. */
  readonly maxBytes?: number;
  readonly reference?: Tool;
  /** It is given the paths of the input, the output and the answer, and accepts with the exit code 0. */
  readonly checker?: Tool;
  /** It reads an input that pdbg has made, and ends with the exit code 0 if that is legal. */
  readonly valid?: Tool;
}

export type Verdict = 'passed' | 'wrong' | 'error' | 'limit';

export interface CaseResult {
  readonly verdict: Verdict;
  readonly steps: number;
  /** Why it did not pass, in one line. After a pass, it is empty or a caveat. */
  readonly message: string;
  /** What the program printed, or wrote to its output file. */
  readonly output: Bytes;
  /** Of a run-time error: its number, and the statement's file and line. */
  readonly error?: { readonly code: number; readonly file: string; readonly line: number };
}

/** One row of a table of verdicts. */
export interface TestResult {
  readonly file: string;
  readonly test: string;
  readonly verdict: Verdict | 'compile';
  readonly steps: number;
  readonly message: string;
}
