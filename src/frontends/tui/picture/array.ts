/**
 * An array as a row of cells, or a matrix as a grid, with the variables that index it as marks:
 *
 *     a   1  2  3  4  5
 *         5  8 13 21 34
 *         ↑lo   ↑mid  ↑hi
 */

import type { ArrayAxis, ArrayCell, ArrayView } from '../../../api/views.ts';
import { type Line, lineWidth, type Span, span, textWidth } from '../text/line.ts';
import { type Column, drawMarks, fitColumns, marksInside, offsetsToShow } from './cells.ts';
import { Figure, type Meaning } from './figure.ts';

const EIGHTHS = ' ▁▂▃▄▅▆▇█';
const MOST_BAR_ROWS = 8;
/** The rows of indexes, values and marks. */
const OTHER_ROWS = 4;

export type CellLoader = (array: ArrayView, offsets: readonly number[]) => ArrayCell | undefined;

export interface ArrayStyle {
  readonly width: number;
  readonly height: number;
  readonly bars: boolean;
  /** The first offset to show, if the user has turned the page. */
  readonly from?: number;
}

/** In a row of cells a letter needs no quotes, and a Boolean only its initial. */
function shortText({ text, unassigned }: ArrayCell): string {
  return unassigned ? '·' : text.replace(/^'([^ ])'$/u, '$1').replace(/^(?:(T)RUE|(F)ALSE)$/, '$1$2');
}

function cellText(cell: ArrayCell | undefined): Span {
  if (cell === undefined) return span('');
  if (cell.unassigned) return span('·', 'dim');
  return cell.changed ? span(`*${shortText(cell)}`, 'changed') : span(shortText(cell));
}

function meaningOf(
  array: ArrayView,
  offsets: readonly number[],
  { indexes, text, unassigned, changed }: ArrayCell,
): Meaning {
  const name = `${array.name}[${indexes.join('][')}]`;
  const about = unassigned ? `${name} has never been assigned` : `${name} = ${text}${changed ? ' · just changed' : ''}`;
  return {
    key: `cell ${array.id} ${offsets}`,
    about,
    expression: array.isVisible ? name : undefined,
    array,
    offset: offsets[0],
  };
}

function putRight(figure: Figure, row: number, end: number, text: Span, meaning?: Meaning): void {
  figure.put(row, end - textWidth(text.text), [text], meaning);
}

/** `⋯` wherever cells are left out. */
function putGaps(figure: Figure, row: number, columns: readonly Column[], { count }: ArrayAxis): void {
  const last = columns[columns.length - 1];
  const gaps = [...columns.flatMap(({ gapAt }) => gapAt ?? []), ...(last.offset < count - 1 ? [last.end + 1] : [])];
  for (const column of gaps) figure.put(row, column, [span('⋯', 'dim')]);
}

function drawBars(
  cells: readonly (ArrayCell | undefined)[],
  columns: readonly Column[],
  cellWidth: number,
  rows: number,
  axis: ArrayAxis,
): Figure {
  const figure = new Figure();
  const numbers = cells.map((cell) =>
    cell && !cell.unassigned && Number.isFinite(cell.number) ? cell.number : undefined,
  );
  const known = numbers.filter((number) => number !== undefined);
  const [least, most] = [Math.min(0, ...known), Math.max(0, ...known)];
  for (const [index, { end, offset }] of columns.entries()) {
    const number = numbers[index];
    if (number === undefined) continue;
    const eighths = Math.max(Math.round(((number - least) / (most - least || 1)) * rows * 8), 1);
    const role = cells[index]?.changed
      ? 'changed'
      : axis.marks.some((mark) => mark.offset === offset)
        ? 'value'
        : 'accent';
    for (let level = 0; level * 8 < eighths; level++) {
      putRight(
        figure,
        rows - 1 - level,
        end,
        span(EIGHTHS[Math.min(eighths - level * 8, 8)].repeat(cellWidth - 1), role),
      );
    }
  }
  return figure;
}

/** The marks that point outside the array, which is how many searches end. */
function outsideNote(array: ArrayView): Line {
  const outside = array.axes.flatMap((axis) => axis.marks.filter((mark) => !marksInside(axis).includes(mark)));
  return outside.length === 0
    ? []
    : [span(`outside ${array.name}: ${outside.map(({ name, value }) => `${name}=${value}`).join(' ')}`, 'dim')];
}

