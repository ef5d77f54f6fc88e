/** The code of the source's lines, row by row: coloured, marked and cut, with the values beside it. */

import type { LineMarks, SourceLine, SourceRange, SourceView } from '../../../api/views.ts';
import { sameLine } from '../cursor.ts';
import { blank, cut, fit, hanging, highlight, type Line, lineWidth, span } from '../text/line.ts';
import { listingOf } from '../text/listing.ts';
import type { Backdrop } from '../text/theme.ts';
import type { Workbench } from '../workbench.ts';
import type { POINTERS } from './gutter.ts';

/** The most rows that the cursor's line may take. */
export const CURSOR_ROWS = 3;
const VALUE_WIDTH = 24;

export interface CodeRow {
  readonly marks: LineMarks;
  readonly pointer?: keyof typeof POINTERS;
  readonly isCurrent: boolean;
  readonly isCursor: boolean;
  /** It is a later row of a line that takes several. */
  readonly continues: boolean;
  /** The cell of the line's code that the row starts with. */
  readonly firstCell: number;
  readonly code: Line;
  readonly values: Line;
}

export class SourceRows {
  /** The values of the cursor's line, if they had no room beside it. */
  crowdedOut: Line = [];
  private readonly sliced: boolean;
  /** The call that the selected frame is making, when that is not the innermost. */
  private readonly caller?: SourceLine;

  constructor(
    private readonly bench: Workbench,
    private readonly source: SourceView,
    /** The cells for code in a row. */
    private readonly room: number,
  ) {
    const { session, frame } = bench;
    this.sliced = session.slices.view() !== undefined;
    this.caller = frame > 0 ? session.stack.locate(frame) : undefined;
  }

  /** The cursor's line goes on in further rows if it is too long for one. Any other is cut. */
  of(marks: LineMarks, scroll: number): CodeRow[] {
    const { line } = marks;
    const { room, bench } = this;
    const isCursor = line === bench.cursor.place.line;
    const isCurrent = this.isHere(bench.position, line);
    const whole = this.code(marks);
    const starts = isCursor ? this.rowStarts(line, scroll) : [scroll];
    const values = isCursor || this.isHere(this.caller ?? bench.position, line) ? this.values(line) : [];
    const pointer = this.pointer(line, isCurrent, isCursor);
    return starts.map((firstCell, row) => {
      const code = fit(cut(whole, firstCell, starts[row + 1] ?? firstCell + room + 2), room);
      const isLast = row === starts.length - 1;
      const haveRoom = isLast && lineWidth(code) + lineWidth(values) < room;
      if (isCursor && isLast && !haveRoom) this.crowdedOut = values;
      return {
        marks,
        pointer,
        isCurrent,
        isCursor,
        continues: row > 0,
        firstCell,
        code,
        values: haveRoom ? values : [],
      };
    });
  }

  /** What goes under the last row of a line that does not compile. */
  errorsUnder({ marks: { line }, firstCell }: CodeRow): Line[] {
    return this.bench.session.sources
      .compileErrors()
      .filter((error) => error.file === this.source.file && error.line === line)
      .flatMap(({ column, message }) => {
        const cell = listingOf(this.source).cellOf(line, column) - firstCell;
        const caret = cell >= 0 ? [[blank(cell), span('^', 'error')]] : [];
        return [...caret, ...hanging([], message, this.room - 1, 'error')];
      });
  }

  /** The cells at which a line's rows start: between tokens where that is near. A closing comment gets no row. */
  private rowStarts(line: number, scroll: number): number[] {
    const spans = listingOf(this.source).line(line);
    const last = spans.findLastIndex(({ role, text }) => role !== 'comment' && text.trim() !== '');
    const width = lineWidth(last < 0 ? spans : spans.slice(0, last + 1));
    const starts = [scroll];
    for (let from = scroll; width - from > this.room && starts.length < CURSOR_ROWS; starts.push(from)) {
      const row = cut(spans, from, from + this.room + 1);
      const atToken = lineWidth(row.slice(0, -1));
      from += atToken > this.room / 2 ? atToken : this.room;
    }
    return starts;
  }

  private isHere(place: SourceLine, line: number): boolean {
    return sameLine(place, { file: this.source.file, line }) && this.bench.session.sources.compileErrors().length === 0;
  }

  private pointer(line: number, isCurrent: boolean, isCursor: boolean): CodeRow['pointer'] {
    if (isCurrent) return this.bench.position.after ? 'after' : 'before';
    if (this.caller && this.isHere(this.caller, line)) return 'after';
    return isCursor ? 'cursor' : undefined;
  }

  private code({ line, dead, slice, hasStep }: LineMarks): Line {
    const { cursor, position } = this.bench;
    const text = this.source.lines[line - 1];
    let code = listingOf(this.source).line(line);
    if (dead || (this.sliced && hasStep && !slice)) code = code.map((piece) => ({ ...piece, role: 'dim' }));
    // On a line of several statements, the pointer alone does not say which one is meant.
    const crowded =
      /\S/.test(text.slice(0, position.column - 1)) || /^\s*;\s*\w/.test(text.slice(position.endColumn - 1));
    if (this.isHere(position, line) && crowded) code = this.marked(code, position, 'underlined');
    const found = cursor.searching ? text.toLowerCase().indexOf(cursor.sought) + 1 : 0;
    if (found > 0) {
      const match = { ...cursor.place, line, column: found, endLine: line, endColumn: found + cursor.sought.length };
      code = this.marked(code, match, 'selected');
    }
    return cursor.chosen?.line === line ? this.marked(code, cursor.chosen, 'selected') : code;
  }

  private marked(code: Line, { line, column, endLine, endColumn }: SourceRange, backdrop: Backdrop): Line {
    const listing = listingOf(this.source);
    const end = endLine === line ? listing.cellOf(line, endColumn) : lineWidth(code);
    return highlight(code, listing.cellOf(line, column), end, backdrop);
  }

  /** Single values come before arrays and records, which are the first to be cut. */
  private values(line: number): Line {
    const { session, frame } = this.bench;
    const mentions = session.sources.mentions({ file: this.source.file, line }, frame);
    const once = new Map(mentions.map((mention) => [mention.expression.toLowerCase(), mention]));
    return [...once.values()]
      .sort((one, other) => Number(one.value?.[0] === '(') - Number(other.value?.[0] === '('))
      .flatMap(({ expression, value }) =>
        value === undefined ? [] : [span(` ${expression}=`, 'value'), ...fit([span(value, 'value')], VALUE_WIDTH)],
      );
  }
}
