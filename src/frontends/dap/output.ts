/** Copies what the program prints to the debug console, which can only grow: what is replayed is not printed again. */

import type { Session } from '../../api/session.ts';
import type { TranscriptPiece } from '../../api/views.ts';
import type { Client } from './client.ts';

/** Of more than this between two reports, only the end is shown, since editors slow to a halt. */
const MAX_BYTES = 200_000;
const UNFINISHED_UTF8 = /([\xc0-\xdf]|[\xe0-\xef][\x80-\xbf]?|[\xf0-\xf7][\x80-\xbf]{0,2})$/;

export class OutputFeed {
  /** How many bytes of standard output have been sent. */
  private sent = 0;
  /** For standard error: by the amount of output before it, how many bytes have been sent. */
  private errorsSent = new Map<number, number>();
  private isInMidLine = false;

  constructor(
    private readonly client: Client,
    private readonly session: Session,
  ) {}

  flush(): void {
    const { pieces, encoding } = this.session.console.transcript(MAX_BYTES);
    const skipped = (pieces[0]?.offset ?? 0) - this.sent;
    if (skipped > 0) this.say(`… ${skipped} bytes of output are left out`);
    const errors = new Map<number, string>();
    for (const piece of pieces) {
      if (piece.kind === 'output') this.sendOutput(piece, encoding);
      if (piece.kind !== 'error') continue;
      const bytes = (errors.get(piece.offset) ?? '') + piece.bytes;
      const sent = this.errorsSent.get(piece.offset) ?? 0;
      errors.set(piece.offset, bytes);
      this.errorsSent.set(piece.offset, Math.max(sent, bytes.length));
      this.send('stderr', bytes.slice(sent));
    }
  }

  /** The run has changed, so what it prints from here on is new. */
  diverge(): void {
    const last = this.session.console.transcript(1).pieces.findLast(({ kind }) => kind === 'output');
    this.sent = last ? last.offset + last.bytes.length : 0;
    this.errorsSent = new Map([...this.errorsSent].filter(([offset]) => offset < this.sent));
  }

  /** pdbg's own words start on a line of their own. */
  say(...[text, place]: Parameters<Client['say']>): void {
    this.client.say(this.isInMidLine ? `\n${text}` : text, place);
    this.isInMidLine = false;
  }

  private sendOutput({ bytes, offset }: TranscriptPiece, encoding: string): void {
    const from = Math.max(this.sent, offset);
    const rest = bytes.slice(from - offset);
    const whole = /^utf-?8$/i.test(encoding) ? rest.replace(UNFINISHED_UTF8, '') : rest;
    this.sent = from + whole.length;
    this.send('stdout', whole);
  }

  private send(category: 'stdout' | 'stderr', bytes: string): void {
    if (bytes === '') return;
    this.client.send('output', { category, output: this.session.console.decode(bytes) });
    this.isInMidLine = !bytes.endsWith('\n');
  }
}
