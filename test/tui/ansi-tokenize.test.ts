import * as library from '@alcalzone/ansi-tokenize';
import { expect, test } from 'vitest';
import * as quicker from '../../src/frontends/tui/ink/ansi-tokenize.ts';

test.each(['', 'plain', '\x1b[31mred \x1b[1mbold\x1b[22m 表\x1b[39m \x1b[38;5;4ma\x1b[38;5;5mb\x1b[44m \x1b[0m.'])(
  'a row comes out as the library writes it, also the second time: %j',
  (row) => {
    const expected = library.styledCharsToString(library.styledCharsFromTokens(library.tokenize(row)));
    const written = () => quicker.styledCharsToString(quicker.styledCharsFromTokens(quicker.tokenize(row)));
    expect([written(), written()]).toEqual([expected, expected]);
  },
);
