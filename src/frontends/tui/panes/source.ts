/** The source pane: which lines are in sight, and moving through them. */

import { basename } from 'node:path';
import { counted } from '../../../base/text/words.ts';
import type { Point, Size } from '../layout.ts';
import { toggleBreakpoint } from '../requests.ts';
import { capitalized, clamp } from '../text/figures.ts';
import { blank, hanging, type Line, span } from '../text/line.ts';
import { listingOf } from '../text/listing.ts';
import { type Actions, type Content, movements, Selection, type View } from '../view.ts';
import type { Workbench } from '../workbench.ts';
import { noteOf } from './gutter.ts';
import { type CodeRow, CURSOR_ROWS, SourceRows } from './source-rows.ts';

const MARGIN = 3;
const SIDEWAYS = 20;

/** A line's number, or a run of lines that are folded away. */
type Entry = number | { readonly folded: number };

type Row = Partial<CodeRow> & { readonly text: Line };

export class SourcePane implements View {
  private readonly window = new Selection();
  private scroll = 0;
  private shown: readonly Row[] = [];
  private gutter = 0;
  private count = 0;
  /** What the sideways scroll last followed. */
  private followed: unknown;

  readonly actions: Actions = {
    ...movements(
      (distance) => this.move(distance),
      () => this.window.height,
    ),
    'previous-variable': () => this.choose(-1),
    'next-variable': () => this.choose(1),
    'scroll-left': () => (this.scroll = Math.max(this.scroll - SIDEWAYS, 0)),
    'scroll-right': () => (this.scroll += SIDEWAYS),
    activate: () => this.bench.offerInput() || this.explainLine(),
  };

  constructor(private readonly bench: Workbench) {}

  draw({ width, height }: Size): Content {
    const { session, cursor } = this.bench;
    const entries = this.entriesInSight(height);
    const lines = entries.filter((entry) => typeof entry === 'number');
    const drawer = new SourceRows(this.bench, lines, width);
    this.gutter = drawer.gutter;
    this.follow(drawer.room);
    const rowsOf = (line: number): Row[] => {
      const code = drawer.draw(line, this.scroll);
      return [...code, ...this.errorsAt(code[code.length - 1], width).map((text) => ({ line, text }))];
    };
    const rows = entries.flatMap((entry): Row[] =>
      typeof entry === 'number'
        ? rowsOf(entry)
        : [{ text: [blank(drawer.gutter), span(`⋯ ${counted(entry.folded, 'line')}`, 'dim')] }],
    );
    // Messages between the lines must not push the cursor's own out of sight.
    const atCursor = ({ line }: Row): boolean => line === cursor.place.line;
    this.shown = rows.slice(clamp(rows.findLastIndex(atCursor) + 1 - height, 0, rows.findIndex(atCursor)));
    const slice = session.slices.view();
    return {
      title: this.title(slice?.title),
      note: slice && `${slice.lines.length} of ${slice.totalLines}`,
      lines: this.shown.map(({ text }) => text),
      overflow: this.bench.diagnosis === 'explanation' ? [] : drawer.crowdedOut,
    };
  }

  click({ column, row }: Point): unknown {
    const { cursor, session } = this.bench;
    const { line, firstCell = 0 } = this.shown[row] ?? {};
    if (line === undefined) return;
    cursor.moveTo({ file: cursor.place.file, line });
    if (column < this.gutter - 2) return toggleBreakpoint(this.bench);
    const listing = listingOf(session.sources.text(cursor.place.file));
    const cell = column - this.gutter + firstCell;
    cursor.chosen = cursor
      .mentions()
      .findLast(
        (mention) => listing.cellOf(line, mention.column) <= cell && cell < listing.cellOf(line, mention.endColumn),
      );
  }

  private title(slice: string | undefined): string {
    const { session, cursor } = this.bench;
    if (session.sources.files().length > 1) return [basename(cursor.place.file), slice].filter(Boolean).join(': ');
    return capitalized(slice ?? 'source');
  }

