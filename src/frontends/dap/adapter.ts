/**
 * The Debug Adapter Protocol over a Session. Requests are answered one at a time, in order, except those that stop the
 * one under way.
 */

import { DebugSession, Event, Response } from '@vscode/debugadapter';
import type { DebugProtocol } from '@vscode/debugprotocol';
import * as v from 'valibot';
import { describeFailure } from '../../api/session/failure.ts';
import { CompileError, UsageError } from '../../base/errors.ts';
import { lineOf } from '../../base/source.ts';
import { Cancelled } from '../../base/work.ts';
import { EditorBreakpoints, EXCEPTION_FILTERS } from './breakpoints.ts';
import { Client, THREAD_ID } from './client.ts';
import { Debuggee } from './debuggee.ts';
import { Driver } from './driver.ts';
import { type Launch, type Opener, readLaunch } from './launch.ts';
import { COUNT, type Handler, type Handlers, handler, isWork } from './requests.ts';

const CAPABILITIES: DebugProtocol.Capabilities = {
  supportsConfigurationDoneRequest: true,
  supportsStepBack: true,
  supportsConditionalBreakpoints: true,
  supportsHitConditionalBreakpoints: true,
  supportsLogPoints: true,
  supportsFunctionBreakpoints: true,
  supportsDataBreakpoints: true,
  exceptionBreakpointFilters: EXCEPTION_FILTERS,
  supportsExceptionFilterOptions: true,
  supportsExceptionInfoRequest: true,
  supportsEvaluateForHovers: true,
  supportsClipboardContext: true,
  supportsSetVariable: true,
  supportsSetExpression: true,
  supportsCompletionsRequest: true,
  completionTriggerCharacters: ['.', ' '],
  supportsDelayedStackTraceLoading: true,
  supportsRestartRequest: true,
  supportsTerminateRequest: true,
  supportsCancelRequest: true,
};

const FLAG = v.optional(v.boolean());
const FEATURES = {
  linesStartAt1: FLAG,
  columnsStartAt1: FLAG,
  pathFormat: v.optional(v.string()),
  supportsProgressReporting: FLAG,
  supportsInvalidatedEvent: FLAG,
};

function find(handlers: Handlers | undefined, command: string): Handler | undefined {
  return handlers && Object.hasOwn(handlers, command) ? handlers[command] : undefined;
}

/** Even a bug in pdbg only fails its own request. */
function messageOf(error: unknown): string {
  try {
    return describeFailure(error).text;
  } catch {
    return `internal error in pdbg: ${error instanceof Error ? error.message : String(error)}`;
  }
}

export class Adapter extends DebugSession {
  private readonly client = new Client((event, body) => this.sendEvent(new Event(event, body)));
  private readonly breakpoints = new EditorBreakpoints(this.client);
  private readonly driver = new Driver(this.client, () => this.debuggee?.output.flush());
  private readonly waiting: DebugProtocol.Request[] = [];
  private debuggee?: Debuggee;
  private isConfigured = false;
  private isBusy = false;
  /** What is under way is a `continue`, and whether it has been paused only to change breakpoints. */
  private continuing?: { isInterrupted: boolean };

  /** The number of the request under way, if that ranks the suspects. */
  private ranking?: number;

  /** These are answered at once, whatever is under way. */
  private readonly urgent: Handlers = {
    threads: () => ({ threads: [{ id: THREAD_ID, name: 'program' }] }),
    pause: () => this.pause(),
    cancel: handler({ requestId: v.optional(COUNT), progressId: v.optional(v.string()) }, (args) => this.cancel(args)),
    terminate: (): undefined => {
      this.driver.cancel();
      this.debuggee = undefined;
      this.client.send('terminated');
    },
    disconnect: () => void this.shutdown(),
  };

  private readonly setUp: Handlers = {
    initialize: handler(FEATURES, (features) => {
      this.client.features = features;
      return CAPABILITIES;
    }),
    configurationDone: (): undefined => {
      if (!this.isConfigured) this.debuggee?.begin();
      this.isConfigured = true;
    },
    launch: (args) => this.launch(readLaunch(args)),
    restart: handler({ arguments: v.optional(v.unknown()) }, (args): undefined => {
      const earlier = this.launched();
      this.launch(args.arguments ? readLaunch(args.arguments) : earlier.launch);
      this.client.send('continued', { threadId: THREAD_ID, allThreadsContinued: true });
    }),
    ...this.breakpoints.handlers,
  };

  constructor(private readonly open: Opener) {
    super();
    // The library would end the process on a message that is not JSON.
    this.removeAllListeners('error');
    this.on('error', ({ body }: Event & { body?: unknown }) => this.client.say(`pdbg: ${body}`));
  }

  protected override dispatchRequest(request: DebugProtocol.Request): void {
    const { command } = request;
    const urgent = find(this.urgent, command);
    if (urgent) return void this.answer(request, urgent);
    if (command === 'restart') this.pause();
    if (this.ranking !== undefined && command !== 'pdbg/suspects') this.driver.cancel({ requestId: this.ranking });
    if (this.continuing && find(this.breakpoints.handlers, command)) {
      this.continuing.isInterrupted = true;
      this.driver.cancel();
    }
    this.waiting.push(request);
    if (!this.isBusy) void this.serve();
  }

