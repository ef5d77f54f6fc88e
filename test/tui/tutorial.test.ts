import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openScreen } from './driver.ts';

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');

test("the tutorial's keys show what it quotes, and its edit makes the output right", async () => {
  const [, ...quoted] = [...read('docs/tutorial.md').matchAll(/```\n([^`]*)```/g)].map(([, text]) => text.trimEnd());
  const source = read('examples/grades.pas');
  const screen = await openScreen(source, {
    input: read('examples/grades.in'),
    expect: read('examples/grades.out'),
    editor: () => source.replace('students[1]', 'students[leader]'),
    width: 80,
    height: 24,
  });
  expect(screen.text()).toContain(quoted[0]);
  await screen.press('y');
  expect(screen.text()).toContain(quoted[1]);
  await screen.press('2 1 1');
  expect(screen.text()).toMatch(/▶32 .* leader=2 k=3/);
  await screen.press('0');
  expect(screen.text()).toContain(quoted[2]);
  await screen.press('e E');
  expect(screen.text()).toContain('The output is right');
});
