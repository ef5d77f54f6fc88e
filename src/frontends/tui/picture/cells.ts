/** Which cells of an array to show in a width, and the marks that stand under them. */

import type { ArrayAxis, IndexMark } from '../../../api/views.ts';
import { type Line, span, textWidth } from '../text/line.ts';
import { Figure } from './figure.ts';

export function marksInside({ marks, count }: ArrayAxis): IndexMark[] {
  return marks.filter(({ offset }) => offset >= 0 && offset < count);
}

/**
 * At most `most` offsets, ascending: the part in use and the marks if all that fits, and otherwise the cells nearest to
 * the marks, with gaps between. With `from`, simply those from there on.
 */
export function offsetsToShow(axis: ArrayAxis, most: number, from?: number): number[] {
  const run = (first: number, length: number): number[] => Array.from({ length }, (_, at) => first + at);
  if (axis.count <= most) return run(0, axis.count);
  if (from !== undefined) return run(Math.min(from, axis.count - most), most);
  const marked = marksInside(axis).map(({ offset }) => offset);
  const [first, last] = [Math.min(axis.inUse[0], ...marked), Math.max(axis.inUse[1], ...marked)];
  if (last - first < most || marked.length === 0) {
    const start = last < most ? 0 : first;
    return run(start, Math.min(last - start + 1, most));
  }
  const [low, high] = [Math.min(...marked), Math.max(...marked)];
  // Whole pages, so that the cells hold still while the marks move among them.
  const page = first + Math.floor((low - first) / most) * most;
  if (high < page + most) return run(Math.min(page, last + 1 - most), most);
  const chosen = new Set(marked.slice(0, most));
  const room = most - chosen.size + 1;
  for (let distance = 1; chosen.size < room && distance < most; distance++) {
    for (const offset of marked.flatMap((it) => [it + distance, it - distance])) {
      if (offset >= first && offset <= last && chosen.size < room) chosen.add(offset);
    }
  }
  return [...chosen].sort((one, other) => one - other);
}

export interface Column {
  readonly offset: number;
  /** Where its cell ends. A cell is aligned to its right. */
  readonly end: number;
  /** Cells before it are left out, and `⋯` stands here for them. */
  readonly gapAt?: number;
}

export function columnsAt(offsets: readonly number[], start: number, cellWidth: number): Column[] {
  let end = start;
  return offsets.map((offset, index) => {
    const gapAt = offset > (offsets[index - 1] ?? -1) + 1 ? end + Math.min(index, 1) : undefined;
    end = (gapAt === undefined ? end : gapAt + 1) + cellWidth;
    return { offset, end, gapAt };
  });
}

/** The widest cells decide how many fit, and those that fit decide how wide they are. */
export function fitColumns(
  axis: ArrayAxis,
  start: number,
  width: number,
  widthAt: (offset: number) => number,
  from?: number,
): { columns: Column[]; cellWidth: number } {
  for (let most = Math.max((width - start) >> 1, 1); ; ) {
    const offsets = offsetsToShow(axis, most, from);
    const cellWidth = Math.max(...offsets.map(widthAt)) + 1;
    const columns = columnsAt(offsets, start, cellWidth);
    const tail = offsets[offsets.length - 1] < axis.count - 1 ? 2 : 0;
    if (most === 1 || columns[columns.length - 1].end + tail <= width) return { columns, cellWidth };
    most = Math.max(Math.min(offsets.length - 1, Math.floor((width - start) / cellWidth)), 1);
  }
}

/** `↑lo,i` under each marked cell. Names that would collide go in further rows. */
export function drawMarks(axis: ArrayAxis, columns: readonly Column[], width: number): Figure {
  const figure = new Figure();
  for (const { offset, end } of columns) {
    const names = axis.marks.filter((mark) => mark.offset === offset).map(({ name }) => name);
    if (names.length === 0) continue;
    const text = names.join(',');
    const length = textWidth(text) + 1;
    const rightwards: [number, Line] = [end - 1, [span(`↑${text}`, 'value')]];
    const leftwards: [number, Line] = [end - length, [span(`${text}↑`, 'value')]];
    const [column, line] = end - 1 + length > width && end >= length ? leftwards : rightwards;
    let row = 0;
    while (!figure.isFree(row, Math.max(column - 1, 0), column + length)) row++;
    figure.put(row, column, line);
  }
  return figure;
}
