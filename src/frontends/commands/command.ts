/** What a command is made of, and the reading of the arguments that several take. */

import { UsageError } from '../../base/errors.ts';
import type { Work } from '../../base/work.ts';
import type { Debugger } from '../../debugger/debugger.ts';
import type { Reply } from './reply.ts';

export type CommandGroup = 'Run' | 'Go back' | 'Stop' | 'Look' | 'Find the cause' | 'Slice' | 'Change' | 'Other';

export interface Command {
  readonly name: string;
  readonly aliases?: readonly string[];
  /** What follows the name. A command with none takes nothing, and one that starts with `[` may be given nothing. */
  readonly usage?: string;
  readonly summary: string;
  readonly group: CommandGroup;
  /** What it is doing while it takes long. */
  readonly activity?: string;
  /** Words to complete its argument with, besides the names that are in scope. */
  readonly words?: readonly string[];
  run(session: Debugger, argument: string): Reply | Work<Reply>;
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
export function moved(session: Debugger, remarks: readonly string[] = []): Reply {
  const { reason, message } = session.navigator.stop;
  const log = [...session.breakpoints.takeLog(), ...remarks];
  return { text: log.join('\n'), reason, message, log: log.length > 0 ? log : undefined };
}
