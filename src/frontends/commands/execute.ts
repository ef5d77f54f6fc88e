/** Runs a line of the command language. */

import { CompileError } from '../../base/errors.ts';
import { formatDiagnostic, formatExcerpt } from '../../base/text/display.ts';
import { Cancelled, doing, unlessCancelled, type Work } from '../../base/work.ts';
import type { Debugger } from '../../debugger/debugger.ts';
import { isTyped } from '../../debugger/expressions.ts';
import { describeProblem } from '../../debugger/problem.ts';
import type { Reply } from './reply.ts';
import { dispatch, findCommand, splitFirstWord } from './table.ts';

const MAX_DIAGNOSTICS = 10;

function failure(error: unknown): Reply {
  if (error instanceof Cancelled) return { text: 'cancelled', error: 'cancelled' };
  if (!(error instanceof CompileError)) return { text: describeProblem(error), error: describeProblem(error) };
  const [{ span, message }] = error.diagnostics;
  if (isTyped(span)) return { text: `${message}\n${formatExcerpt(span)}`, error: message };
  const text = error.diagnostics.slice(0, MAX_DIAGNOSTICS).map(formatDiagnostic).join('\n');
  return { text, error: text };
}

function* attempt(session: Debugger, line: string): Work<Reply> {
  try {
    const reply = yield* dispatch(session, line);
    if (reply.reason !== 'paused') yield* unlessCancelled(session.settle());
    return reply;
  } catch (error) {
    return failure(error);
  }
}

/** A mistake in the command, and cancelling it, are replies. Only a bug in pdbg throws. */
export function execute(session: Debugger, line: string): Work<Reply> {
  return doing(findCommand(splitFirstWord(line)[0])?.activity ?? 'running', attempt(session, line));
}
