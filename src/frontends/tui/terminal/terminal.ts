/** The real terminal: takes it over, writes the rows that changed, and gives it back as it was. */

import type { Point, Size } from '../geometry.ts';
import { EventDecoder, type TerminalEvent } from './events.ts';

/** The alternate screen, no wrapping, mouse reports in SGR form, bracketed paste, no cursor. */
const TAKE = '\x1b[?1049h\x1b[?7l\x1b[?1000h\x1b[?1006h\x1b[?2004h\x1b[?25l';
const GIVE_BACK = '\x1b[0m\x1b[?2004l\x1b[?1006l\x1b[?1000l\x1b[?7h\x1b[?1049l\x1b[?25h';
const ASK_BACKGROUND = '\x1b]11;?\x1b\\';
const FATAL_SIGNALS = {
  SIGHUP: 129,
  SIGINT: 130,
  SIGQUIT: 131,
  SIGUSR2: 140,
  SIGALRM: 142,
  SIGTERM: 143,
  SIGXCPU: 152,
} as const;

export interface TerminalListener {
  receive(events: readonly TerminalEvent[]): void;
  /** What was on the screen is gone, or its size has changed. */
  redraw(): void;
}

export class Terminal {
  private readonly decoder = new EventDecoder();
  private readonly handlers: [NodeJS.EventEmitter, string, (chunk: string) => void][];
  private shown: string[] = [];
  private taken = false;
  /** Another program has the terminal, and the signals from its keyboard are meant for it. */
  private lent = false;
  private readAt = 0;
  private escapeTimer?: NodeJS.Timeout;

  constructor(private readonly listener: TerminalListener) {
    const { stdin, stdout } = process;
    this.handlers = [
      [stdin, 'data', (chunk) => this.read(chunk)],
      [stdin, 'end', () => process.exit(FATAL_SIGNALS.SIGHUP)],
      [stdin, 'error', () => process.exit(FATAL_SIGNALS.SIGHUP)],
      [stdout, 'error', () => process.exit(FATAL_SIGNALS.SIGHUP)],
      [stdout, 'resize', () => this.repaint()],
      [process, 'exit', () => this.giveBack()],
      [process, 'SIGTSTP', this.suspend],
      [process, 'SIGCONT', () => this.resume()],
    ];
    for (const [signal, code] of Object.entries(FATAL_SIGNALS)) {
      const fromKeyboard = signal === 'SIGINT' || signal === 'SIGQUIT';
      this.handlers.push([process, signal, () => (this.lent && fromKeyboard ? undefined : process.exit(code))]);
    }
  }

  get size(): Size {
    return { width: process.stdout.columns || 80, height: process.stdout.rows || 24 };
  }

  open(askBackground: boolean): void {
    process.stdin.setEncoding('utf8');
    this.take();
    for (const [emitter, event, handler] of this.handlers) emitter.on(event, handler);
    if (askBackground) process.stdout.write(ASK_BACKGROUND);
  }

  close(): void {
    clearTimeout(this.escapeTimer);
    this.giveBack();
    for (const [emitter, event, handler] of this.handlers) emitter.off(event, handler);
  }

  /** Shows a frame in one write, so that it never flickers. */
  show(frame: string, caret?: Point): void {
    if (!this.taken) return;
    const rows = frame.split('\n');
    const changes = rows.map((row, index) => (row === this.shown[index] ? '' : `\x1b[${index + 1}H\x1b[2K${row}`));
    const cursor = caret ? `\x1b[${caret.row + 1};${caret.column + 1}H\x1b[?25h` : '';
    process.stdout.write(`\x1b[?2026h\x1b[?25l${changes.join('')}${cursor}\x1b[?2026l`);
    this.shown = rows;
  }

  /** Lets another program use the terminal. */
  async lend<Result>(use: () => Promise<Result>): Promise<Result> {
    this.giveBack();
    this.lent = true;
    try {
      return await use();
    } finally {
      this.lent = false;
      this.take();
    }
  }

  /** Stops the whole job, as Ctrl-Z does in a terminal that is not raw, and returns when the shell resumes it. */
  readonly suspend = (): void => {
    if (process.platform === 'win32') return;
    this.giveBack();
    process.off('SIGTSTP', this.suspend);
    process.kill(0, 'SIGTSTP');
    process.on('SIGTSTP', this.suspend);
    if (this.lent) return;
    this.take();
    this.repaint();
  };

  repaint(): void {
    this.shown = [];
    this.listener.redraw();
  }

  /** However the process was stopped, the shell has since had the terminal, and its size may have changed. */
  private resume(): void {
    if (!this.taken) return;
    this.giveBack();
    this.take();
    process.kill(process.pid, 'SIGWINCH');
    this.repaint();
  }

  private take(): void {
    process.stdin.setRawMode(true).resume();
    process.stdout.write(TAKE);
    this.shown = [];
    this.taken = true;
  }

  private giveBack(): void {
    if (!this.taken) return;
    this.taken = false;
    process.stdout.write(GIVE_BACK);
    process.stdin.setRawMode(false).pause();
  }

  private read(chunk: string): void {
    clearTimeout(this.escapeTimer);
    const now = performance.now();
    const events = this.decoder.push(chunk, now - this.readAt);
    this.readAt = now;
    this.listener.receive(events);
    const { patience } = this.decoder;
    if (patience === undefined) return;
    // Timers fire before input is polled, so after a busy spell let the rest of a sequence arrive first.
    const timer = setTimeout(() => {
      setImmediate(() => this.escapeTimer === timer && this.listener.receive(this.decoder.flush()));
    }, patience);
    this.escapeTimer = timer;
  }
}
