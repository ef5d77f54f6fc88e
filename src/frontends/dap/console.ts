/** What is typed in the debug console: an expression, `-exec COMMAND`, or input for a program that waits for it. */

import * as v from 'valibot';
import type { Session } from '../../api/session.ts';
import { UsageError } from '../../base/errors.ts';
import type { Work } from '../../base/work.ts';
import { Shell } from '../commands/shell.ts';
import type { Client } from './client.ts';
import { COUNT, type Handlers, handler } from './requests.ts';
import { FRAME_ID, frameOf, type Variables } from './variables.ts';

const EXEC = /^\s*-exec\b\s*/;
const FULL_ROOM = 4000;

export interface ConsoleActions {
  /** Runs on, once the response has gone out. */
  resume(): void;
  quit(): void;
}

export class DebugConsole {
  private readonly shell: Shell;

  constructor(
    private readonly client: Client,
    private readonly session: Session,
    private readonly variables: Variables,
    private readonly actions: ConsoleActions,
  ) {
    this.shell = new Shell(session);
  }

  readonly handlers: Handlers = {
    evaluate: handler({ expression: v.string(), frameId: FRAME_ID, context: v.nullish(v.string()) }, (args) => {
      const { expression, context } = args;
      const frame = frameOf(args.frameId);
      const isTyped = (context ?? 'repl') === 'repl';
      if (isTyped && EXEC.test(expression)) return this.execute(expression.replace(EXEC, ''), frame);
      if (context === 'repl' && this.session.position().reason === 'input') return this.type(expression);
      const room = isTyped || context === 'clipboard' ? FULL_ROOM : undefined;
      const { value, ...rest } = this.variables.describe(this.session.values.evaluate(expression, frame, room), frame);
      return { result: value, ...rest };
    }),
    completions: handler({ text: v.string(), column: COUNT, frameId: FRAME_ID }, ({ text, column, frameId }) => {
      const typed = text.slice(0, Math.max(0, column - 1 - this.client.columnShift));
      return { targets: this.complete(typed, frameOf(frameId)) };
    }),
  };

  private *execute(command: string, frame: number): Work<object> {
    const { session, shell } = this;
    const before = JSON.stringify(session.console.input());
    shell.frame = frame;
    const reply = yield* shell.execute(command);
    if (reply.error !== undefined) throw new UsageError(reply.text);
    if (reply.quit) this.actions.quit();
    const hasNewInput = reply.reason === undefined && JSON.stringify(session.console.input()) !== before;
    if (hasNewInput && session.position().reason === 'input') this.actions.resume();
    // What there is to say of a move is printed with its stop.
    return { result: reply.text === reply.log?.join('\n') ? '' : reply.text, variablesReference: 0 };
  }

  private type(text: string): object {
    const { console } = this.session;
    console.type(console.input().waitingFor === 'key' ? text || '\r' : `${text}\n`);
    this.actions.resume();
    return { result: '', variablesReference: 0 };
  }

  private complete(typed: string, frame: number): object[] {
    const command = EXEC.test(typed) ? typed.replace(EXEC, '') : `print ${typed}`;
    if (!EXEC.test(typed) && this.session.position().reason === 'input') return [];
    const { length } = (EXEC.test(typed) ? /[\w-]*$/ : /\w*$/).exec(command)?.[0] ?? '';
    const start = typed.length - length + 1 + this.client.columnShift;
    this.shell.frame = frame;
    return this.shell.complete(command).map((line) => ({ label: line.slice(command.length - length), start, length }));
  }
}
