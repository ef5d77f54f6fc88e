import { stripVTControlCharacters } from 'node:util';
import chalk from 'chalk';
import fc from 'fast-check';
import { render } from 'ink-testing-library';
import { createElement } from 'react';
import stringWidth from 'string-width';
import { expect, test } from 'vitest';
import { Row } from '../../src/frontends/tui/ink/row.tsx';
import { Spans, Styled, ThemeContext } from '../../src/frontends/tui/ink/styled.tsx';
import { arrange, LEAST_SIZE, PANE_NAMES } from '../../src/frontends/tui/layout.ts';
import { abbreviated, grouped, sparkline } from '../../src/frontends/tui/text/figures.ts';
import { cut, pad, span, textWidth, wrap } from '../../src/frontends/tui/text/line.ts';
import { themeFor } from '../../src/frontends/tui/text/theme.ts';

chalk.level = 3;

const plain = (line) => line.map(({ text }) => text).join('');
const awkward = fc.string({ unit: fc.constantFrom(...'ab 語é…😀\t\x1b\x07\x9b\u200b\u202e'), maxLength: 30 });
const settings = { seed: 1, numRuns: 500 };

test('a padded line is exactly as wide as asked, and holds no control character', () => {
  fc.assert(
    fc.property(fc.array(awkward, { maxLength: 3 }), fc.nat(40), (texts, width) => {
      const shown = plain(
        pad(
          texts.map((text) => span(text)),
          width,
        ),
      );
      expect(stringWidth(shown)).toBe(width);
      expect(shown).not.toMatch(/[\p{Cc}\p{Cf}]/u);
    }),
    settings,
  );
});

test('wrapping keeps within the width, and loses nothing but spaces', () => {
  fc.assert(
    fc.property(awkward, fc.integer({ min: 2, max: 12 }), (text, width) => {
      const lines = wrap(text, width).map(plain);
      for (const line of lines) expect(stringWidth(line)).toBeLessThanOrEqual(width);
      expect(lines.join('').replaceAll(' ', '')).toBe(span(text.replace(/[\t ]/g, '')).text);
    }),
    settings,
  );
});

test('the quick measure agrees with string-width', () => {
  const characters = Array.from({ length: 0x2800 }, (_, code) => span(`a${String.fromCharCode(code)}`).text);
  expect(characters.filter((text) => textWidth(text) !== stringWidth(text))).toEqual([]);
});

test('half of a wide character becomes a space', () => {
  expect(plain(cut([span('a日本'), span('語b')], 2, 6))).toBe(' 本 ');
});

function painted(element, environment) {
  const { lastFrame, unmount } = render(createElement(ThemeContext, { value: themeFor(environment) }, element));
  const frame = lastFrame();
  unmount();
  return frame;
}

const rowOf = (line, props = {}) => createElement(Row, props, createElement(Spans, { line }));

test('NO_COLOR leaves weight and inverse, and tints wait for the background', () => {
  const row = rowOf([span('if', 'keyword', 'current'), span('x', 'plain', 'selected')]);
  expect(painted(row, { NO_COLOR: '1', COLORFGBG: '15;0' })).toBe('\x1b[1mif\x1b[22m\x1b[7mx\x1b[27m');
  expect(painted(row, {})).not.toContain('48;5');
  expect(painted(row, { COLORFGBG: '15;0' })).toContain('48;5;23m');
  expect(painted(row, { COLORFGBG: '0;15' })).toContain('48;5;230');
});

test('a row keeps its aside at its right end, whatever text it has to cut', () => {
  fc.assert(
    fc.property(awkward, awkward, fc.integer({ min: 4, max: 40 }), (raw, styled, width) => {
      const content = [raw, createElement(Styled, { as: 'error' }, styled)];
      const shown = stripVTControlCharacters(
        painted(createElement(Row, { width, aside: [span('|')] }, ...content), {}),
      );
      expect([stringWidth(shown), shown.at(-1)]).toEqual([width, '|']);
      expect(shown).not.toMatch(/[\p{Cc}\p{Cf}]/u);
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('figures', () => {
  expect([12, 1234567].map(grouped)).toEqual(['12', '1,234,567']);
  expect([9999, 12_345, 999_999, 1_250_000, 3e9].map(abbreviated)).toEqual(['9999', '12k', '999k', '1.2M', '3.0G']);
  expect(sparkline([0, undefined, 7, 3, Number.NaN])).toBe('▁ █▄ ');
});

test('the panes tile their room, and each that is shown has a row under its title', () => {
  const screens = fc.record({
    width: fc.integer({ min: LEAST_SIZE.width, max: 200 }),
    height: fc.integer({ min: 5, max: 70 }),
    watches: fc.nat(50),
    stack: fc.nat(1000),
    picture: fc.option(fc.nat(99), { nil: undefined }),
    console: fc.record({ width: fc.nat(80), height: fc.nat(26) }),
    focus: fc.constantFrom(...PANE_NAMES),
    typing: fc.boolean(),
    zoomed: fc.boolean(),
  });
  fc.assert(
    fc.property(screens, ({ width, height, ...needs }) => {
      const sizes = Object.values(arrange({ width, height }, needs).sizes);
      expect(sizes.reduce((area, size) => area + size.width * size.height, 0)).toBe(width * height);
      for (const size of sizes) expect(size.height === 0 || size.height >= 2).toBe(true);
    }),
    settings,
  );
});