function drawRow(array: ArrayView, load: CellLoader, style: ArrayStyle): Figure {
  const figure = new Figure();
  const [axis] = array.axes;
  const start = figure.put(0, 0, [span(array.name, 'strong')]) + 1;
  const widthAt = (offset: number): number => {
    const cell = load(array, [offset]);
    return cell ? Math.max(textWidth(shortText(cell)), textWidth(cell.indexes[0])) : 1;
  };
  // One more column between the cells, where there is room, keeps a `*` apart from its neighbour.
  const airy = fitColumns(axis, start, style.width, (offset) => widthAt(offset) + 1, style.from);
  const tight = fitColumns(axis, start, style.width, widthAt, style.from);
  const { columns, cellWidth } = airy.columns.length === tight.columns.length ? airy : tight;
  const cells = columns.map(({ offset }) => load(array, [offset]));
  const hasBars = style.bars && cells.some((cell) => cell?.number !== undefined);
  const barRows = hasBars ? Math.max(Math.min(style.height - OTHER_ROWS, MOST_BAR_ROWS), 1) : 0;
  if (hasBars) figure.add(drawBars(cells, columns, cellWidth, barRows, axis), 1, 0);
  for (const [index, { offset, end }] of columns.entries()) {
    const cell = cells[index];
    putRight(figure, 0, end, span(cell?.indexes[0] ?? '', 'dim'));
    putRight(figure, barRows + 1, end, cellText(cell), cell && meaningOf(array, [offset], cell));
  }
  putGaps(figure, barRows + 1, columns, axis);
  figure.add(drawMarks(axis, columns, style.width), figure.height, 0);
  return figure;
}

function drawGrid(array: ArrayView, load: CellLoader, style: ArrayStyle): Figure {
  const figure = new Figure();
  const [rowAxis, columnAxis] = array.axes;
  const rows = offsetsToShow(rowAxis, Math.max(style.height - 2, 2), style.from);
  const names = rows.map((row) => load(array, [row])?.indexes[0] ?? '');
  const marks = rows.map((row) =>
    rowAxis.marks
      .filter(({ offset }) => offset === row)
      .map(({ name }) => name)
      .join(','),
  );
  const start = Math.max(textWidth(array.name), ...names.map(textWidth)) + 1;
  const widthAt = (column: number): number => {
    const cells = rows.flatMap((row) => load(array, [row, column]) ?? []);
    return Math.max(1, ...cells.map((cell) => Math.max(textWidth(shortText(cell)), textWidth(cell.indexes[1]))));
  };
  const room = style.width - Math.max(...marks.map(textWidth)) - 2;
  const { columns } = fitColumns(columnAxis, start, room, (column) => Math.max(widthAt(column), 2));
  figure.put(0, 0, [span(array.name, 'strong')]);
  for (const { offset, end } of columns)
    putRight(figure, 0, end, span(load(array, [rows[0], offset])?.indexes[1] ?? '', 'dim'));
  putGaps(figure, 0, columns, columnAxis);
  const right = columns[columns.length - 1].end + 1;
  for (const [index, row] of rows.entries()) {
    putRight(figure, index + 1, start - 1, span(names[index], 'dim'));
    for (const { offset, end } of columns) {
      const cell = load(array, [row, offset]);
      putRight(figure, index + 1, end, cellText(cell), cell && meaningOf(array, [row, offset], cell));
    }
    if (marks[index] !== '') figure.put(index + 1, right, [span(`←${marks[index]}`, 'value')]);
  }
  figure.add(drawMarks(columnAxis, columns, style.width), figure.height, 0);
  return figure;
}

/** Each cell is asked for once, however often the layout is tried. */
function remembering(load: CellLoader): CellLoader {
  const cells = new Map<string, ArrayCell | undefined>();
  return (array, offsets) => {
    const key = offsets.join();
    if (!cells.has(key)) cells.set(key, load(array, offsets));
    return cells.get(key);
  };
}

export function drawArray(array: ArrayView, load: CellLoader, style: ArrayStyle): Figure {
  const figure = (array.axes.length > 1 ? drawGrid : drawRow)(array, remembering(load), style);
  const note = outsideNote(array);
  const fitsBeside = figure.width + 2 + lineWidth(note) <= style.width;
  if (note.length > 0) figure.put(fitsBeside ? 0 : figure.height, fitsBeside ? figure.width + 2 : 0, note);
  return figure;
}

/** For the Variables pane: the cells on one line, and the marks on the lines under it. */
export function drawStrip(array: ArrayView, loader: CellLoader, width: number): Figure {
  const figure = new Figure();
  const load = remembering(loader);
  const [axis] = array.axes;
  const widthAt = (offset: number): number => {
    const cell = load(array, [offset]);
    return cell ? textWidth(shortText(cell)) : 1;
  };
  const { columns } = fitColumns(axis, 0, width, widthAt);
  for (const { offset, end } of columns) putRight(figure, 0, end, cellText(load(array, [offset])));
  putGaps(figure, 0, columns, axis);
  figure.add(drawMarks(axis, columns, width), 1, 0);
  return figure;
}
