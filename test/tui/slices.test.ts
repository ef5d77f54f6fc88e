import { expect, test } from 'vitest';
import { openScreen } from './driver.ts';
import { MARKS, SCORES } from './programs.ts';

/** The lines that carry each mark, such as `{ '█': [24] }`. */
function marked(screen) {
  const rows = [...screen.text().matchAll(/^.{3} ?(\d+) ([█▌▏×-]) /gm)];
  const marks = [...new Set(rows.map(([, , mark]) => mark))];
  return Object.fromEntries(
    marks.map((mark) => [mark, rows.filter((row) => row[2] === mark).map((row) => Number(row[1]))]),
  );
}

/** At the end of the run, with the dialog open on `least` in the last `writeln`. */
async function inTheDialog() {
  const screen = await openScreen(MARKS, { input: SCORES, height: 60 });
  await screen.press('c k l');
  return screen;
}

test('the dialog marks what affects a value, in three strengths', async () => {
  const screen = await inTheDialog();
  expect(screen.pane(/Slice at line 24/)).toMatch(/Value +‹ least ›/);
  await screen.press('Enter');
  expect(screen.text()).toContain('Lines that affect least at 24');
  const marks = marked(screen);
  expect(marks['█']).toEqual([24]);
  expect(marks['▌']).toContain(17);
  expect(marks['▏']).toContain(20);
  expect(Object.values(marks).flat()).not.toContain(7);
});

test('a long slice names its largest routines, and offers the outline', async () => {
  const routine = (n: number) => `procedure p${n}; begin\n${'inc(x);\n'.repeat(10 + n)}end;\n`;
  const screen = await openScreen(
    `var x: integer;\n${[1, 2, 3, 4].map(routine).join('')}begin p1; p2; p3; p4;\nwrite(x)\nend.`,
  );
  await screen.press('c k l Enter');
  expect(screen.text()).toContain(
    "U lists the slice's 5 routines. Its largest parts are in p4 (14), p3 (13), p2 (12).",
  );
});

test('a slice of this run leaves out a write that was overwritten', async () => {
  const screen = await openScreen(
    'var x, y: integer;\nbegin\nread(y);\nx := 1;\nif y > 0 then\nx := 2;\nwrite(x)\nend.',
    { input: '5' },
  );
  await screen.press('c k l Down Down Right Enter');
  expect(Object.values(marked(screen)).flat().sort()).toEqual([3, 5, 6, 7]);
});

test('settings that exclude each other give way', async () => {
  const screen = await inTheDialog();
  await screen.press('End Up Right Up Up Right');
  expect(screen.pane(/Slice at/)).toMatch(/executable[\s\S]*all the way/);
});

test('the slice can be walked, narrowed, folded and cleared', async () => {
  const screen = await inTheDialog();
  await screen.press('Enter [');
  expect(screen.text()).toMatch(/›22 /);
  await screen.press('z');
  expect(screen.text()).toMatch(/⋯ 8 lines/);
  expect(screen.text()).not.toContain('count := 0');
  await screen.command('slice-depth 1');
  expect(marked(screen)['▏']).toBeUndefined();
  await screen.press('+');
  expect(marked(screen)['▏']).toBeDefined();
  await screen.press('L');
  expect(marked(screen)).toEqual({});
  expect(screen.text()).toContain('count := 0');
});

test('alone, the slice shows what it skips and what it does not compute', async () => {
  const screen = await inTheDialog();
  await screen.press('Enter o c');
  expect(screen.text()).toContain('running only the slice');
  expect(marked(screen)['-']).toEqual([7, 8, 15, 16, 18, 23]);
  expect(screen.pane(/Variables/)).toMatch(/total +not computed\n +least +70/);
});

test('the specialise dialog fixes an input, shows what went, and goes back', async () => {
  const source =
    'var mode, n: integer;\nbegin\nreadln(mode);\nreadln(n);\nif mode = 1 then\nwriteln(n + 1)\nelse\nwriteln(n * 1111)\nend.';
  const screen = await openScreen(source);
  await screen.send('x2\r');
  expect(screen.pane(/Specialise/)).toMatch(/mode: \w+ += 2\n.*n: \w+ +free/);
  await screen.press('End Enter');
  expect(marked(screen)['×']).toEqual([3, 5, 6]);
  await screen.send('c3\r');
  expect(screen.text()).toMatch(/specialised[\s\S]*3333/);
  await screen.press('x End Enter');
  expect(marked(screen)).toEqual({});
});

test('in the specialise dialog, a letter starts a text or a character, and is still a key on a number', async () => {
  const source =
    'var n: integer; op: string; c: char;\nbegin\nreadln(n);\nreadln(op);\nreadln(c);\nwriteln(n, op, c)\nend.';
  const screen = await openScreen(source);
  await screen.send('xjquit\rk\r');
  expect(screen.pane(/Specialise/)).toMatch(/n: \w+ +free\n.*op: \S+ += quit\n.*c: char += k\n/);
});
