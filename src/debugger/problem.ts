/** What can be wrong with something that the user asked for, as opposed to a bug in pdbg. */

import { CompileError, UsageError } from '../base/errors.ts';
import { Fault, InputNeeded } from '../language/values/fault.ts';

/** The problem in one line. Anything else is thrown on. */
export function describeProblem(error: unknown): string {
  if (error instanceof CompileError || error instanceof UsageError || error instanceof Fault) return error.message;
  if (error instanceof InputNeeded) return 'this depends on input that has not come yet';
  throw error;
}

export function orProblem<Result, Fallback>(
  attempt: () => Result,
  fallback: (problem: string) => Fallback,
): Result | Fallback {
  try {
    return attempt();
  } catch (error) {
    return fallback(describeProblem(error));
  }
}
