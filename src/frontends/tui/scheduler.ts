/** The keys that wait their turn, and the driving of long work, which only Ctrl-C and `q` interrupt. */

import { setImmediate as nextTurn } from 'node:timers/promises';
import { Cancelled, cancel, type Progress, type Work } from '../../base/work.ts';
import type { TerminalEvent } from './terminal/events.ts';

/** Work that ends sooner is neither shown nor interrupted, so keys typed ahead keep their order and their meaning. */
const MOMENT_MS = 120;
const OVERDUE_MS = 2000;

/** After one of these keys, a `q` is a letter of a prompt's text. */
const OPENS_PROMPT = new Set([':', '/', 'w', 'p', '=']);
const CLOSES_PROMPT = new Set(['Enter', 'Esc']);

export interface Activity extends Progress {
  /** In steps a second. */
  readonly rate?: number;
  /** It has gone on for longer than most programs do. */
  readonly overdue: boolean;
  /** Any key ends it. */
  readonly background: boolean;
}

interface Sample {
  readonly time: number;
  readonly step?: number;
}

function rateBetween(earlier: Sample, later: Sample): number | undefined {
  const steps = (later.step ?? 0) - (earlier.step ?? Number.POSITIVE_INFINITY);
  return steps > 0 ? (steps * 1000) / (later.time - earlier.time) : undefined;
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

  /** Presses a key before those that wait, for a click on its hint or a choice in the help. */
  pressNext(name: string): void {
    this.waiting.unshift({ kind: 'key', name });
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

  /** Gives nothing if the task was cancelled and had no result to give for that, or if the user has quit. */
  async perform<Result>(task: Work<Result>, background = false): Promise<Result | undefined> {
    const started = performance.now();
    let shown: Sample = { time: started };
    let cancelled = false;
    try {
      let turn = task.next();
      while (!turn.done) {
        const now = { time: performance.now(), step: turn.value?.step };
        const isDue = now.time - shown.time >= MOMENT_MS;
        const rate = isDue ? rateBetween(shown, now) : undefined;
        const overdue = !cancelled && now.time - started >= OVERDUE_MS;
        this.activity = { ...turn.value, rate, overdue, background };
        if (isDue) {
          await this.showProgress();
          shown = { ...now, time: performance.now() };
        }
        await nextTurn();
        // A paused run may go on to look for its loop, so each Ctrl-C cancels what is under way by then.
        const interrupted: boolean = background
          ? !cancelled && !this.idle
          : now.time - started >= MOMENT_MS && this.takeInterrupt();
        if (this.quitting) return undefined;
        cancelled ||= interrupted;
        turn = interrupted ? cancel(task) : task.next();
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
  async whileIdle(task: Work<void>): Promise<boolean> {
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
