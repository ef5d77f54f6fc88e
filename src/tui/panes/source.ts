/** The source pane: which lines are in sight, and moving through them. */

import { basename } from 'node:path';
import { counted } from '../../commands/spelling.ts';
import type { Point, Size } from '../layout.ts';
import { clamp } from '../text/figures.ts';
import { blank, hanging, type Line, span } from '../text/line.ts';
import { listingOf } from '../text/listing.ts';
import { type Actions, type Content, movements, Selection, type View } from '../view.ts';
import type { Workbench } from '../workbench.ts';
import { noteOf } from './gutter.ts';
import { SourceRows } from './source-rows.ts';

const MARGIN = 3;
const SIDEWAYS = 20;

/** A line's number, or as a negative number, how many lines are folded away. */
type Entry = number;

export class SourcePane implements View {
  /** The values of the cursor's line, if they had no room beside it. */
  crowdedOut: Line = [];
  private readonly window = new Selection();
  private scroll = 0;
  /** The line of each row that was drawn last. */
  private shown: (number | undefined)[] = [];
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

  draw(size: Size): Content {
    const { session, cursor } = this.bench;
    const { file, line } = cursor.place;
    const entries = this.entriesInSight(size.height);
    const rows = new SourceRows(
      this.bench,
      entries.filter((entry) => entry > 0),
      size.width,
    );
    this.gutter = rows.gutter;
    this.follow(size.width - rows.gutter);
    const drawn = entries.flatMap((entry): [number | undefined, Line][] => {
      if (entry < 0) return [[undefined, [blank(rows.gutter), span(`⋯ ${counted(-entry, 'line')}`, 'dim')]]];
      return [rows.draw(entry, this.scroll), ...this.errorsAt(entry, size.width)].map((row) => [entry, row]);
    });
    // Messages between the lines must not push the cursor's own out of sight.
    const overflow = drawn.findLastIndex(([entry]) => entry === line) + 1 - size.height;
    const kept = drawn.slice(
      clamp(
        overflow,
        0,
        drawn.findIndex(([entry]) => entry === line),
      ),
    );
    this.crowdedOut = rows.crowdedOut;
    this.shown = kept.map(([entry]) => entry);
    const slice = session.slicer.view();
    const name = session.sources.files().length > 1 ? basename(file) : 'Source';
    return {
      title: slice
        ? `${name === 'Source' ? '' : `${name}: `}${slice.title.replace(/^l/, name === 'Source' ? 'L' : 'l')}`
        : name,
      note: slice && `${slice.lines.length} of ${slice.totalLines}`,
      lines: kept.map(([, row]) => row),
    };
  }

  click({ column, row }: Point): unknown {
    const { cursor, session } = this.bench;
    const line = this.shown[row];
    if (line === undefined) return;
    cursor.moveTo({ file: cursor.place.file, line });
    if (column < this.gutter - 2) return this.bench.toggleBreakpoint();
    const listing = listingOf(session.sources.text(cursor.place.file));
    const cell = column - this.gutter + this.scroll;
    cursor.chosen = cursor
      .mentions()
      .findLast(
        (mention) => listing.cellOf(line, mention.column) <= cell && cell < listing.cellOf(line, mention.endColumn),
      );
  }

  /** The slice's lines in this file, with the cursor's and the run's own, when the others are folded away. */
  private unfolded(): number[] | undefined {
    const { session, cursor, position } = this.bench;
    const slice = cursor.folded ? session.slicer.view() : undefined;
    if (slice === undefined) return undefined;
    const here = [...slice.lines, cursor.place, position].filter(({ file }) => file === cursor.place.file);
    return [...new Set(here.map(({ line }) => line))].sort((a, b) => a - b);
  }

  private entriesInSight(height: number): Entry[] {
    const { session, cursor } = this.bench;
    const { window } = this;
    const all = this.unfolded()?.flatMap((line, index, lines) => {
      const gap = line - (lines[index - 1] ?? 0) - 1;
      return gap > 0 ? [-gap, line] : line;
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

  private errorsAt(line: number, width: number): Line[] {
    const { session, cursor } = this.bench;
    const listing = listingOf(session.sources.text(cursor.place.file));
    return session.sources
      .compileErrors()
      .filter((error) => error.file === cursor.place.file && error.line === line)
      .flatMap(({ column, message }) => [
        [blank(this.gutter + listing.cellOf(line, column) - this.scroll), span('^', 'error')],
        ...hanging([blank(this.gutter)], message, width - 1, 'error'),
      ]);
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
    this.scroll = end < room ? 0 : Math.max(start - (room >> 1), 0);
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
