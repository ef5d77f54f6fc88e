/** Source text and messages as a terminal shows them. */
import { createRequire } from 'node:module';
import type { Diagnostic } from '../errors.ts';
import { type Bytes, lineAt, lineOf, type SourceFile, type Span, textOf } from '../source.ts';
import { decodeText } from './encoding.ts';

const TAB_WIDTH = 8;
const MAX_EXCERPT_WIDTH = 110;

/** Control characters, line separators, and the marks that reorder text. */
const UNSAFE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** Text with a visible stand-in for each character that a terminal would obey: `␛` for Escape, `␊` for a line feed. */
export function terminalSafe(text: string): string {
  return text.replace(UNSAFE, (character) => {
    const code = character.charCodeAt(0);
    return code < 0x20 ? String.fromCharCode(0x2400 + code) : code === 0x7f ? '␡' : '\ufffd';
  });
}

/** The columns that safe text takes. string-width is slow to load, and ASCII does not need it. */
export function widthOf(text: string): number {
  if (/^[ -~…]*$/.test(text)) return text.length;
  const { default: stringWidth }: typeof import('string-width') = createRequire(import.meta.url)('string-width');
  return stringWidth(text);
}

/** Bytes from one line as safe text, with tabs turned to spaces. `column` is the width of what stands before them. */
export function displayText(bytes: Bytes, encoding: string, column = 0): string {
  const [first, ...rest] = decodeText(bytes, encoding).split('\t').map(terminalSafe);
  let text = first;
  let width = rest.length === 0 ? 0 : column + widthOf(first);
  for (const piece of rest) {
    const gap = TAB_WIDTH - (width % TAB_WIDTH);
    text += ' '.repeat(gap) + piece;
    width += gap + widthOf(piece);
  }
  return text;
}

/** The number of lines. A final line feed does not start another. */
export function lineCount(file: SourceFile): number {
  return file.lineStarts.length - (file.text.endsWith('\n') ? 1 : 0);
}

/** A line, counted from 1, without its line feed. */
export function lineSpan(file: SourceFile, line: number): Span {
  return { file, start: file.lineStarts[line - 1], end: (file.lineStarts[line] ?? file.text.length + 1) - 1 };
}

export function displayLine(file: SourceFile, line: number): string {
  return displayText(textOf(lineSpan(file, line)), file.encoding);
}

/** A span's text on one line and safe to show, for quoting in a message or a label. */
export function displaySpan(span: Span): string {
  return terminalSafe(decodeText(textOf(span), span.file.encoding).replace(/\s*[\n\t]\s*/g, ' '));
}

function textBefore(span: Span): Bytes {
  return span.file.text.slice(span.file.lineStarts[lineAt(span.file, span.start) - 1], span.start);
}

/** The column at which a span starts, in characters, counted from 1. */
export function columnOf(span: Span): number {
  return [...decodeText(textBefore(span), span.file.encoding)].length + 1;
}

/** `FILE:LINE:COLUMN` */
export function formatPlace(span: Span): string {
  return `${terminalSafe(span.file.path)}:${lineOf(span)}:${columnOf(span)}`;
}

/** As many of the characters as fit in a width, and `…` if some do not. */
function fitting(characters: readonly string[], width: number): string[] {
  const kept: string[] = [];
  let used = 0;
  for (const character of characters) {
    used += widthOf(character);
    if (used > width) return [...kept, '…'];
    kept.push(character);
  }
  return kept;
}

/** Two lines: that on which a span starts, cut around it if it is long, and a caret. */
export function formatExcerpt(span: Span): string {
  const { file } = span;
  const reach = MAX_EXCERPT_WIDTH * 8;
  const head = displayText(textBefore(span).slice(-reach), file.encoding);
  const rest = file.text.slice(span.start, Math.min(lineSpan(file, lineAt(file, span.start)).end, span.start + reach));
  const tail = displayText(rest, file.encoding, widthOf(head)).trimEnd();
  const room = Math.max(MAX_EXCERPT_WIDTH / 2, MAX_EXCERPT_WIDTH - widthOf(tail));
  const before = fitting([...head].reverse(), room)
    .reverse()
    .join('');
  const after = fitting([...tail], MAX_EXCERPT_WIDTH - widthOf(before)).join('');
  return `  ${before}${after}\n  ${' '.repeat(widthOf(before))}^`;
}

/** `FILE:LINE:COLUMN: message`, the line and a caret, with no final line feed. It suits faults and notices too. */
export function formatDiagnostic({ span, message }: Diagnostic): string {
  return `${formatPlace(span)}: ${terminalSafe(message)}\n${formatExcerpt(span)}`;
}

/** The decoded text of a construct, on one line, with some of its parts replaced. */
export function spliced(
  { span }: { readonly span: Span },
  parts: readonly Span[] = [],
  replace = (text: string): string => text,
): string {
  const decode = (start: number, end: number): string =>
    decodeText(textOf({ ...span, start, end }), span.file.encoding);
  let [text, at] = ['', span.start];
  for (const { start, end } of parts.toSorted((a, b) => a.start - b.start)) {
    if (start < at || end > span.end) continue;
    text += decode(at, start) + replace(decode(start, end));
    at = end;
  }
  return (text + decode(at, span.end)).replace(/\s+/g, ' ');
}
