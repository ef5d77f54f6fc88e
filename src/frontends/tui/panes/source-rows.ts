/** Draws lines of source for one frame: the gutter, the code, what is marked in it, and the values beside it. */

import type { LineMarks, SourceLine, SourceRange, SourceView } from '../../../api/views.ts';
import { sameLine } from '../cursor.ts';
import { abbreviated } from '../text/figures.ts';
import {
  blank,
  cut,
  fit,
  highlight,
  type Line,
  lineWidth,
  over,
  pad,
  padStart,
  type Span,
  span,
} from '../text/line.ts';
import { listingOf } from '../text/listing.ts';
import type { Backdrop } from '../text/theme.ts';
import type { Workbench } from '../workbench.ts';
import { leftMarks, POINTERS, sliceMark } from './gutter.ts';

export const CURSOR_ROWS = 3;
const COUNT_WIDTH = 5;
const VALUE_WIDTH = 24;

export interface CodeRow {
  readonly line: number;
  /** The cell of the line's code that the row starts with. */
  readonly firstCell: number;
  readonly text: Line;
}

export class SourceRows {
  /** The cells before the code. */
  readonly gutter: number;
  /** The values of the cursor's line, if they had no room beside it. */
  crowdedOut: Line = [];
  private readonly source: SourceView;
  private readonly marks = new Map<number, LineMarks>();
  private readonly digits: number;
  private readonly counting: boolean;
  private readonly sliced: boolean;
  /** The call that the selected frame is making, when that is not the innermost. */
  private readonly caller?: SourceLine;

  constructor(
    private readonly bench: Workbench,
    lines: readonly number[],
    private readonly width: number,
  ) {
    const { sources, slices, stack } = bench.session;
    this.source = sources.text(bench.cursor.place.file);
    for (const marks of lines.length > 0 ? sources.marks(this.source.file, lines[0], lines[lines.length - 1]) : []) {
      this.marks.set(marks.line, marks);
    }
    this.digits = String(this.source.lines.length).length;
    this.counting = [...this.marks.values()].some(({ count }) => count !== undefined);
    this.sliced = slices.view() !== undefined;
    this.caller = bench.shell.frame > 0 ? stack.frames(bench.shell.frame, 1)[0] : undefined;
    this.gutter = this.digits + 6 + (this.counting ? COUNT_WIDTH + 1 : 0);
  }

  /** The cursor's line goes on in further rows if it is too long for one. Any other is cut. */
  draw(line: number, scroll: number): CodeRow[] {
    const marks = this.marks.get(line) ?? { line, hasStep: false, findings: [] };
    const isCursor = line === this.bench.cursor.place.line;
    const isCurrent = this.isHere(this.bench.position, line);
    const { room } = this;
    const code = this.code(marks);
    const starts = isCursor ? this.rowStarts(line, scroll) : [scroll];
    const rows = starts.map((from, row) => fit(cut(code, from, starts[row + 1] ?? from + room + 2), room));
    const last = rows.length - 1;
    const values = isCursor || this.isHere(this.caller ?? this.bench.position, line) ? this.values(line) : [];
    if (lineWidth(rows[last]) + lineWidth(values) >= room) this.crowdedOut = isCursor ? values : this.crowdedOut;
    else if (values.length > 0) rows[last] = [...rows[last], blank(1), ...values];
    const lead = [
      ...leftMarks(marks),
      this.pointer(line, isCurrent, isCursor),
      ...this.figures(marks, isCurrent, isCursor),
      span(scroll > 0 ? '…' : ' ', 'dim'),
    ];
    const backdrop = isCurrent ? 'current' : isCursor ? 'cursor' : undefined;
    return rows.map((text, row) => {
      const gutter = [
        ...(row === 0 ? lead : padStart([span('↪ ', 'dim')], this.gutter - 2)),
        sliceMark(marks),
        blank(1),
      ];
      const whole = [...gutter, ...(marks.slice && !marks.dead && !backdrop ? over(text, marks.slice) : text)];
      return { line, firstCell: starts[row], text: backdrop ? over(pad(whole, this.width), backdrop) : whole };
    });
  }

  /** The cells for code in a row. */
  get room(): number {
    return this.width - this.gutter;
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

  /** The line's number, and how often it has run. */
  private figures({ line, count }: LineMarks, isCurrent: boolean, isCursor: boolean): Line {
    const number = span(String(line).padStart(this.digits), isCurrent ? 'strong' : 'dim');
    const runs = span((count === undefined ? '' : `${abbreviated(count)}×`).padStart(COUNT_WIDTH + 1), 'value');
    return [isCursor ? { ...number, backdrop: 'selected' } : number, ...(this.counting ? [runs] : [])];
  }

  private isHere(place: SourceLine, line: number): boolean {
    return sameLine(place, { file: this.source.file, line }) && this.bench.session.sources.compileErrors().length === 0;
  }

  private pointer(line: number, isCurrent: boolean, isCursor: boolean): Span {
    if (isCurrent) return POINTERS[this.bench.position.after ? 'after' : 'before'].symbol;
    if (this.caller && this.isHere(this.caller, line)) return POINTERS.after.symbol;
    return isCursor ? POINTERS.cursor.symbol : blank(1);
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

  private values(line: number): Line {
    const mentions = this.bench.session.sources.mentions({ file: this.source.file, line }, this.bench.shell.frame);
    const once = new Map(mentions.map((mention) => [mention.expression.toLowerCase(), mention]));
    return [...once.values()].flatMap(({ expression, value }) =>
      value === undefined ? [] : [span(` ${expression}=`, 'value'), ...fit([span(value, 'value')], VALUE_WIDTH)],
    );
  }
}
