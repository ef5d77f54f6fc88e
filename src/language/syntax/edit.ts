/**
 * Rewrites source text by span, so that an emitted program keeps its layout and comments.
 *
 * An edit inside a removed or replaced span is dropped. Directives inside such a span stay, because they act on what
 * follows. A line that removals leave empty goes, and so does a blank line that then follows another.
 */

import { type Bytes, lineAt, type SourceFile, type Span, textOf } from '../../base/source.ts';
import type { Inclusion } from './preprocessor.ts';
import { Scanner } from './scanner.ts';

export interface SourceLine {
  readonly file: SourceFile;
  readonly line: number;
}

export interface EditedText {
  readonly text: Bytes;
  /** For each line of `text`, the first at index 0, where its first word came from or was inserted. */
  readonly origins: readonly SourceLine[];
  /** Where all of `text` came from, in order. */
  readonly runs: readonly Run[];
}

/** The text from `offset` to the next run is a copy of `origin`, or else new text that stands in its place. */
export interface Run {
  readonly offset: number;
  readonly origin: Span;
  readonly isCopy: boolean;
}

/** New text; source to copy as it is, without its edits; or new text that stands for source elsewhere. */
export type Fragment = Bytes | Span | { readonly text: Bytes; readonly origin: Span };

interface Edit {
  readonly start: number;
  readonly end: number;
  readonly fragments: readonly Fragment[];
  /** At one offset: text after what ends there, then text before what starts there, then what replaces that. */
  readonly order: 0 | 1 | 2;
  readonly included?: SourceFile;
}

export class SourceEditor {
  private readonly edits = new Map<SourceFile, Edit[]>();

  /** The given includes are written out in place, with their own edits. */
  constructor(inclusions: readonly Inclusion[] = []) {
    for (const { span, file } of inclusions) this.add(span, { fragments: [], order: 2, included: file });
  }

  /** Of several texts at one place, the one inserted first comes first. */
  insertBefore(span: Span, ...fragments: Fragment[]): void {
    this.add({ ...span, end: span.start }, { fragments, order: 1 });
  }

  insertAfter(span: Span, ...fragments: Fragment[]): void {
    this.add({ ...span, start: span.end }, { fragments, order: 0 });
  }

  replace(span: Span, ...fragments: Fragment[]): void {
    const directives = directivesIn(span).join(' ');
    const gap = directives && fragments.some(Boolean) ? ' ' : '';
    this.add(span, { fragments: [...fragments, gap + directives], order: 2 });
  }

  remove(span: Span): void {
    this.replace(span, '');
  }

  /** Removes a statement of a list, a field or a case arm, with the `;` that follows it if one does. */
  removeWithSemicolon(span: Span): void {
    this.remove(span);
    this.removeSeparatorAfter(span, ';');
  }

  /** Removes some of the items of a list, and the separators that those left do not need. */
  removeItems<Item extends { span: Span }>(
    items: readonly Item[],
    isRemoved: (item: Item) => boolean,
    separator: ',' | ';' = ',',
  ): void {
    const lastKept = items.findLastIndex((item) => !isRemoved(item));
    items.forEach((item, index) => {
      if (isRemoved(item)) this.remove(item.span);
      if (index < items.length - 1 && (isRemoved(item) || index === lastKept)) {
        this.removeSeparatorAfter(item.span, separator);
      }
    });
  }

  render(file: SourceFile): EditedText {
    const output = new LineWriter();
    this.write(file, output);
    return output.finish();
  }

  private add({ file, start, end }: Span, edit: Omit<Edit, 'start' | 'end'>): void {
    const edits = this.edits.get(file) ?? [];
    edits.push({ start, end, ...edit });
    this.edits.set(file, edits);
  }

  /** A separator that lies past a directive is left, since it may belong to another branch of a conditional. */
  private removeSeparatorAfter({ file, end }: Span, separator: string): void {
    const scanner = new Scanner(file.text, 'nested', end);
    let kind = scanner.next();
    while (kind === 'comment' || (kind === 'directive' && separator === ',')) kind = scanner.next();
    if (kind !== 'symbol' || scanner.value !== separator) return;
    const spaces = /^ */.exec(file.text.slice(scanner.end, scanner.end + 80))?.[0].length ?? 0;
    this.remove({ file, start: scanner.start, end: scanner.end + spaces });
  }

