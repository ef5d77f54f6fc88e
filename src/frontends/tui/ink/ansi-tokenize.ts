/**
 * The build gives Ink this in the place of ansi-tokenize. A third of a frame's time goes on splitting its rows into
 * characters, though few rows differ from the last frame's. So the latest rows are remembered.
 */

import {
  type StyledChar,
  styledCharsFromTokens as styledChars,
  styledCharsToString as textOf,
  tokenize as tokensOf,
} from '@alcalzone/ansi-tokenize';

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

function haveSameStyles({ styles: a }: StyledChar, { styles: b }: StyledChar): boolean {
  return a.length === b.length && a.every(({ code }, index) => code === b[index].code);
}

/** The library works out the change of style at each character, so it is given a run of one style as one character. */
export function styledCharsToString(characters: readonly StyledChar[]): string {
  const runs: StyledChar[] = [];
  for (const character of characters) {
    const last = runs.at(-1);
    if (last && haveSameStyles(last, character)) last.value += character.value;
    else runs.push({ ...character });
  }
  return textOf(runs);
}
