import { expect, test } from 'vitest';
import { openScreen } from './driver.ts';
import { MARKS, SCORES, SHAPES } from './programs.ts';

const VARIABLES = /Variables/;

async function atTheEndOfShapes(keys = '') {
  const screen = await openScreen(SHAPES, { width: 120, height: 40 });
  await screen.press(`c Tab ${keys}`.trim());
  return screen;
}

test('a matrix is a grid whose cells can be chosen', async () => {
  const screen = await atTheEndOfShapes('End Up Enter');
  expect(screen.pane(VARIABLES)).toMatch(/1 +101 102 103.*\n +2 +201 202 203/);
  await screen.press(`Down Down Down ${'Right '.repeat(39)}W`);
  expect(screen.pane(VARIABLES)).toMatch(/239 240$/m);
  expect(screen.pane(/Watches/)).toMatch(/grid\[2.*40\] +240/);
});

test('single values come first, a huge array opens at the part in use, and / goes to an element', async () => {
  const screen = await atTheEndOfShapes('End Enter');
  expect(screen.pane(VARIABLES)).toMatch(/third[\s\S]*grid[\s\S]*654,320 before\n.*\[654321\] +777/);
  await screen.press('/');
  await screen.enter('12');
  expect(screen.pane(VARIABLES)).toMatch(/›.*\[12\] +0/);
});

test('a linked structure opens link by link, and a cycle is named', async () => {
  const screen = await atTheEndOfShapes();
  await screen.press('Right Down Down Right');
  expect(screen.pane(VARIABLES)).toMatch(/key +11[\s\S]*key +22\n +next +↺ ring/);
});

test('reals can be seen with all their digits', async () => {
  const screen = await atTheEndOfShapes();
  await screen.press('%');
  expect(screen.pane(VARIABLES)).toContain('3.33333333333333314');
});

test('a variable can be set, and can stop the run when it changes', async () => {
  const screen = await openScreen(MARKS, { input: SCORES });
  await screen.press('n Tab Down =');
  await screen.enter('1000');
  await screen.press('b c');
  expect(screen.pane(VARIABLES)).toMatch(/total +1040/);
});

test('choosing a frame shows its line and its variables', async () => {
  const screen = await openScreen(MARKS, { input: SCORES });
  await screen.command('until 8');
  expect(screen.pane(/Stack/)).toMatch(/tally\(40\).*8\n.*marks.*22/);
  await screen.press('Tab Tab Tab Down');
  expect(screen.text()).toMatch(/▷22 +tally\(score\[i\]\);.* i=1/);
  expect(screen.pane(VARIABLES)).not.toContain('value');
});

test('the history table marks changes, draws a trend, and goes to a row', async () => {
  const screen = await openScreen(MARKS, { input: SCORES });
  await screen.send('wtotal\rwcount\rch');
  const table = screen.pane(/History/);
  expect(table).toMatch(/step +line +total +count\n +▁+.*█/);
  expect(table).toMatch(/15 +\*0 +unassigned/);
  expect(table).toMatch(/7 +\*110 +1\n/);
  await screen.press('Up Up Up Enter');
  expect(screen.text()).toMatch(/▶ 7 .*total=40 value=70/);
});

test('the history table pages through a long run', async () => {
  const screen = await openScreen('var i, n: longint;\nbegin\nfor i := 1 to 5000 do\nn := 3 * i\nend.');
  await screen.send('wn\rch');
  await screen.press('Up '.repeat(700).trim());
  expect(screen.pane(/History/)).toMatch(/›.*\*12900\n/);
  await screen.press('Down '.repeat(699).trim());
  expect(screen.pane(/History/)).toMatch(/›.*\*14997/);
  await screen.press('Home');
  expect(screen.pane(/History/)).toMatch(/›.*\*3\n/);
});

test('lines show how often they ran', async () => {
  const screen = await openScreen(MARKS, { input: SCORES });
  await screen.press('c #');
  expect(screen.text()).toMatch(/22 +3× +tally/);
});
