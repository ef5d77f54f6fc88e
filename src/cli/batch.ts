/** `--batch`: runs commands with no screen, and prints each reply for people or as a line of JSON. */

import { setImmediate } from 'node:timers/promises';
import { execute } from '../commands/execute.ts';
import type { Reply } from '../commands/reply.ts';
import type { Debugger } from '../debugger/debugger.ts';
import { Cancelled, type Task } from '../debugger/task.ts';
import { BatchNarrator } from './batch-narrator.ts';
import { EXIT } from './failure.ts';
import { addGivenPredicates, openSession, type SessionOptions } from './session.ts';
import { print } from './streams.ts';

export interface BatchOptions extends SessionOptions {
  readonly execute?: readonly string[];
  readonly json?: boolean;
}

/** A signal is only seen between turns of the event loop. */
const MILLISECONDS_PER_TURN = 50;

/** Ctrl-C cancels the task that is under way, as it does on the screen. */
class Driver {
  private interrupted = false;

  constructor() {
    process.on('SIGINT', () => {
      this.interrupted = true;
    });
  }

  async drive<Result>(task: Task<Result>): Promise<Result> {
    for (let turn = task.next(), since = performance.now(); ; this.interrupted = false) {
      if (turn.done) return turn.value;
      if (performance.now() - since > MILLISECONDS_PER_TURN) {
        await setImmediate();
        since = performance.now();
      }
      turn = this.interrupted ? task.throw(new Cancelled()) : task.next();
    }
  }
}

function jsonLine(session: Debugger, command: string, { text, ...fields }: Reply): string {
  const { file, line, step, exitCode } = session.navigator.position();
  const ending = fields.reason === 'end' ? { exitCode } : {};
  const json = JSON.stringify({
    command,
    file,
    line,
    step,
    output: session.console.output(),
    ...fields,
    ...ending,
    text,
  });
  // JSON leaves the C1 controls as they are, and some terminals obey them.
  return `${json.replace(/[\x7f-\x9f]/g, (control) => `\\u00${control.charCodeAt(0).toString(16)}`)}\n`;
}

export async function runBatch(options: BatchOptions): Promise<number> {
  const session = openSession(options);
  addGivenPredicates(session, options);
  const narrator = options.json ? undefined : new BatchNarrator(session);
  const driver = new Driver();
  await driver.drive(session.open());
  narrator?.opening();
  let exitCode: number = EXIT.success;
  for (const command of options.execute ?? []) {
    narrator?.command(command);
    const reply = await driver.drive(execute(session, command));
    if (narrator) narrator.reply(reply);
    else print(jsonLine(session, command, reply));
    if (reply.error !== undefined) exitCode = EXIT.usage;
    if (reply.quit) break;
  }
  return exitCode;
}
