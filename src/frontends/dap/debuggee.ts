/** One launched program: the requests that move it, and the events that tell the editor where it has stopped. */

import type { Move, SessionEvent } from '../../api/session/events.ts';
import type { Direction } from '../../api/session/run.ts';
import type { Session } from '../../api/session.ts';
import type { PositionView, StopReason } from '../../api/views.ts';
import { UsageError } from '../../base/errors.ts';
import type { Work } from '../../base/work.ts';
import type { EditorBreakpoints } from './breakpoints.ts';
import { type Client, THREAD_ID } from './client.ts';
import { DebugConsole } from './console.ts';
import { extraHandlers, marksOf } from './extras.ts';
import type { Launch } from './launch.ts';
import { OutputFeed } from './output.ts';
import { type Handlers, handler } from './requests.ts';
import { Variables } from './variables.ts';

/** A move that starts once the response to its request has gone out, as the protocol asks. */
export interface Motion {
  start(): Work<unknown>;
  /** It is a `continue`, so it can be paused for a change of breakpoints, and started again. */
  readonly isContinue?: boolean;
}

/** The protocol's reason for each of pdbg's, and the words that an editor shows. */
const REASONS: Readonly<Record<StopReason, readonly [reason: string, description?: string]>> = {
  start: ['entry', 'At the start'],
  step: ['step'],
  breakpoint: ['breakpoint'],
  change: ['data breakpoint'],
  predicate: ['exception', 'A predicate is false'],
  raise: ['exception', 'An exception is raised'],
  error: ['exception', 'Run-time error'],
  input: ['input', 'Waiting for input'],
  limit: ['pause', 'At the limit of steps'],
  paused: ['pause'],
  end: ['end', 'The program has ended'],
};

export class Debuggee {
  readonly output: OutputFeed;
  readonly handlers: Handlers;
  /** What is to move next. The adapter takes it. */
  motion?: Motion;
  private readonly variables: Variables;
  /** The latest stop that the editor has not heard of, and the log of all since the last report. */
  private unreported?: Move;
  private hasChanged = false;
  /** The editor takes the program to be stopped. */
  private isShownStopped = false;
  /** The run is on its way to the end, rather than stepping there. */
  private isRunningFreely = false;
  private hasExplainedInput = false;
  /** The last request was input, so the user is typing in the debug console. */
  private isTyping = false;
  private lastMarks = '';

  constructor(
    private readonly client: Client,
    readonly session: Session,
    readonly launch: Launch,
    private readonly breakpoints: EditorBreakpoints,
  ) {
    this.output = new OutputFeed(client, session);
    this.variables = new Variables(client, session);
    const console = new DebugConsole(client, session, this.variables, {
      resume: () => this.resume(),
      quit: () => client.send('terminated'),
    });
    this.handlers = {
      ...this.variables.handlers,
      ...console.handlers,
      ...extraHandlers(session, (text, place) => this.output.say(text, place)),
      continue: () => this.continue('forward'),
      reverseContinue: () => this.continue('backward'),
      next: () => this.step(() => session.run.next()),
      stepIn: () => this.step(() => session.run.step()),
      stepOut: () => this.step(() => session.run.finish()),
      stepBack: () => this.step(() => session.run.next('backward')),
      exceptionInfo: handler({}, () => this.exceptionInfo()),
    };
    session.subscribe((event) => this.note(event));
  }

  /** Goes to the symptom if there is one, and otherwise runs, unless it is to stop at once. */
  begin(): void {
    const { session, launch } = this;
    this.isRunningFreely = true;
    this.motion = { start: () => this.open() };
    if (launch.noDebug) session.stops.remove(session.stops.breakpoints().map(({ id }) => id));
  }

  /** Tells the editor what has happened since it was last told. */
  report(): void {
    const { client, unreported, hasChanged } = this;
    this.unreported = undefined;
    this.hasChanged = false;
    if (!unreported && !hasChanged) return;
    this.output.flush();
    if (unreported) this.reportStop(unreported);
    else if (client.features.supportsInvalidatedEvent) client.send('invalidated', { areas: ['variables'] });
  }

  reportMarks(): void {
    const marks = marksOf(this.session);
    const text = JSON.stringify(marks);
    if (text !== this.lastMarks) this.client.send('pdbg/marks', marks);
    this.lastMarks = text;
  }

