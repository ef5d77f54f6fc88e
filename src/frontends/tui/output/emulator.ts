/** An 80×25 terminal for programs that draw. Only its cells are ever shown, never the sequences that made them. */

import { isDeepStrictEqual } from 'node:util';
import xterm, { type IBufferCell, type Terminal } from '@xterm/headless';
import type { TranscriptView } from '../../../api/views.ts';
import { decodeText, encodeText } from '../../../base/text/encoding.ts';
import { type Line, type Span, span } from '../text/line.ts';
import type { TextStyle } from '../text/theme.ts';
import type { OutputGrid } from './grid.ts';

const OPTIONS = {
  cols: 80,
  rows: 25,
  scrollback: 2000,
  convertEol: true,
  allowProposedApi: true,
  logLevel: 'off',
} as const;

/** An escape sequence, or one character. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: escape sequences are made of them
const TOKEN = /\x1b\[[0-?]*[ -/]*[@-~]|\x1b[\]PX^_][^\x07\x1b]*|\x1b[ -/]*[0-~]|[\s\S]/gu;

function write(terminal: Terminal, text: string): Promise<void> {
  return new Promise((resolve) => terminal.write(text, resolve));
}

/** As Ink's `<Text>` takes it. */
function colourName(colour: number, isPalette: boolean): string {
  return isPalette ? `ansi256(${colour})` : `#${colour.toString(16).padStart(6, '0')}`;
}

function coloursOf(cell: IBufferCell): TextStyle | undefined {
  if (cell.isAttributeDefault()) return undefined;
  return {
    bold: cell.isBold() !== 0,
    underline: cell.isUnderline() !== 0,
    inverse: cell.isInverse() !== 0,
    color: cell.isFgDefault() ? undefined : colourName(cell.getFgColor(), cell.isFgPalette()),
    backgroundColor: cell.isBgDefault() ? undefined : colourName(cell.getBgColor(), cell.isBgPalette()),
  };
}

function rowOf(terminal: Terminal, index: number): Line {
  const line = terminal.buffer.active.getLine(index);
  const runs: { text: string; colours?: TextStyle }[] = [];
  for (let column = 0; column < OPTIONS.cols; column++) {
    const cell = line?.getCell(column);
    if (cell === undefined || cell.getWidth() === 0) continue;
    const colours = coloursOf(cell);
    if (runs.length === 0 || !isDeepStrictEqual(runs.at(-1)?.colours, colours)) runs.push({ text: '', colours });
    runs[runs.length - 1].text += cell.getChars() || ' ';
  }
  return runs.map(({ text, colours }, place): Span => {
    const trailing = place === runs.length - 1 && colours === undefined;
    return { ...span(trailing ? text.trimEnd() : text), colours };
  });
}

/**
 * Which byte a cell shows. The output is played again on a second terminal, each character in a colour that is its
 * own number, and the cell's colour is then the answer, however the screen has scrolled or been overwritten.
 */
async function offsetAt(
  { pieces, encoding }: TranscriptView,
  row: number,
  column: number,
): Promise<number | undefined> {
  const offsets: (number | undefined)[] = [];
  let numbered = '';
  for (const { kind, bytes, offset: start } of pieces) {
    let offset = start;
    for (const [token] of decodeText(bytes, encoding).matchAll(TOKEN)) {
      const number = token < ' ' ? undefined : offsets.push(kind === 'output' ? offset : undefined) - 1;
      numbered +=
        number === undefined ? token : `\x1b[38;2;${number >> 16};${(number >> 8) & 255};${number & 255}m${token}`;
      offset += encodeText(token, encoding).length;
    }
  }
  const terminal = new xterm.Terminal(OPTIONS);
  await write(terminal, numbered);
  const line = terminal.buffer.active.getLine(row);
  const cell = line?.getCell(line.getCell(column)?.getWidth() === 0 ? column - 1 : column);
  const offset = cell?.getChars() ? offsets[cell.getFgColor()] : undefined;
  terminal.dispose();
  return offset;
}

export class Emulator {
  private terminal = new xterm.Terminal(OPTIONS);
  private played = '';

  /** Going forwards plays only what is new. */
  async play(transcript: TranscriptView): Promise<OutputGrid> {
    const text = transcript.pieces.map(({ bytes }) => decodeText(bytes, transcript.encoding)).join('');
    const continues = text.startsWith(this.played);
    const terminal = continues ? this.terminal : new xterm.Terminal(OPTIONS);
    if (text !== this.played) await write(terminal, continues ? text.slice(this.played.length) : text);
    if (!continues) this.terminal.dispose();
    this.terminal = terminal;
    this.played = text;
    const buffer = terminal.buffer.active;
    const caretRow = buffer.baseY + buffer.cursorY;
    let height = buffer.length;
    while (height > caretRow + 1 && buffer.getLine(height - 1)?.translateToString(true) === '') height--;
    return {
      height,
      caretRow,
      row: (index) => rowOf(terminal, index),
      offsetAt: (row, column) => offsetAt(transcript, row, column),
    };
  }
}
