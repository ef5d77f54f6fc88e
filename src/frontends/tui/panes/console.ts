/** The program's input and output, up to this position. Any character of the output leads to the step that printed it. */

import type { InputView, PositionView, TranscriptView } from '../../../api/views.ts';
import type { Point, Size } from '../layout.ts';
import type { Emulator } from '../output/emulator.ts';
import { needsEmulator, type OutputGrid, plainGrid } from '../output/grid.ts';
import { promptLabel } from '../status.ts';
import { clamp } from '../text/figures.ts';
import { blank, cut, highlight, type Line, lineWidth, pad, span } from '../text/line.ts';
import { type Actions, type Content, movements, Selection, type View } from '../view.ts';
import type { Workbench } from '../workbench.ts';

/** How much of the output's end is loaded. Scrolling back loads more, up to the last of these. */
const FIRST_BYTES = 8 << 10;
const EMULATED_BYTES = 128 << 10;
const MOST_BYTES = 512 << 10;
const SCREEN_ROWS = 25;
/** To anywhere but the top left corner. */
const MOVES_CURSOR = /\p{Cc}\[(?!1;1H)\d+;\d+H/u;

/** `input  3 4⏎▸5 6⏎` */
function inputLine({ read, unread, closed }: InputView, width: number): Line {
  const visible = (text: string): string => text.replace(/\r?\n/g, '⏎').replaceAll('\t', ' ');
  const label = span('input ', 'dim');
  const before = [span(visible(read.slice(-width)), 'dim')];
  const after = [span(visible(unread.slice(0, width)), 'value'), span(closed && unread === '' ? '(end)' : '', 'dim')];
  const room = Math.max(width >> 2, width - label.text.length - lineWidth(after) - 2);
  return [
    blank(1),
    label,
    ...cut(before, lineWidth(before) - room, Number.MAX_SAFE_INTEGER),
    span('▸', 'accent'),
    ...after,
  ];
}

function sameTranscript(one: TranscriptView, other: TranscriptView): boolean {
  const same = one.pieces.every(({ bytes, offset }, index) => {
    return bytes === other.pieces[index]?.bytes && offset === other.pieces[index].offset;
  });
  return same && one.pieces.length === other.pieces.length;
}

export class ConsolePane implements View {
  readonly scope = 'In Input and output';
  readonly live = true;
  /** The most of its screen that the program has used. It never shrinks, so the panes hold still as the run moves. */
  drawnOn: Size = { width: 0, height: 0 };
  private emulated = false;
  private emulator?: Emulator;
  private transcript: TranscriptView = { pieces: [], cut: false, encoding: 'utf-8' };
  private input?: InputView;
  private laidOut?: OutputGrid;
  private limit = FIRST_BYTES;
  private loaded?: { readonly position: PositionView; readonly limit: number };
  private width = 80;
  private column = 0;
  private readonly window = new Selection();

  readonly actions: Actions = {
    ...movements(
      (distance) => this.move(distance),
      () => this.window.height,
    ),
    'previous-variable': () => (this.column = Math.max(this.cell - 1, 0)),
    'next-variable': () => (this.column = this.cell + 1),
    activate: () => this.goToCharacter(),
  };

  constructor(private readonly bench: Workbench) {}

  /** Loads the output as it is now. */
  async prepare(): Promise<void> {
    const { session, position, scheduler, focus } = this.bench;
    const { console } = session;
    if (focus !== 'console' || scheduler.activity) this.limit = FIRST_BYTES;
    if (!scheduler.activity && this.loaded?.position === position && this.loaded.limit === this.limit) return;
    this.loaded = scheduler.activity ? undefined : { position, limit: this.limit };
    this.emulated ||= needsEmulator(console.transcript(this.limit));
    const transcript = console.transcript(this.emulated ? EMULATED_BYTES : this.limit);
    if (sameTranscript(transcript, this.transcript)) return;
    if (this.emulated) this.emulator ??= new (await import('../output/emulator.ts')).Emulator();
    this.laidOut = await this.emulator?.play(transcript);
    this.transcript = transcript;
    this.window.index = this.grid.caretRow;
    if (this.emulated) this.noteExtent();
  }

  draw(size: Size, focused: boolean): Content {
    const { window, bench } = this;
    const margin = this.drawnOn.width < size.width ? 1 : 0;
    if (size.width - margin !== this.width && !this.emulator) this.laidOut = undefined;
    this.width = size.width - margin;
    const last = this.lastLine(size.width);
    const height = size.height - last.length;
    const browsing = focused && !bench.prompt && !bench.sendingKeys;
    const { grid } = this;
    if (!browsing) window.index = grid.caretRow;
    if (!browsing) window.top = grid.height - height;
    window.scroll(grid.height, height);
    const lines = Array.from({ length: height }, (_, offset): Line => {
      const index = window.top + offset;
      const row = index < grid.height ? grid.row(index) : [];
      const chosen = browsing && index === window.index;
      if (!chosen) return [blank(margin), ...row];
      return [span('›'.repeat(margin)), ...highlight(pad(row, this.width), this.cell, this.cell + 1, 'selected')];
    });
    return {
      title: 'Input and output',
      note: this.transcript.cut ? '↑' : window.note(grid.height),
      lines: [...lines, ...last],
    };
  }

  /** A second click on a character goes to its step. */
  async click({ column, row }: Point): Promise<void> {
    const again = this.window.index === this.window.top + row && this.column === column - 1;
    this.window.index = Math.min(this.window.top + row, this.grid.height - 1);
    this.column = Math.max(column - 1, 0);
    if (again) await this.goToCharacter();
  }

  /** A program that only clears the screen or colours its text needs no more rows than any other. */
  private noteExtent(): void {
    const { grid, drawnOn, transcript } = this;
    const rows = Math.min(grid.height, SCREEN_ROWS);
    const widths = Array.from({ length: rows }, (_, back) => lineWidth(grid.row(grid.height - 1 - back)));
    const draws = transcript.pieces.some(({ bytes }) => MOVES_CURSOR.test(bytes));
    this.drawnOn = {
      width: Math.max(drawnOn.width, ...widths),
      height: Math.max(drawnOn.height, draws ? rows + 1 : 0),
    };
  }

  private get grid(): OutputGrid {
    this.laidOut ??= plainGrid(this.transcript, this.width);
    return this.laidOut;
  }

  /** The chosen column, kept within the text of the chosen row. */
  private get cell(): number {
    const row = this.grid.row(clamp(this.window.index, 0, this.grid.height - 1));
    return clamp(this.column, 0, Math.min(lineWidth(row), this.width) - 1);
  }

  /** Where the user types, or how far the input has been read. */
  private lastLine(width: number): Line[] {
    const { prompt, scheduler, session } = this.bench;
    if (!scheduler.activity) this.input = session.console.input();
    if (prompt?.request.forProgram) return [promptLabel(prompt)];
    const { input } = this;
    return input && (input.closed || input.unread !== '') && input.read + input.unread !== ''
      ? [inputLine(input, width)]
      : [];
  }

  private async move(distance: number): Promise<void> {
    await this.prepare();
    const fromEnd = this.grid.height - (this.window.index + distance);
    while (fromEnd >= this.grid.height && this.transcript.cut && !this.emulated && this.limit < MOST_BYTES) {
      this.limit *= 4;
      await this.prepare();
    }
    this.window.index = clamp(this.grid.height - fromEnd, 0, this.grid.height - 1);
    if (this.window.index === 0 && this.transcript.cut) this.bench.say('For earlier output, go to an earlier step.');
  }

  private async goToCharacter(): Promise<void> {
    const { bench } = this;
    await this.prepare();
    const offset = await this.grid.offsetAt(clamp(this.window.index, 0, this.grid.height - 1), this.cell);
    if (offset !== undefined) {
      await bench.request(({ run }) => run.goToOutput(offset));
      bench.focus = 'source';
      bench.zoomed = false;
    } else if (!bench.offerInput()) bench.say('The program did not print that. Choose a character with the arrows.');
  }
}
