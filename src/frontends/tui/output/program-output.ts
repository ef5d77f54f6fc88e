/** The end of the program's output, loaded for its pane. Loading waits for the emulator, so it comes before drawing. */

import type { Session } from '../../../api/session.ts';
import type { PositionView, TranscriptView } from '../../../api/views.ts';
import type { Size } from '../geometry.ts';
import { lineWidth } from '../text/line.ts';
import type { Emulator } from './emulator.ts';
import { needsEmulator, type OutputGrid, plainGrid } from './grid.ts';

/** How much of the output's end is loaded. Scrolling back loads more, up to the last of these. */
const FIRST_BYTES = 8 << 10;
const EMULATED_BYTES = 128 << 10;
const MOST_BYTES = 512 << 10;
const SCREEN_ROWS = 25;
/** To anywhere but the top left corner. */
const MOVES_CURSOR = /\p{Cc}\[(?!1;1H)\d+;\d+H/u;
const CLEARS_SCREEN = /\p{Cc}\[2?J/u;

function sameTranscript(one: TranscriptView, other: TranscriptView): boolean {
  const same = one.pieces.every(({ bytes, offset }, index) => {
    return bytes === other.pieces[index]?.bytes && offset === other.pieces[index].offset;
  });
  return same && one.pieces.length === other.pieces.length;
}

/** The rows printed since the last input, or since the screen was cleared: a menu, or a question. */
function latestRows({ pieces }: TranscriptView): number {
  const latest = pieces.slice(pieces.findLastIndex(({ kind }) => kind === 'input') + 1).map(({ bytes }) => bytes);
  return Math.min(latest.join('').split(CLEARS_SCREEN).at(-1)?.split('\n').length ?? 0, SCREEN_ROWS);
}

export class ProgramOutput {
  /** The most of its screen that the program has used. It never shrinks, so the panes hold still as the run moves. */
  drawnOn: Size = { width: 0, height: 0 };
  private transcript: TranscriptView = { pieces: [], cut: false, encoding: 'utf-8' };
  private emulator?: Emulator;
  private laidOut?: { readonly width?: number; readonly grid: OutputGrid };
  private limit = FIRST_BYTES;
  private loadedAt?: PositionView;

  constructor(private readonly session: Session) {}

  /** Earlier output was left out. */
  get isCut(): boolean {
    return this.transcript.cut;
  }

  /** The room that the program needs while it waits for an answer, with a row to type in. */
  get askedOn(): Size {
    return { ...this.drawnOn, height: Math.max(this.drawnOn.height, latestRows(this.transcript) + 1) };
  }

  /** An emulated screen has a width of its own. */
  grid(width: number): OutputGrid {
    if (this.laidOut === undefined || (this.laidOut.width ?? width) !== width) {
      this.laidOut = { width, grid: plainGrid(this.transcript, width) };
    }
    return this.laidOut.grid;
  }

  /** Loads the output as it is now. What was loaded by scrolling back is kept only while the user is `browsing`. */
  async load(position: PositionView, running: boolean, browsing: boolean): Promise<void> {
    if (!running && this.loadedAt === position) return;
    if (running || !browsing) this.limit = FIRST_BYTES;
    this.loadedAt = running ? undefined : position;
    await this.read();
  }

  /** Says whether there was more to load. */
  async loadEarlier(): Promise<boolean> {
    if (!this.transcript.cut || this.emulator || this.limit >= MOST_BYTES) return false;
    this.limit *= 4;
    await this.read();
    return true;
  }

  private async read(): Promise<void> {
    const { console } = this.session;
    if (!this.emulator && needsEmulator(console.transcript(this.limit))) {
      this.emulator = new (await import('./emulator.ts')).Emulator();
    }
    const transcript = console.transcript(this.emulator ? EMULATED_BYTES : this.limit);
    if (sameTranscript(transcript, this.transcript)) return;
    const grid = await this.emulator?.play(transcript);
    this.laidOut = grid && { grid };
    this.transcript = transcript;
    if (grid) this.noteExtent(grid);
  }

  /** A program that only clears the screen or colours its text needs no more rows than any other. */
  private noteExtent(grid: OutputGrid): void {
    const { drawnOn, transcript } = this;
    const rows = Math.min(grid.height, SCREEN_ROWS);
    const widths = Array.from({ length: rows }, (_, back) => lineWidth(grid.row(grid.height - 1 - back)));
    const draws = transcript.pieces.some(({ bytes }) => MOVES_CURSOR.test(bytes));
    this.drawnOn = {
      width: Math.max(drawnOn.width, ...widths),
      height: Math.max(drawnOn.height, draws ? rows + 1 : 0),
    };
  }
}