  private launched(): Debuggee {
    if (!this.debuggee) throw new UsageError('no program has been launched');
    return this.debuggee;
  }

  /** A launch that fails leaves the earlier program as it was. One that succeeds takes over its predicates. */
  private launch(launch: Launch): undefined {
    const session = this.open(launch);
    const earlier = this.debuggee?.session.memento();
    for (const remark of earlier ? session.restore({ ...earlier, breakpoints: [] }) : []) this.client.say(remark);
    this.debuggee = new Debuggee(this.client, session, launch, this.breakpoints);
    this.breakpoints.attach(session);
    if (this.isConfigured) this.debuggee.begin();
  }

  private pause(): undefined {
    if (this.continuing) this.continuing.isInterrupted = false;
    this.continuing = undefined;
    this.driver.cancel();
  }

  private cancel(which: { requestId?: number; progressId?: string }): undefined {
    const index = this.waiting.findIndex(({ seq }) => seq === which.requestId);
    if (index >= 0) this.refuse(this.waiting.splice(index, 1)[0], 'cancelled');
    else if (which.requestId !== undefined || which.progressId !== undefined) this.driver.cancel(which);
  }

  private async serve(): Promise<void> {
    this.isBusy = true;
    for (let request = this.waiting.shift(); request; request = this.waiting.shift()) {
      await (request.command === 'pdbg/suspects'
        ? this.rank(request)
        : this.answer(request, this.handlerOf(request.command)));
      if (request.command === 'initialize') this.client.send('initialized');
      try {
        await this.move(request.seq);
      } catch (error) {
        this.client.say(messageOf(error));
        this.client.send('stopped', { reason: 'pause', threadId: THREAD_ID, allThreadsStopped: true });
      }
    }
    this.isBusy = false;
  }

  /** Ranking can take long, and goes on from where it was cut short. So it gives way to every other request. */
  private async rank(request: DebugProtocol.Request): Promise<void> {
    const givesWay = (error: unknown): boolean => error instanceof Cancelled && this.waiting.length > 0;
    if (this.waiting.some(({ command }) => command !== request.command)) return void this.waiting.push(request);
    this.ranking = request.seq;
    await this.answer(request, this.handlerOf(request.command), givesWay);
    this.ranking = undefined;
  }

  private handlerOf(command: string): Handler {
    const ofProgram: Handler = (args) => {
      const found = find(this.launched().handlers, command);
      if (!found) throw new UsageError(`pdbg has no request "${command}"`);
      return found(args);
    };
    return find(this.setUp, command) ?? ofProgram;
  }

  /** Carries out the moves that a request has asked for, and reports where they end. */
  private async move(requestId: number): Promise<void> {
    const { debuggee } = this;
    while (debuggee?.motion && debuggee === this.debuggee) {
      const { motion } = debuggee;
      const continuing = motion.isContinue ? { isInterrupted: false } : undefined;
      debuggee.motion = undefined;
      this.continuing = continuing;
      await this.driver.drive(requestId, motion.start()).finally(() => {
        this.continuing = undefined;
      });
      if (!continuing?.isInterrupted || debuggee.session.position().reason !== 'paused') continue;
      await this.changeBreakpoints();
      debuggee.motion = motion;
    }
    if (debuggee !== this.debuggee) return;
    debuggee?.report();
    debuggee?.reportMarks();
  }

  private async changeBreakpoints(): Promise<void> {
    for (const request of this.waiting.filter(({ command }) => find(this.breakpoints.handlers, command))) {
      this.waiting.splice(this.waiting.indexOf(request), 1);
      await this.answer(request, this.handlerOf(request.command));
    }
  }

  private async answer(
    request: DebugProtocol.Request,
    answer: Handler,
    isPutOff?: (error: unknown) => boolean,
  ): Promise<void> {
    try {
      const result = answer(request.arguments);
      const body = isWork(result) ? await this.driver.drive(request.seq, result) : result;
      this.sendResponse(Object.assign(new Response(request), { body }));
    } catch (error) {
      if (isPutOff?.(error)) return void this.waiting.push(request);
      const isLaunch = request.command === 'launch' || request.command === 'restart';
      for (const { span, message } of isLaunch && error instanceof CompileError ? error.diagnostics : []) {
        this.client.say(message, { file: span.file.path, line: lineOf(span) });
      }
      this.refuse(request, messageOf(error), isLaunch);
    }
  }

  /** The library's own way would read `{name}` in the user's Pascal as a variable of the message. */
  private refuse(request: DebugProtocol.Request, message: string, showUser = false): void {
    const error: DebugProtocol.Message = { id: 1, format: '{text}', variables: { text: message }, showUser };
    this.sendResponse(Object.assign(new Response(request, message), { body: { error } }));
  }
}
