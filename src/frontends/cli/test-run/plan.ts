/** What `pdbg test` and its worker threads tell each other. */

import type { JudgeSettings, TestResult } from '../../../api/run-case.ts';
import type { TestFolder } from '../../../host/test-folder.ts';
import type { Secrets } from '../../../host/test-host.ts';
import type { SourceOptions } from '../options.ts';

/** Each worker gets it once. */
export interface Plan {
  readonly source: Omit<SourceOptions, 'file'>;
  readonly settings: JudgeSettings;
  readonly folder: TestFolder;
  readonly secrets: Secrets;
}

export interface Outcome extends TestResult {
  /** Equal for equal outputs. */
  readonly fingerprint?: string;
}

/** What went wrong in a program on its smallest failing test. */
export interface Diagnosis {
  readonly test: string;
  readonly input: string;
  readonly symptom: string;
  readonly place: { readonly line: number; readonly text: string };
  /** The lines of both texts around the first difference, which is on the line with the index `at`. */
  readonly comparison?: {
    readonly expected: readonly string[];
    readonly actual: readonly string[];
    readonly at: number;
  };
  readonly suspects: readonly { readonly line: number; readonly text: string; readonly reason: string }[];
}

/** A mistake in the request, such as a reference that fails, which ends the whole command. */
export interface Refusal {
  readonly refusal: string;
}

export interface WorkerMethods {
  /** Judges a program on the tests from `from` up to `to`, and emits each `Outcome` as an event. */
  judge(file: string, from: number, to: number): Refusal | undefined;
  diagnose(file: string, test: number): Promise<Diagnosis | undefined>;
}
