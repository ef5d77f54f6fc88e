/** The tokens that the preprocessor hands to the parser. */

import type { Span } from '../../base/source.ts';
import { Scanner } from './scanner.ts';

export interface Token {
  /** An `invalid` token, like `end`, is always the last. */
  readonly kind: 'word' | 'integer' | 'real' | 'string' | 'symbol' | 'invalid' | 'end';
  /** A word or symbol as the grammar spells it; empty for other kinds, so that `'begin'` is never taken for `begin`. */
  readonly key: string;
  /** The spelling; for a string, its value; for an invalid token, what is wrong. */
  readonly text: string;
  readonly span: Span;
  /** The `{$I}` directives that led to its file, outermost first. Tokens of one inclusion share the array. */
  readonly includedAt: readonly Span[];
}

/** The span of the tokens `[start, end)`, in the innermost file that holds them all. An empty one follows a token. */
export function spanOfTokens(tokens: readonly Token[], start: number, end: number): Span {
  if (start === end) {
    const { file, end: offset } = tokens[Math.max(start - 1, 0)].span;
    return { file, start: offset, end: offset };
  }
  const first = tokens[start];
  const last = tokens[end - 1];
  if (first.includedAt === last.includedAt)
    return { file: first.span.file, start: first.span.start, end: last.span.end };
  let level = 0;
  while (level < first.includedAt.length && first.includedAt[level] === last.includedAt[level]) level++;
  const from = first.includedAt[level] ?? first.span;
  const to = last.includedAt[level] ?? last.span;
  return { file: from.file, start: from.start, end: to.end };
}

/** The token for the lexeme that a scanner has just read. */
export function tokenOf(scanner: Scanner, kind: Token['kind'], span: Span, includedAt: readonly Span[]): Token {
  if (kind === 'string' || kind === 'invalid') return { kind, key: '', text: scanner.value, span, includedAt };
  const text = kind === 'word' ? scanner.spelling : scanner.text.slice(scanner.start, scanner.end);
  return { kind, key: kind === 'word' || kind === 'symbol' ? scanner.value : '', text, span, includedAt };
}

/** The tokens of a piece of text in which directives mean nothing. */
export function tokensOf({ file, start, end }: Span): Token[] {
  const scanner = new Scanner(file.text.slice(0, end), 'flat', start);
  const tokens: Token[] = [];
  const includedAt: Span[] = [];
  for (;;) {
    const kind = scanner.next();
    if (kind === 'comment' || kind === 'directive') continue;
    tokens.push(tokenOf(scanner, kind, { file, start: scanner.start, end: scanner.end }, includedAt));
    if (kind === 'end' || kind === 'invalid') return tokens;
  }
}
