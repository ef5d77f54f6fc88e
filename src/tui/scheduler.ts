/** The keys that wait their turn, and the driving of long work, which only Ctrl-C and `q` interrupt. */

import { setImmediate as nextTurn } from 'node:timers/promises';
import { Cancelled, type Progress, type Task } from '../debugger/task.ts';
import type { TerminalEvent } from './terminal/events.ts';

/** Work that ends sooner is neither shown nor interrupted, so keys typed ahead keep their order and their meaning. */
const MOMENT_MS = 120;

/** After one of these keys, a `q` is a letter of a prompt's text. */
const OPENS_PROMPT = new Set([':', '/', 'w', 'p', '=']);
const CLOSES_PROMPT = new Set(['Enter', 'Esc']);

export interface Activity extends Progress {
  /** In steps a second. */
  readonly rate?: number;
  /** Any key ends it. */
  readonly background: boolean;
}

export class Scheduler {
  /** Present while a task is under way. Most of the debugger's views must not be read then. */
  activity?: Activity;
  /** The user asked to quit during a task. */
  quitting = false;
  private waiting: TerminalEvent[] = [];
  private wake?: () => void;

  constructor(private readonly showProgress: () => Promise<void>) {}

  get idle(): boolean {
    return this.waiting.length === 0;
  }

  add(events: readonly TerminalEvent[]): void {
    this.waiting = this.waiting.concat(events);
    if (events.length > 0) this.wake?.();
  }

  peek(): TerminalEvent | undefined {
    return this.waiting[0];
  }

  take(): TerminalEvent | undefined {
    return this.waiting.shift();
  }

  arrival(): Promise<void> {
    return new Promise((resolve) => {
      this.wake = resolve;
    });
  }

  /** Gives nothing if the task was cancelled and had no result to give for that. */
  async perform<Result>(task: Task<Result>, background = false): Promise<Result | undefined> {
    const started = performance.now();
    let shown = { time: started, step: undefined as number | undefined };
    let cancelled = false;
    try {
      let turn = task.next();
      while (!turn.done) {
        const { step } = turn.value;
        const time = performance.now();
        this.activity = { rate: this.activity?.rate, ...turn.value, background };
        if (time - shown.time >= MOMENT_MS) {
          const gained = step === undefined || shown.step === undefined ? 0 : step - shown.step;
          this.activity = { ...this.activity, rate: gained > 0 ? (gained * 1000) / (time - shown.time) : undefined };
          await this.showProgress();
          shown = { time: performance.now(), step };
        }
        await nextTurn();
        const interrupted: boolean =
          !cancelled && (background ? !this.idle : time - started >= MOMENT_MS && this.takeInterrupt());
        cancelled ||= interrupted;
        turn = interrupted ? task.throw(new Cancelled()) : task.next();
      }
      return turn.value;
    } catch (error) {
      if (error instanceof Cancelled) return undefined;
      throw error;
    } finally {
      this.activity = undefined;
    }
  }

  /** Works on a task that can be left at any turn, until a key comes. Says whether it did anything and finished. */
  async whileIdle(task: Task<void>): Promise<boolean> {
    do {
      await nextTurn();
      if (!this.idle) return false;
    } while (!task.next().done);
    return true;
  }

  private takeInterrupt(): boolean {
    let typing = false;
    for (const [index, event] of this.waiting.entries()) {
      if (event.kind !== 'key') continue;
      if (event.name === 'Ctrl-C' || (event.name === 'q' && !typing)) {
        this.quitting = event.name === 'q';
        this.waiting.splice(index, 1);
        return true;
      }
      typing = typing ? !CLOSES_PROMPT.has(event.name) : OPENS_PROMPT.has(event.name);
    }
    return false;
  }
}
