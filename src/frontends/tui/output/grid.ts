/** The program's output as rows of cells. Text with no control sequences is laid out here; the rest is emulated. */

import type { TranscriptPiece, TranscriptView } from '../../../api/views.ts';
import { decodeText, encodeText } from '../../../base/text/encoding.ts';
import { fittingStart, type Line, type Span, span, textWidth } from '../text/line.ts';
import type { Role } from '../text/theme.ts';

const TAB_WIDTH = 8;
const ROLES: Partial<Record<TranscriptPiece['kind'], Role>> = { input: 'value', error: 'warning' };

export interface OutputGrid {
  readonly height: number;
  /** Where the program would write next. */
  readonly caretRow: number;
  row(index: number): Line;
  /** The place in the output of the byte that a cell shows, if the program printed it. */
  offsetAt(row: number, column: number): Promise<number | undefined>;
}

/** It holds a control character other than a tab or a line's end. */
export function needsEmulator({ pieces }: TranscriptView): boolean {
  return pieces.some(({ kind, bytes }) => kind !== 'input' && /[^\t\n\r -\xff]|\r[^\n]/.test(bytes));
}

interface Stretch {
  readonly shown: Span;
  /** The text that it shows, and the offset of that in the output. */
  readonly text: string;
  readonly offset?: number;
}

function offsetWithin(stretches: readonly Stretch[], column: number, encoding: string): number | undefined {
  let start = 0;
  for (const { shown, text, offset } of stretches) {
    const width = textWidth(shown.text);
    if (column < start + width || text.endsWith('\n')) {
      const fitting = column === start || /[\t\n]/.test(text) ? '' : fittingStart(text, column - start);
      const before = textWidth(fitting) > column - start ? '' : fitting;
      return offset === undefined ? undefined : offset + encodeText(before, encoding).length;
    }
    start += width;
  }
  return undefined;
}

export function plainGrid({ pieces, encoding, cut }: TranscriptView, width: number): OutputGrid {
  const rows: Stretch[][] = [[]];
  let column = 0;
  const newRow = (): void => {
    rows.push([]);
    column = 0;
  };
  for (const { kind, bytes, offset: start } of pieces) {
    let offset = start;
    const put = (text: string, shown: string): void => {
      const piece = span(shown, ROLES[kind]);
      rows[rows.length - 1].push({ shown: piece, text, offset: kind === 'output' ? offset : undefined });
      column += textWidth(piece.text);
      offset += encodeText(text, encoding).length;
    };
    for (const run of bytes.match(/\r?\n|[\t\r]|[^\t\r\n]+/g) ?? []) {
      const end = offset + run.length;
      if (run === '\t') put(run, ' '.repeat(Math.min(TAB_WIDTH - (column % TAB_WIDTH), Math.max(width - column, 0))));
      else if (/[\r\n]/.test(run)) put(run, '');
      else {
        for (let rest = decodeText(run, encoding); rest !== ''; ) {
          if (column > 0 && column + textWidth(fittingStart(rest, 1)) > width) newRow();
          const text = fittingStart(rest, width - column);
          put(text, text);
          rest = rest.slice(text.length);
        }
      }
      if (run.endsWith('\n')) newRow();
      offset = end;
    }
  }
  if (rows.length > 1 && rows[rows.length - 1].length === 0) rows.pop();
  // The first row of a transcript that was cut starts in the middle of a line.
  if (rows.length > 1 && cut) rows.shift();
  return {
    height: rows.length,
    caretRow: rows.length - 1,
    row: (index) => rows[index].map(({ shown }) => shown),
    offsetAt: async (row, cell) => offsetWithin(rows[row], cell, encoding),
  };
}
