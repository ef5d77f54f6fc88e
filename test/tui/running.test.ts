import { expect, test } from 'vitest';
import { openScreen } from './driver.ts';
import { DRAWING, ENDLESS, MARKS, SCORES } from './programs.ts';

const OUTPUT = /Input and output/;

test('steps both ways, with the values beside the line and changes marked', async () => {
  const screen = await openScreen(MARKS, { input: SCORES });
  expect(screen.text()).toMatch(/▶15 +total := 0;/);
  expect(screen.pane(/Variables/)).toMatch(/total +0 +unassigned/);
  await screen.press('n F8');
  await screen.press('s');
  expect(screen.pane(/Variables/)).toMatch(/least +50 .*changed/);
  await screen.command('until 8');
  await screen.press('S');
  expect(screen.text()).toMatch(/▶ 7 +total := total \+ value; +total=0 value=40/);
});

test('keys in one read act in order: a breakpoint, a run, a prompt, and a run backwards', async () => {
  const screen = await openScreen(MARKS, { input: SCORES });
  await screen.send('kkkkkkkkbccwvalue * 1000\r');
  expect(screen.text()).toMatch(/● ▶ 7 +total := total \+ value;/);
  expect(screen.pane(/Watches/)).toContain('70000');
  await screen.press('C');
  expect(screen.pane(/Watches/)).toContain('40000');
  await screen.press('u');
  expect(screen.pane(/Watches/)).toContain('70000');
});

test('the program asks in its own pane, where q is a letter, and shows how far it has read', async () => {
  const screen = await openScreen(MARKS);
  await screen.press('c');
  expect(screen.pane(OUTPUT)).toMatch(/Scores\?[\s\S]*Type the input/);
  await screen.press('q Backspace 4 0 Esc');
  await screen.command('break 20');
  await screen.press('Enter');
  await screen.enter(' 70 20');
  expect(screen.pane(OUTPUT)).toMatch(/input 40▸ 70 20⏎/);
});

test('pasted lines go to the program, and a paste is never taken for keys', async () => {
  const screen = await openScreen(MARKS);
  await screen.paste('ccq');
  expect(screen.text()).toContain('at the start');
  await screen.press('c');
  await screen.paste('1\r2\r3\r');
  expect(screen.pane(OUTPUT)).toContain('total 6');
});

test('Ctrl-D ends the input', async () => {
  const screen = await openScreen(
    'var n: integer; begin n := 0; while not eof do begin readln; inc(n) end; write(n * 111) end.',
  );
  await screen.send('ca\rb\r\x04');
  expect(screen.pane(OUTPUT)).toContain('222');
});

test('Enter on a character of the output goes to the step that printed it', async () => {
  const screen = await openScreen(MARKS, { input: SCORES });
  await screen.press(`c Shift-Tab Up ${'Right '.repeat('Scores? '.length)}Enter`);
  expect(screen.text()).toMatch(/▶23 /);
  await screen.press('u Shift-Tab Home Left Enter');
  expect(screen.text()).toMatch(/▶18 /);
});

test('a crt program draws in its pane, and takes an arrow as readkey would', async () => {
  const screen = await openScreen(DRAWING);
  await screen.press('c');
  expect(screen.pane(OUTPUT)).toMatch(/^\n {10}press a key/);
  await screen.press('Up');
  expect(screen.pane(OUTPUT)).toMatch(/^\n {10}code 72$/);
});

test('no control sequence from source, output or a value reaches the terminal', async () => {
  const screen = await openScreen(
    "{ \x1b]2;a\x07 }\nvar s: string;\nbegin s := 'x\x1b[2J'; write(s, #27']2;b'#7'shown') end.",
  );
  await screen.press('c');
  expect(screen.pane(OUTPUT)).toContain('shown');
  expect(screen.painted().replace(/\p{Cc}\[[\d;]*m|\n/gu, '')).not.toMatch(/\p{Cc}/u);
});

test('Ctrl-C pauses an endless run, and the keys typed meanwhile then act', async () => {
  const screen = await openScreen(ENDLESS);
  await screen.send("c:print 111 * 111 + ord('q') * 0\r\x03");
  expect(screen.text()).toMatch(/paused[\s\S]*12321/);
});

test('q quits in the middle of a run', async () => {
  const screen = await openScreen(ENDLESS);
  await screen.press('c q');
  await expect(screen.ended).resolves.toBeUndefined();
});

test('a run-time error stops with its cause', async () => {
  const screen = await openScreen(
    '{$R+}\nvar a: array[1..2] of byte; i: integer;\nbegin\n  for i := 1 to 3 do\n    a[i] := 0\nend.',
  );
  await screen.press('c');
  expect(screen.text()).toMatch(/run-time error[\s\S]*▶5[\s\S]*index 3 is outside/);
});

test('written files can be read without reaching the disk', async () => {
  const screen = await openScreen(
    "var f: text; begin assign(f, 'out.txt'); rewrite(f); writeln(f, 6 * 7); close(f) end.",
  );
  await screen.press('c O');
  expect(screen.pane(/Files/)).toMatch(/out\.txt +written, 3 bytes/);
  await screen.press('Enter');
  expect(screen.pane(/out\.txt/)).toContain('42');
});