  private write(file: SourceFile, output: LineWriter): void {
    const edits = (this.edits.get(file) ?? []).toSorted(
      (a, b) => a.start - b.start || a.order - b.order || b.end - a.end || Number(!!a.included) - Number(!!b.included),
    );
    let position = 0;
    for (const { start, end, fragments, included } of edits) {
      if (start < position) {
        position = Math.max(position, end);
        continue;
      }
      output.copy({ file, start: position, end: start });
      if (end > start) output.noteRemoval();
      for (const fragment of fragments) {
        if (typeof fragment === 'string') output.insert(fragment, { file, start, end });
        else if ('origin' in fragment) output.insert(fragment.text, fragment.origin);
        else output.copy(fragment);
      }
      if (included) this.writeIncluded(included, output);
      position = end;
    }
    output.copy({ file, start: position, end: file.text.length });
  }

  private writeIncluded(file: SourceFile, output: LineWriter): void {
    this.write(file, output);
    // Its last line may end in a `//` comment.
    output.noteRemoval();
    output.insert('\n', { file, start: file.text.length, end: file.text.length });
    output.noteRemoval();
  }
}

function directivesIn(span: Span): Bytes[] {
  const text = textOf(span);
  if (!text.includes('$')) return [];
  const scanner = new Scanner(text, 'nested');
  const directives: Bytes[] = [];
  for (let kind = scanner.next(); kind !== 'end'; kind = scanner.next()) {
    if (kind !== 'directive' || /^\$(i|include)\s+[^-+\s]/i.test(scanner.value)) continue;
    directives.push(text.slice(scanner.start, scanner.end));
  }
  return directives;
}

interface Line {
  text: Bytes;
  origin?: SourceLine;
  /** Their offsets count from the start of the line. */
  readonly runs: Run[];
  isBlank: boolean;
  lostText: boolean;
}

class LineWriter {
  private readonly lines: Line[] = [];
  private isAfterRemoval = false;
  private current: Line = { text: '', runs: [], isBlank: true, lostText: false };

  copy(span: Span): void {
    let { start } = span;
    // The blanks on both sides of what was removed need not add up.
    const followsBlank = this.isAfterRemoval && this.current.text.endsWith(' ');
    while (followsBlank && start < span.end && span.file.text[start] === ' ') start++;
    const rest = { file: span.file, start, end: span.end };
    this.append(textOf(rest), rest, true);
  }

  insert(text: Bytes, origin: Span): void {
    this.append(text, origin, false);
  }

  noteRemoval(): void {
    this.current.lostText = true;
    this.isAfterRemoval = true;
  }

  finish(): EditedText {
    const kept: Line[] = [];
    let afterRemoval = false;
    for (const line of this.current.isBlank ? this.lines : [...this.lines, this.current]) {
      const isSpare: boolean = line.isBlank && (line.lostText || (afterRemoval && (kept.at(-1)?.isBlank ?? true)));
      afterRemoval = isSpare;
      if (!isSpare) kept.push(line);
    }
    let text = '';
    const runs: Run[] = [];
    for (const line of kept) {
      const content = line.lostText ? withoutTrailingBlanks(line.text) : line.text;
      for (const { offset, origin, isCopy } of line.runs)
        if (offset < content.length) runs.push({ offset: text.length + offset, origin, isCopy });
      text += `${content}\n`;
    }
    return { text, origins: kept.map(({ origin }) => origin).filter((origin) => origin !== undefined), runs };
  }

  private append(text: Bytes, source: Span, isCopy: boolean): void {
    const { file } = source;
    const firstLine = lineAt(file, source.start);
    let { start } = source;
    if (text) this.isAfterRemoval = false;
    text.split('\n').forEach((piece, index) => {
      if (index > 0) {
        this.lines.push(this.current);
        this.current = { text: '', runs: [], isBlank: true, lostText: false };
      }
      if (this.current.isBlank) this.current.origin = { file, line: isCopy ? firstLine + index : firstLine };
      const origin = isCopy ? { file, start, end: start + piece.length } : source;
      if (piece) this.current.runs.push({ offset: this.current.text.length, origin, isCopy });
      start += piece.length + 1;
      this.current.text += piece;
      this.current.isBlank &&= !/[^ \t]/.test(piece);
    });
  }
}

/** `trimEnd` would also take the byte A0, which can be half of a character. */
function withoutTrailingBlanks(text: Bytes): Bytes {
  let end = text.length;
  while (text[end - 1] === ' ' || text[end - 1] === '\t') end--;
  return text.slice(0, end);
}
