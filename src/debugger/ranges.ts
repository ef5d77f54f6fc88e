/** From spans of bytes to the lines and columns of decoded text. */

import { lineAt, lineOf, type SourceFile, type Span } from '../base/source.ts';
import { decodeText } from '../base/text/encoding.ts';
import type { SourceLine, SourceRange } from './views/position.ts';

function columnAt(file: SourceFile, line: number, offset: number): number {
  return decodeText(file.text.slice(file.lineStarts[line - 1], offset), file.encoding).length + 1;
}

export function sourceLineOf(span: Span): SourceLine {
  return { file: span.file.path, line: lineOf(span) };
}

export function rangeOf({ file, start, end }: Span): SourceRange {
  const [line, endLine] = [lineAt(file, start), lineAt(file, end)];
  return {
    file: file.path,
    line,
    column: columnAt(file, line, start),
    endLine,
    endColumn: columnAt(file, endLine, end),
  };
}
