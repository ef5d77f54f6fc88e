/** A quantum is a stretch of running that is short enough for the caller to stay responsive. */

import type { Execution, RunRequest, Stop } from './execution.ts';
import { LIMITS } from './limits.ts';

/** Like `execution.run`, but after a few milliseconds it stops with a `limit` that is `interrupted`. */
export function runQuantum(execution: Execution, request: RunRequest): Stop {
  // The first use of `performance` would load nine of Node's modules.
  const end = process.uptime() + LIMITS.millisecondsInQuantum / 1000;
  const { interrupts } = request;
  return execution.run({ ...request, interrupts: () => process.uptime() > end || interrupts?.() === true });
}
