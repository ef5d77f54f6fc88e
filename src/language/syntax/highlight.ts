/** Classifies source text for highlighting. It needs only the scanner, so it works on text that does not compile. */

import { type Bytes, type SourceFile, type Span, textOf } from '../../base/source.ts';
import { displayText, lineSpan, widthOf } from '../../base/text/display.ts';
import { type CommentStyle, type LexemeKind, Scanner } from './scanner.ts';
import { isKeyword } from './words.ts';

export type TokenClass = 'keyword' | 'identifier' | 'string' | 'number' | 'comment' | 'directive' | 'plain';

interface Classified {
  readonly kind: TokenClass;
  readonly start: number;
  readonly end: number;
}

/** A stretch of one line. `text` is safe for a terminal, and the pieces of a line join to its `displayLine`. */
export interface Piece {
  readonly kind: TokenClass;
  readonly span: Span;
  readonly text: string;
}

const CONTEXTUAL_KEYWORDS = new RegExp(
  '^(shl|shr|xor|is|as|forward|overload|inline|absolute|virtual|override|abstract|reintroduce|' +
    'private|protected|public|published|generic|specialize)$',
);

const classifiedFiles = new WeakMap<SourceFile, readonly Classified[]>();

function classOf(kind: LexemeKind, scanner: Scanner): TokenClass {
  const { value } = scanner;
  switch (kind) {
    case 'word':
      return isKeyword(value) || CONTEXTUAL_KEYWORDS.test(value) ? 'keyword' : 'identifier';
    case 'integer':
    case 'real':
      return 'number';
    case 'string':
    case 'comment':
    case 'directive':
      return kind;
    case 'invalid':
      if (scanner.text[scanner.start] === "'") return 'string';
      return /[{(]/.test(scanner.text[scanner.start]) ? 'comment' : 'plain';
    default:
      return 'plain';
  }
}

function classify(text: Bytes, comments: CommentStyle): Classified[] {
  const scanner = new Scanner(text, comments);
  const tokens: Classified[] = [];
  for (let lexeme = scanner.next(); lexeme !== 'end'; lexeme = scanner.next()) {
    const kind = classOf(lexeme, scanner);
    if (lexeme === 'invalid' && kind === 'comment' && comments === 'nested') return classify(text, 'flat');
    if (kind === 'directive' && /^\$mode\s+(tp|delphi)/i.test(scanner.value)) scanner.comments = 'flat';
    if (kind !== 'plain') tokens.push({ kind, start: scanner.start, end: scanner.end });
  }
  return tokens;
}

function firstEndingAfter(tokens: readonly Classified[], offset: number): number {
  let low = 0;
  let high = tokens.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (tokens[middle].end > offset) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The pieces of a line, counted from 1. The file is scanned once, on the first call. */
export function highlightLine(file: SourceFile, line: number): Piece[] {
  const tokens = classifiedFiles.get(file) ?? classify(file.text, 'nested');
  classifiedFiles.set(file, tokens);
  const { start: lineStart, end: lineEnd } = lineSpan(file, line);
  const pieces: Piece[] = [];
  let start = lineStart;
  let column = 0;
  const extendTo = (end: number, kind: TokenClass): void => {
    if (end <= start) return;
    const span = { file, start, end };
    const text = displayText(textOf(span), file.encoding, column);
    pieces.push({ kind, span, text });
    column += widthOf(text);
    start = end;
  };
  for (let index = firstEndingAfter(tokens, start); index < tokens.length && tokens[index].start < lineEnd; index++) {
    extendTo(tokens[index].start, 'plain');
    extendTo(Math.min(tokens[index].end, lineEnd), tokens[index].kind);
  }
  extendTo(lineEnd, 'plain');
  return pieces;
}
