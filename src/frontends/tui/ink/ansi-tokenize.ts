/**
 * The build gives Ink this in the place of ansi-tokenize. A third of a frame's time goes on splitting its rows into
 * characters, though few rows differ from the last frame's. So the latest rows are remembered.
 */

import { type StyledChar, styledCharsFromTokens as styledChars, tokenize as tokensOf } from '@alcalzone/ansi-tokenize';

export { styledCharsToString } from '@alcalzone/ansi-tokenize';

/** A few screens' worth. */
const MOST_ROWS = 300;

const latest = new Map<string, StyledChar[]>();

/** Ink calls only `styledCharsFromTokens(tokenize(row))`, so the row itself can stand for its tokens. */
export function tokenize(row: string): string {
  return row;
}

export function styledCharsFromTokens(row: string): StyledChar[] {
  const characters = latest.get(row) ?? styledChars(tokensOf(row));
  latest.delete(row);
  latest.set(row, characters);
  if (latest.size > MOST_ROWS) latest.delete(latest.keys().next().value as string);
  return characters;
}
