/** The command language over a Session. Like gdb's, it remembers the frame that `up`, `down` and `frame` select. */

import { describeFailure } from '../../api/session/failure.ts';
import type { Session } from '../../api/session.ts';
import type { Work } from '../../base/work.ts';
import type { CommandContext } from './command.ts';
import { completions } from './completion.ts';
import type { Reply } from './reply.ts';
import { dispatch } from './table.ts';

export class Shell implements CommandContext {
  frame = 0;

  constructor(
    readonly session: Session,
    readonly isUnattended = false,
  ) {
    session.subscribe(({ kind }) => {
      if (kind === 'stopped') this.frame = 0;
    });
  }

  /** A mistake in the command, and cancelling it, are replies. Only a bug in pdbg throws. */
  *execute(line: string): Work<Reply> {
    try {
      return yield* dispatch(this, line);
    } catch (error) {
      return describeFailure(error);
    }
  }

  /** Each candidate is the whole line, with its last word completed. */
  complete(line: string): string[] {
    return completions(this, line);
  }
}
