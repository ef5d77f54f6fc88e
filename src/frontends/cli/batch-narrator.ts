/** `--batch` for people: each command, what the program printed meanwhile, and where the run stopped. */

import type { Session } from '../../api/session.ts';
import type { PositionView, StopReason } from '../../api/views.ts';
import { terminalSafe } from '../../base/text/display.ts';
import { print, tell } from '../../host/streams.ts';
import { formatStack } from '../commands/backtrace.ts';
import { formatWatch } from '../commands/groups/looking.ts';
import type { Reply } from '../commands/reply.ts';

const HEADINGS: Readonly<Record<StopReason, string>> = {
  start: 'at the start',
  step: 'stopped',
  breakpoint: 'breakpoint',
  change: 'change',
  predicate: 'violation',
  raise: 'raise',
  error: 'run-time error',
  input: 'waiting for input, which --input gives',
  limit: 'stopped',
  paused: 'paused',
  end: 'the program has ended',
};

function safeLines(text: string): string {
  return text
    .split(/\r?\n/)
    .map((line) => line.split('\t').map(terminalSafe).join('\t'))
    .join('\n');
}

function headline({ reason, message, routine, step, exitCode }: PositionView): string {
  const where = exitCode === undefined ? `step ${step}, in ${routine}` : `step ${step}, exit code ${exitCode}`;
  const said = message?.replaceAll('\n', '; ');
  if (reason === 'predicate') return `${said} (${where})`;
  return `${HEADINGS[reason]}${said ? `: ${said}` : ''} (${where})`;
}

export class BatchNarrator {
  /** The output as it was at the last stop. */
  private printed = '';

  constructor(private readonly session: Session) {}

  opening(): void {
    const symptom = this.session.diagnosis.symptom();
    if (!symptom) return;
    this.newOutput();
    this.say(symptom.message);
    this.stop();
  }

  command(line: string): void {
    this.say(`(pdbg) ${line}`);
  }

  reply({ text, error, reason }: Reply): void {
    if (reason) this.newOutput();
    if (error !== undefined) tell(safeLines(`pdbg: ${text}`));
    else if (text !== '') this.say(text);
    if (reason) this.stop();
  }

  private say(text: string): void {
    print(`${safeLines(text)}\n`);
  }

  private newOutput(): void {
    const output = this.session.console.output();
    const shared = output.startsWith(this.printed) || this.printed.startsWith(output) ? this.printed.length : 0;
    if (output.length > shared) this.say(output.slice(shared).replace(/\r?\n$/, ''));
    this.printed = output;
  }

  private stop(): void {
    const { sources, stack, stops } = this.session;
    const position = this.session.position();
    this.say(sources.formatAtPosition(headline(position)));
    if (position.reason === 'error') this.say(formatStack(stack.depth(), (at) => stack.frames(at, 1)[0]).join('\n'));
    for (const watch of stops.watches()) this.say(formatWatch(watch));
  }
}
