/** Runs a line of the command language. */

import type { Debugger } from '../debugger/debugger.ts';
import type { Task } from '../debugger/task.ts';
import type { Reply } from './reply.ts';

/** A mistake in the command, and cancelling it, are replies. Only a bug in pdbg throws. */
export declare function execute(session: Debugger, line: string): Task<Reply>;
