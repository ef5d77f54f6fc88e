import fc from 'fast-check';
import stringWidth from 'string-width';
import { expect, test } from 'vitest';
import { KEYS } from '../../src/frontends/commands/keys.ts';
import { openScreen, SEQUENCES } from './driver.ts';
import { DRAWING, MARKS, SCORES, SHAPES } from './programs.ts';

const ACTIONS = Number(process.env.RANDOM_KEYS ?? 150);
const SEED = Number(process.env.RANDOM_SEED ?? 1);

const keys = KEYS.flatMap((binding) => binding.keys).filter((key) => key !== 'q' && /^(Ctrl-)?.$/.test(key));
const navigation = Object.keys(SEQUENCES);
const upTo = (max) => fc.integer({ min: 1, max });

const action = fc.oneof(
  { weight: 8, arbitrary: fc.constantFrom(...keys).map((key) => (screen) => screen.press(key)) },
  { weight: 8, arbitrary: fc.constantFrom(...navigation).map((key) => (screen) => screen.press(key)) },
  fc.constantFrom('1 2 3', 'total', 'i + 語', '9', '').map((text) => (screen) => screen.enter(text)),
  fc.constantFrom('4\n5', '\x1b[2J', '😀\t').map((text) => (screen) => screen.paste(text)),
  fc.tuple(upTo(140), upTo(50)).map(
    ([width, height]) =>
      (screen) =>
        screen.resize(width, height),
  ),
  fc.constantFrom([80, 24], [120, 40], [60, 16]).map((size) => (screen) => screen.resize(...size)),
  fc
    .tuple(fc.constantFrom(0, 0, 64, 65), upTo(100), upTo(30))
    .map((mouse) => (screen) => screen.send(`\x1b[<${mouse.join(';')}M`)),
);

test.each([
  ['typed input', MARKS, {}],
  ['an expected output', MARKS, { input: SCORES, expect: 'Scores? total 130\nleast 20\n' }],
  ['structures', SHAPES, {}],
  ['crt', DRAWING, {}],
])('random keys, clicks and resizes never break the screen: %s', async (name, source, options) => {
  let edits = 0;
  const editor = () => (++edits % 3 === 1 ? 'begin x end.' : `${'\n'.repeat(edits)}${source}`);
  const screen = await openScreen(source, { ...options, editor });
  for (const act of fc.sample(action, { seed: SEED + name.length, numRuns: ACTIONS, unbiased: true })) {
    await act(screen);
    const rows = screen.text().split('\n');
    expect(screen.text()).not.toMatch(/bug in pdbg|undefined|NaN/);
    expect(rows.length).toBe(screen.size.height);
    expect(rows.filter((row) => stringWidth(row) > screen.size.width)).toEqual([]);
  }
});
