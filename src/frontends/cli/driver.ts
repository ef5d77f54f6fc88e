/** Drives long work for a command with no screen. Ctrl-C cancels the work that is under way, as it does on the screen. */

import { setImmediate } from 'node:timers/promises';
import { terminalSafe } from '../../base/text/display.ts';
import { cancel, type Work } from '../../base/work.ts';
import { isTerminal, writeAll } from '../../host/streams.ts';

/** A signal is only seen between turns of the event loop. */
const MILLISECONDS_PER_TURN = 50;
const STANDARD_ERROR = 2;
const QUIET_MILLISECONDS = 300;

/** One line on standard error that is written over and over, if that is a terminal and the wait is noticeable. */
export class ProgressLine {
  private readonly isWanted = isTerminal(STANDARD_ERROR) && process.env.TERM !== 'dumb';
  private readonly start = performance.now();
  private shown = '';

  show(text: string): void {
    if (this.isWanted && performance.now() - this.start > QUIET_MILLISECONDS) this.write(terminalSafe(text));
  }

  clear(): void {
    this.write('');
  }

  private write(text: string): void {
    if (text !== this.shown) writeAll(STANDARD_ERROR, Buffer.from(`\r${text}\x1b[K`));
    this.shown = text;
  }
}

export class Driver {
  wasInterrupted = false;
  private interrupted = false;

  constructor(private readonly progress?: ProgressLine) {
    process.on('SIGINT', () => {
      this.interrupted = this.wasInterrupted = true;
    });
  }

  async drive<Result>(work: Work<Result>): Promise<Result> {
    let doing = '';
    try {
      for (let turn = work.next(), since = performance.now(); ; this.interrupted = false) {
        if (turn.done) return turn.value;
        const { activity, fraction, step } = turn.value ?? {};
        if (activity)
          doing =
            activity + (fraction !== undefined ? `: ${Math.floor(100 * fraction)}%` : step ? `: step ${step}` : '');
        if (performance.now() - since > MILLISECONDS_PER_TURN) {
          this.progress?.show(doing && `${doing} (Ctrl-C stops)`);
          await setImmediate();
          since = performance.now();
        }
        turn = this.interrupted ? cancel(work) : work.next();
      }
    } finally {
      this.progress?.clear();
    }
  }
}