  /** The slice's lines in this file, with the cursor's and the run's own, when the others are folded away. */
  private unfolded(): number[] | undefined {
    const { session, cursor, position } = this.bench;
    const slice = cursor.folded ? session.slices.view() : undefined;
    if (slice === undefined || session.sources.compileErrors().length > 0) return undefined;
    const here = [...slice.lines, cursor.place, position].filter(({ file }) => file === cursor.place.file);
    return [...new Set(here.map(({ line }) => line))].sort((a, b) => a - b);
  }

  private entriesInSight(height: number): Entry[] {
    const { session, cursor } = this.bench;
    const { window } = this;
    const all = this.unfolded()?.flatMap((line, index, lines): Entry[] => {
      const folded = line - (lines[index - 1] ?? 0) - 1;
      return folded > 0 ? [{ folded }, line] : [line];
    });
    const count = all?.length ?? session.sources.text(cursor.place.file).lines.length;
    window.index = all?.indexOf(cursor.place.line) ?? cursor.place.line - 1;
    const far = count !== this.count || window.index < window.top - 1 || window.index > window.top + height;
    this.count = count;
    if (far) window.top = window.index - (height >> 1);
    window.scroll(count, height, MARGIN);
    const length = Math.min(height, count - window.top);
    return Array.from({ length }, (_, row) => all?.[window.top + row] ?? window.top + row + 1);
  }

  /** What goes under the last row of a line that does not compile. */
  private errorsAt({ line, firstCell }: CodeRow, width: number): Line[] {
    const { session, cursor } = this.bench;
    const listing = listingOf(session.sources.text(cursor.place.file));
    return session.sources
      .compileErrors()
      .filter((error) => error.file === cursor.place.file && error.line === line)
      .flatMap(({ column, message }) => {
        const cell = listing.cellOf(line, column) - firstCell;
        const caret = cell >= 0 ? [[blank(this.gutter + cell), span('^', 'error')]] : [];
        return [...caret, ...hanging([blank(this.gutter)], message, width - 1, 'error')];
      });
  }

  /** Scrolls sideways to what was just chosen or stopped at, and back when the cursor leaves it. */
  private follow(room: number): void {
    const { session, cursor, position, cursorAtPosition } = this.bench;
    const target = cursor.chosen ?? (cursorAtPosition ? position : undefined);
    if (target === this.followed) return;
    this.followed = target;
    const listing = listingOf(session.sources.text(cursor.place.file));
    const start = target ? listing.cellOf(target.line, target.column) : 0;
    const end = cursor.chosen ? listing.cellOf(cursor.chosen.line, cursor.chosen.endColumn) : start + 8;
    this.scroll = end < room * (CURSOR_ROWS - 1) ? 0 : Math.max(start - (room >> 1), 0);
  }

  private move(distance: number): void {
    const { cursor } = this.bench;
    const { file, line } = cursor.place;
    const lines = this.unfolded();
    cursor.moveTo({
      file,
      line: lines ? lines[clamp(lines.indexOf(line) + distance, 0, lines.length - 1)] : line + distance,
    });
    if (Math.abs(distance) > 1 && Number.isFinite(distance)) this.window.top += distance;
  }

  private choose(direction: 1 | -1): void {
    this.bench.cursor.choose(direction);
    if (this.bench.cursor.mentions().length === 0) this.bench.say('There is no variable to choose on this line.');
  }

  private explainLine(): void {
    const { session, cursor } = this.bench;
    const [marks] = session.sources.marks(cursor.place.file, cursor.place.line, cursor.place.line);
    const stop = this.bench.cursorAtPosition ? this.bench.position.message : undefined;
    const notes = [stop ?? [], marks?.notice ?? [], marks?.findings.map(({ message }) => message) ?? []].flat();
    this.bench.say(notes.join('\n') || (noteOf(marks)?.text ?? ''), 'warning');
  }
}
