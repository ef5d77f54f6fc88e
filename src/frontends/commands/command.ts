/** What a command is made of, and the reading of the arguments that several take. */

import type { Move } from '../../api/session/events.ts';
import type { Session } from '../../api/session.ts';
import { UsageError } from '../../base/errors.ts';
import type { Work } from '../../base/work.ts';
import type { Reply } from './reply.ts';

export type CommandGroup = 'Run' | 'Go back' | 'Stop' | 'Look' | 'Find the cause' | 'Slice' | 'Change' | 'Other';

export interface CommandContext {
  readonly session: Session;
  /** The frame in which names are looked up. Every move selects the innermost, which is 0. */
  frame: number;
  /** Nobody is there to confirm anything, as under `--batch`. */
  readonly isUnattended?: boolean;
}

export interface Command {
  readonly name: string;
  readonly aliases?: readonly string[];
  /** What follows the name. A command with none takes nothing, and one that starts with `[` may be given nothing. */
  readonly usage?: string;
  readonly summary: string;
  readonly group: CommandGroup;
  /** Words to complete its argument with, besides the names that are in scope. */
  readonly words?: readonly string[];
  run(context: CommandContext, argument: string): Reply | Work<Reply>;
}

export function inGroup(group: CommandGroup, commands: readonly Omit<Command, 'group'>[]): Command[] {
  return commands.map((command) => ({ ...command, group }));
}

export function wholeNumber(text: string, what: string): number {
  const number = /^\d[\d_]*$/.test(text) ? Number(text.replaceAll('_', '')) : Number.NaN;
  if (!Number.isSafeInteger(number)) throw new UsageError(`${what} is a whole number, 0 or more, not "${text}"`);
  return number;
}

/** `on` or `off`; with neither, the opposite of how it is. */
export function switchedTo(text: string, present: boolean): boolean {
  if (!/^(on|off|)$/i.test(text)) throw new UsageError(`say on or off, not "${text}"`);
  return text === '' ? !present : text.toLowerCase() === 'on';
}

/** The reply of a command that has moved the position. */
export function moved({ position: { reason, message }, log, returned }: Move): Reply {
  return { text: log.join('\n'), reason, message, log: log.length > 0 ? log : undefined, value: returned?.value };
}

/** A command that is one request to move. */
export function moving(request: (context: CommandContext, argument: string) => Work<Move>): Command['run'] {
  return function* (context, argument): Work<Reply> {
    return moved(yield* request(context, argument));
  };
}
