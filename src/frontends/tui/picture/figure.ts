/** A drawing made of text, with the parts of it that the user can choose. */

import type { ArrayView, Hop, Structure } from '../../../api/views.ts';
import { blank, type Line, lineWidth } from '../text/line.ts';

const GAP = 4;

/** What a part stands for. */
export interface Meaning {
  /** It stays the same from stop to stop, so that the choice follows the part. */
  readonly key: string;
  /** In words, for the row under the panes. */
  readonly about: string;
  /** What `y`, `h` and `W` act on. */
  readonly expression?: string;
  /** What to call it where the expression is a long way round: `next of [30]`. */
  readonly name?: string;
  readonly structure?: Structure;
  /** From the structure's first node that is drawn, to the node that Enter opens it at. */
  readonly hops?: readonly Hop[];
  readonly array?: ArrayView;
  /** On the array's first axis. */
  readonly offset?: number;
}

export interface Part extends Meaning {
  readonly row: number;
  readonly column: number;
  readonly width: number;
}

interface Piece {
  readonly column: number;
  readonly line: Line;
  readonly end: number;
}

export class Figure {
  readonly parts: Part[] = [];
  width = 0;
  private readonly pieces: Piece[][] = [];

  get height(): number {
    return this.pieces.length;
  }

  isFree(row: number, from: number, to: number): boolean {
    return from >= 0 && !this.pieces[row]?.some(({ column, end }) => column < to && from < end);
  }

  /** Gives the column after the text. */
  put(row: number, column: number, line: Line, meaning?: Meaning): number {
    const width = lineWidth(line);
    while (this.pieces.length <= row) this.pieces.push([]);
    this.pieces[row].push({ column, line, end: column + width });
    if (meaning) this.parts.push({ ...meaning, row, column, width });
    this.width = Math.max(this.width, column + width);
    return column + width;
  }

  add(other: Figure, row: number, column: number): void {
    for (const [offset, pieces] of other.pieces.entries()) {
      for (const piece of pieces) this.put(row + offset, column + piece.column, piece.line);
    }
    for (const part of other.parts) this.parts.push({ ...part, row: row + part.row, column: column + part.column });
  }

  line(row: number): Line {
    let reached = 0;
    return this.pieces[row]
      .toSorted((one, other) => one.column - other.column)
      .flatMap(({ column, line, end }) => {
        const gap = blank(column - reached);
        reached = end;
        return [gap, ...line];
      });
  }
}

/** One under another, with a blank row between if there is room. With too few rows, side by side where they fit. */
export function combined(figures: readonly Figure[], width: number, height: number): Figure {
  const whole = new Figure();
  const spare = height - figures.reduce((sum, figure) => sum + figure.height, 0);
  const gap = spare >= figures.length - 1 ? 1 : 0;
  let [row, column] = [0, 0];
  for (const figure of figures) {
    if (spare >= 0 || column + figure.width > width) [row, column] = [whole.height + (whole.height > 0 ? gap : 0), 0];
    whole.add(figure, row, column);
    column += figure.width + GAP;
  }
  return whole;
}

/** The part that an arrow key leads to: the next in reading order, or the nearest in a row above or below. */
export function neighbour(parts: readonly Part[], from: Part, axis: 'row' | 'column', direction: 1 | -1): Part {
  if (axis === 'column') {
    const ordered = parts.toSorted((one, other) => one.row - other.row || one.column - other.column);
    return ordered[ordered.indexOf(from) + direction] ?? from;
  }
  const distance = ({ row, column, width }: Part): number =>
    1000 * Math.abs(row - from.row) + Math.abs(2 * (column - from.column) + width - from.width);
  const beyond = parts.filter(({ row }) => Math.sign(row - from.row) === direction);
  return beyond.reduce((best, part) => (distance(part) < distance(best) ? part : best), beyond[0] ?? from);
}