  private *open(): Work<void> {
    const { session, launch } = this;
    yield* launch.test === undefined ? session.open() : session.tests.open(launch.test);
    const symptom = session.diagnosis.symptom();
    if (symptom && launch.test === undefined) {
      this.output.flush();
      this.output.say(symptom.message, session.position());
    }
    const isAtStart = session.position().reason === 'start' && (symptom?.kind ?? 'none') === 'none';
    if (!isAtStart || (launch.stopOnEntry && !launch.noDebug)) return;
    if (this.hasBreakpointAtStart()) return;
    this.motion = { start: () => session.run.continue(), isContinue: true };
  }

  /** A run never stops where it starts, but the editor has not shown the first statement yet. */
  private hasBreakpointAtStart(): boolean {
    const { session, unreported } = this;
    const isHit = session.stops.isBreakpointHere();
    if (isHit && unreported)
      this.unreported = { ...unreported, position: { ...unreported.position, reason: 'breakpoint' } };
    return isHit;
  }

  private note(event: SessionEvent): void {
    if (event.kind === 'stopped') {
      this.unreported = { ...event, log: [...(this.unreported?.log ?? []), ...event.log] };
      this.variables.forget();
    }
    const isChange = event.kind === 'changed' && (event.topic === 'values' || event.topic === 'program');
    if (isChange || (event.kind === 'stopped' && event.position.reason === 'start')) this.output.diverge();
    this.hasChanged ||= isChange;
  }

  private step(start: () => Work<Move>): undefined {
    this.motion = { start };
    this.isRunningFreely = this.isShownStopped = false;
  }

  private continue(direction: Direction): object {
    const position = this.session.position();
    const isOver = direction === 'forward' && (position.reason === 'end' || position.reason === 'error');
    this.motion = isOver
      ? { start: () => this.leave(position) }
      : { start: () => this.session.run.continue(direction), isContinue: true };
    this.isRunningFreely = true;
    this.isShownStopped = false;
    return { allThreadsContinued: true };
  }

  private *leave(position: PositionView): Work<void> {
    yield;
    this.end(position);
  }

  private resume(): void {
    this.isTyping = true;
    this.showRunning();
    this.motion = { start: () => this.session.run.resume() };
  }

  private showRunning(): void {
    if (this.isShownStopped) this.client.send('continued', { threadId: THREAD_ID, allThreadsContinued: true });
    this.isShownStopped = false;
  }

  private end({ exitCode }: PositionView): void {
    if (exitCode !== undefined) this.client.send('exited', { exitCode });
    this.client.send('terminated');
  }

  private reportStop({ position, log }: Move): void {
    const { client, launch, output } = this;
    const { message } = position;
    const hasRunOut = position.reason === 'end' && this.isRunningFreely && !this.isShownStopped;
    for (const line of log) output.say(line);
    if (message) output.say(message, position);
    if ((hasRunOut && !launch.stopAtEnd) || (launch.noDebug && ['end', 'error'].includes(position.reason))) {
      this.end(position);
      return;
    }
    if (position.reason === 'end')
      output.say(
        `The program has ended with exit code ${position.exitCode}. Step back to look at the run, or continue to leave.`,
      );
    if (position.reason === 'input' && !this.hasExplainedInput) {
      output.say(
        'The program waits for input: type it here. "-exec input" gives an empty line, and "-exec end-input" the end.',
      );
      this.hasExplainedInput = true;
    }
    const [reason, description] =
      position.reason === 'breakpoint' ? [this.breakpoints.reasonAtPosition()] : REASONS[position.reason];
    const symptom = this.session.diagnosis.symptom();
    const isAtSymptom = symptom !== undefined && symptom.kind !== 'none' && symptom.step === position.step;
    this.showRunning();
    this.isShownStopped = true;
    // An editor that moved the focus to the source now would get the next line of input typed into the program.
    const preserveFocusHint = this.isTyping && position.reason === 'input';
    this.isTyping = false;
    client.send('stopped', {
      reason,
      description: description ?? (isAtSymptom ? 'Where it goes wrong' : undefined),
      preserveFocusHint,
      text: message,
      threadId: THREAD_ID,
      allThreadsStopped: true,
    });
  }

  private exceptionInfo(): object {
    const { reason, message } = this.session.position();
    const [kind, exceptionId] = REASONS[reason];
    if (kind !== 'exception') throw new UsageError('the run has not stopped at an error');
    return { exceptionId, description: message, breakMode: reason === 'error' ? 'unhandled' : 'always' };
  }
}
