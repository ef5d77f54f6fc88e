/** Between spans of bytes, and the lines and columns of decoded text that front ends use. */

import { lineAt, lineOf, type SourceFile, type Span } from '../base/source.ts';
import { decodeText } from '../base/text/encoding.ts';
import type { FlowProgram } from '../language/flow/graph.ts';
import { parseLine } from '../language/flow/location.ts';
import type { LineReference, SourceLine, SourceRange } from './views/position.ts';

function columnAt(file: SourceFile, line: number, offset: number): number {
  return decodeText(file.text.slice(file.lineStarts[line - 1], offset), file.encoding).length + 1;
}

/** Throws a UsageError if the program has no such line. */
export function findLine(program: FlowProgram, line: LineReference): ReturnType<typeof parseLine> {
  return parseLine(program, typeof line === 'object' ? `${line.file}:${line.line}` : String(line));
}

/** A file that is included twice, or a generic that is used twice, gives one text several spans. */
export function isSameText(a: Span, b: Span): boolean {
  return a.start === b.start && a.file.path === b.file.path;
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
