/** The user's place in the source: a line, and perhaps a variable on it. */

import type { Mention, SourceLine } from '../../api/views.ts';
import type { Shell } from '../commands/shell.ts';
import { clamp } from './text/figures.ts';

export function sameLine(one: SourceLine, other: SourceLine): boolean {
  return one.file === other.file && one.line === other.line;
}

export class Cursor {
  place: SourceLine;
  chosen?: Mention;
  /** Only the slice's lines are shown. */
  folded = false;
  /** The text that was last searched for, in lower case. */
  sought = '';
  /** Its matches are marked. */
  searching = false;

  constructor(private readonly shell: Shell) {
    const { file, line } = shell.session.position();
    this.place = { file, line };
  }

  moveTo({ file, line }: SourceLine): void {
    const files = this.shell.session.sources.files();
    const known = files.includes(file) ? file : files[0];
    this.place = { file: known, line: clamp(line, 1, this.shell.session.sources.text(known).lines.length) };
    this.chosen = undefined;
  }

  mentions(): Mention[] {
    return this.shell.session.sources.mentions(this.place, this.shell.frame);
  }

  /** Goes through the line's variables, and then through having none chosen. */
  choose(direction: 1 | -1): void {
    const { chosen } = this;
    const mentions = this.mentions();
    const index = mentions.findIndex(
      ({ column, expression }) => column === chosen?.column && expression === chosen.expression,
    );
    this.chosen = index < 0 ? mentions.at(direction > 0 ? 0 : -1) : mentions[index + direction];
  }

  /** Goes to the next of some lines, which are by file and ascending, and around at the end. */
  jumpAmong(places: readonly SourceLine[], direction: 1 | -1): void {
    const files = this.shell.session.sources.files();
    const { file, line } = this.place;
    const beyond = (place: SourceLine): boolean =>
      Math.sign(files.indexOf(place.file) - files.indexOf(file) || place.line - line) === direction;
    const target = direction > 0 ? (places.find(beyond) ?? places[0]) : (places.findLast(beyond) ?? places.at(-1));
    if (target) this.moveTo(target);
  }

  /** The lines of all files that hold the text last searched for. */
  matches(): SourceLine[] {
    const { sources } = this.shell.session;
    return sources
      .files()
      .flatMap((file) =>
        sources
          .text(file)
          .lines.flatMap((text, index) => (text.toLowerCase().includes(this.sought) ? { file, line: index + 1 } : [])),
      );
  }
}
