/** `crt`'s screen on an ANSI terminal (ECMA-48). It follows the cursor by watching what is printed. */

import type { Bytes } from '../../base/source.ts';
import type { Rectangle, Screen } from '../../language/library/io.ts';
import type { Transcript } from './transcript.ts';

const CSI = '\x1b[';
const PC_SCREEN = { columns: 80, rows: 25 };
const LIGHT_GRAY_ON_BLACK = 7;

/** A PC numbers its colours with blue in the low bit, and ANSI with red. */
const ANSI_COLOURS = [0, 4, 2, 6, 1, 5, 3, 7];

export interface ScreenState {
  /** Whether the program has used the screen. Until then the cursor is not followed. */
  active: boolean;
  /** The cursor, from the corner of the whole screen. */
  x: number;
  y: number;
  window: Rectangle;
  attribute: number;
}

export class AnsiScreen implements Screen {
  state: ScreenState;
  private readonly whole: Rectangle;

  constructor(
    private readonly transcript: Transcript,
    { columns, rows } = PC_SCREEN,
  ) {
    this.whole = { left: 1, top: 1, right: columns, bottom: rows };
    this.state = { active: false, x: 1, y: 1, window: this.whole, attribute: LIGHT_GRAY_ON_BLACK };
  }

  get column(): number {
    return this.state.x - this.window.left + 1;
  }

  get row(): number {
    return this.state.y - this.window.top + 1;
  }

  get window(): Rectangle {
    return this.state.window;
  }

  print(bytes: Bytes): void {
    if (this.state.active) this.printInWindow(bytes);
    else this.transcript.print(bytes);
  }

  private printInWindow(bytes: Bytes): void {
    let printed = 0;
    for (let at = 0; at < bytes.length; at++) {
      if (!this.advance(bytes.charCodeAt(at)) || this.isWhole()) continue;
      this.transcript.print(bytes.slice(printed, at + 1));
      printed = at + 1;
      this.placeCursor();
    }
    this.transcript.print(bytes.slice(printed));
  }

  /** Follows the cursor over a line that the user typed. */
  echo(bytes: Bytes): void {
    this.transcript.insert('echo', bytes);
    if (!this.state.active) return;
    for (let at = 0; at < bytes.length; at++) this.advance(bytes.charCodeAt(at));
    if (!this.isWhole()) this.placeCursor();
  }

  setWindow(window: Rectangle): void {
    const { left, top, right, bottom } = window;
    if (left < 1 || top < 1 || left > right || top > bottom) return;
    if (left > this.whole.right || top > this.whole.bottom) return;
    const clipped = { right: Math.min(right, this.whole.right), bottom: Math.min(bottom, this.whole.bottom) };
    const meansWhole = left === 1 && top === 1 && right >= PC_SCREEN.columns && bottom >= PC_SCREEN.rows;
    this.state.window = meansWhole ? this.whole : { ...window, ...clipped };
    this.moveTo(1, 1);
  }

  moveTo(column: number, row: number): void {
    const { left, top, right, bottom } = this.window;
    if (column < 1 || row < 1 || left + column - 1 > right || top + row - 1 > bottom) return;
    this.state.x = left + column - 1;
    this.state.y = top + row - 1;
    this.placeCursor();
  }

  setColours(attribute: number): void {
    this.state.active = true;
    if (attribute === this.state.attribute) return;
    this.state.attribute = attribute;
    const [foreground, background] = [attribute & 15, (attribute >> 4) & 7];
    const codes = [0];
    // The usual colours are left to the terminal, whose own may be dark on light.
    if (attribute !== LIGHT_GRAY_ON_BLACK) codes.push((foreground < 8 ? 30 : 90) + ANSI_COLOURS[foreground & 7]);
    if (background !== 0) codes.push(40 + ANSI_COLOURS[background]);
    if (attribute >= 128) codes.push(5);
    this.send(`${CSI}${codes.join(';')}m`);
  }

  clear(): void {
    const { left, top, right, bottom } = this.window;
    if (this.isWhole()) this.send(`${CSI}2J`);
    else for (let y = top; y <= bottom; y++) this.send(`${CSI}${y};${left}H${CSI}${right - left + 1}X`);
    this.moveTo(1, 1);
  }

  clearToLineEnd(): void {
    this.send(this.isWhole() ? `${CSI}K` : `${CSI}${this.window.right - this.state.x + 1}X`);
  }

  insertLine(): void {
    this.shiftLines('L');
  }

  deleteLine(): void {
    this.shiftLines('M');
  }

  showCursor(visible: boolean): void {
    this.send(`${CSI}?25${visible ? 'h' : 'l'}`);
  }

  private shiftLines(command: 'L' | 'M'): void {
    const { top, bottom } = this.window;
    this.send(`${CSI}${top};${bottom}r${CSI}${this.state.y};1H${CSI}${command}${CSI}r`);
    this.placeCursor();
  }

  /** Moves the cursor over one byte, and tells whether it went to the start of a line. */
  private advance(byte: number): boolean {
    const { state } = this;
    const { left, right, bottom } = state.window;
    const continuesUtf8 = byte >= 0x80 && byte < 0xc0;
    if (byte === 8) state.x = Math.max(left, state.x - 1);
    else if (byte >= 32 && !continuesUtf8) state.x++;
    if (byte !== 10 && byte !== 13 && state.x <= right) return false;
    state.x = left;
    if (byte !== 13) state.y = Math.min(bottom, state.y + 1);
    return true;
  }

  private isWhole(): boolean {
    const { left, top, right, bottom } = this.window;
    return left === 1 && top === 1 && right === this.whole.right && bottom === this.whole.bottom;
  }

  private placeCursor(): void {
    this.send(`${CSI}${this.state.y};${this.state.x}H`);
  }

  private send(sequence: Bytes): void {
    this.state.active = true;
    this.transcript.insert('control', sequence);
  }
}
