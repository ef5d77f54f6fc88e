import { expect, test } from 'vitest';
import { Emulator } from '../../src/frontends/tui/output/emulator.ts';
import { needsEmulator, plainGrid } from '../../src/frontends/tui/output/grid.ts';

/** The pieces are output and echoed input by turns. */
function transcript(...texts) {
  const offsets = { output: 0, input: 0 };
  const pieces = texts.map((text, index) => {
    const kind = index % 2 === 0 ? 'output' : 'input';
    const bytes = Buffer.from(text).toString('latin1');
    offsets[kind] += bytes.length;
    return { kind, bytes, offset: offsets[kind] - bytes.length };
  });
  return { pieces, cut: false, encoding: 'utf-8' };
}

const rowsOf = (grid) =>
  Array.from({ length: grid.height }, (_, row) =>
    grid
      .row(row)
      .map(({ text }) => text)
      .join(''),
  );
const offsets = (grid, ...cells) => Promise.all(cells.map(([row, column]) => grid.offsetAt(row, column)));

test('only control characters call for the emulator', () => {
  expect(['a\tb\r\n語\n', 'a\x1b[2J', 'a\rb', 'a\b'].map((text) => needsEmulator(transcript(text)))).toEqual([
    false,
    true,
    true,
    true,
  ]);
});

test('plain output wraps, fills tabs, and knows the byte of each cell', async () => {
  const grid = plainGrid(transcript('n? ', '12\n', 'a\tb\r\n\n123456789語本x\n'), 10);
  expect(rowsOf(grid)).toEqual(['n? 12', 'a       b', '', '123456789', '語本x']);
  expect(await offsets(grid, [0, 1], [0, 3], [1, 4], [1, 8], [2, 0], [4, 1], [4, 2], [4, 4])).toEqual([
    1,
    undefined,
    4,
    5,
    8,
    18,
    21,
    24,
  ]);
});

test('the emulator shows the screen that the sequences make, forwards and back', async () => {
  const emulator = new Emulator();
  const first = 'gone\x1b[2J\x1b[2;3H\x1b[31mhello';
  expect(rowsOf(await emulator.play(transcript(first)))).toEqual(['', '  hello']);
  const grid = await emulator.play(transcript(`${first}\x1b]2;title\x07\x1b[2;3HJ`));
  expect(rowsOf(grid)).toEqual(['', '  Jello']);
  expect(grid.row(1).at(1).colours.color).toBe('ansi256(1)');
  expect(await offsets(grid, [1, 2], [1, 3], [1, 0])).toEqual([first.length + 16, first.length - 4, undefined]);
  expect(rowsOf(await emulator.play(transcript('gone')))).toEqual(['gone']);
});
