/** A source file as highlighted lines. */

import { highlightLine, type TokenClass } from '../../../api/highlight.ts';
import type { SourceView } from '../../../api/views.ts';
import type { SourceFile } from '../../../base/source.ts';
import { displayText } from '../../../base/text/display.ts';
import { encodeText, typedText } from '../../../base/text/encoding.ts';
import { type Line, span, textWidth } from './line.ts';
import type { Role } from './theme.ts';

const ROLES: Record<TokenClass, Role> = {
  keyword: 'keyword',
  identifier: 'plain',
  string: 'string',
  number: 'number',
  comment: 'comment',
  directive: 'number',
  plain: 'plain',
};

class Listing {
  private readonly file: SourceFile;
  private readonly indentsWithTabs: boolean;
  private readonly highlighted = new Map<number, Line>();

  constructor(private readonly lines: readonly string[]) {
    this.indentsWithTabs = !lines.some((line) => /^\t* {2}/.test(line));
    this.file = typedText(lines.map((line) => this.narrowed(line).trimEnd()).join('\n')).file;
  }

  line(number: number): Line {
    const line =
      this.highlighted.get(number) ?? highlightLine(this.file, number).map(({ text, kind }) => span(text, ROLES[kind]));
    this.highlighted.set(number, line);
    return line;
  }

  /** The cell at which a column of the debugger's, counted from 1, is drawn. */
  cellOf(line: number, column: number): number {
    const before = this.narrowed((this.lines[line - 1] ?? '').slice(0, column - 1));
    return textWidth(span(displayText(encodeText(before, this.file.encoding), this.file.encoding)).text);
  }

  /** A file that indents with tabs alone lines up at any width of tab, and a narrow one leaves room for the code. */
  private narrowed(line: string): string {
    return this.indentsWithTabs ? line.replace(/^\t+/, (tabs) => '    '.repeat(tabs.length)) : line;
  }
}

const listings = new WeakMap<SourceView, Listing>();

export function listingOf(source: SourceView): Listing {
  const listing = listings.get(source) ?? new Listing(source.lines);
  listings.set(source, listing);
  return listing;
}
