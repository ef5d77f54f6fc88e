/** A request that failed, in words. */

import { CompileError } from '../../base/errors.ts';
import { formatDiagnostic, formatExcerpt } from '../../base/text/display.ts';
import { Cancelled } from '../../base/work.ts';
import { isTyped } from '../../debugger/expressions.ts';
import { describeProblem } from '../../debugger/problem.ts';

const MAX_DIAGNOSTICS = 10;

export interface RequestFailure {
  /** The cause. For a mistake in the source, each with its place. */
  readonly error: string;
  /** The same, and for a mistake in typed Pascal, that text with a caret. */
  readonly text: string;
}

/** Anything but a mistake in the request, or its cancelling, is a bug in pdbg, and is thrown on. */
export function describeFailure(error: unknown): RequestFailure {
  if (error instanceof Cancelled) return { text: 'cancelled', error: 'cancelled' };
  if (!(error instanceof CompileError)) return { text: describeProblem(error), error: describeProblem(error) };
  const [{ span, message }] = error.diagnostics;
  if (isTyped(span)) return { text: `${message}\n${formatExcerpt(span)}`, error: message };
  const text = error.diagnostics.slice(0, MAX_DIAGNOSTICS).map(formatDiagnostic).join('\n');
  return { text, error: text };
}
