/** The last word on a command that failed. */

import { CompileError, UsageError } from '../../base/errors.ts';
import { formatDiagnostic, terminalSafe } from '../../base/text/display.ts';
import { BrokenPipe, errorCode, tell } from '../../host/streams.ts';

export const EXIT = {
  success: 0,
  source: 1,
  usage: 2,
  /** EX_SOFTWARE of sysexits.h. */
  bug: 70,
  maxSteps: 124,
  /** What a shell reports for a process that SIGPIPE ended. */
  brokenPipe: 141,
  predicate: 227,
} as const;

const MAX_DIAGNOSTICS = 50;

/** The program itself does not compile. Any other CompileError is in Pascal that came with the request. */
export class SourceError extends CompileError {}

function describeBug(error: unknown): string {
  const detail = error instanceof Error ? `${error.name}: ${error.message}` : JSON.stringify(error);
  const trace = process.env.PDBG_TRACE && error instanceof Error ? error.stack : undefined;
  return [
    `pdbg: internal error: ${terminalSafe(String(detail))}`,
    trace ?? 'This is a bug in pdbg, not in your program. To report it, run again with PDBG_TRACE=1.',
  ].join('\n');
}

function describe(error: unknown): [message: string, exitCode: number] {
  if (error instanceof CompileError) {
    const shown = error.diagnostics.slice(0, MAX_DIAGNOSTICS).map(formatDiagnostic);
    const hidden = error.diagnostics.length - shown.length;
    if (hidden > 0) shown.push(`… and ${hidden} more`);
    return [shown.join('\n'), error instanceof SourceError ? EXIT.source : EXIT.usage];
  }
  if (error instanceof UsageError)
    return [`pdbg: ${error.message.split('\n').map(terminalSafe).join('\n')}`, EXIT.usage];
  if (errorCode(error) === 'ENOSPC') return ['pdbg: cannot write the output: the disk is full', EXIT.usage];
  return [describeBug(error), EXIT.bug];
}

/** Says what went wrong, and gives the exit code. */
export function reportFailure(error: unknown): number {
  if (error instanceof BrokenPipe || errorCode(error) === 'EPIPE') return EXIT.brokenPipe;
  const [message, exitCode] = describe(error);
  try {
    tell(message);
  } catch {
    // With standard error gone too, the exit code is all that can be said.
  }
  return exitCode;
}
