import stringWidth from 'string-width';
import { expect, test } from 'vitest';
import { KEYS } from '../../src/frontends/commands/keys.ts';
import { COMMANDS } from '../../src/frontends/commands/table.ts';
import { findEntries } from '../../src/frontends/tui/dialogs/help-entries.ts';
import { openScreen } from './driver.ts';
import { MARKS, SCORES } from './programs.ts';

const promptRow = (screen) => screen.text().split('\n')[screen.caret().row].trim();

test('a prompt edits in the middle, recalls and completes', async () => {
  const screen = await openScreen(MARKS);
  await screen.send(':print 1語😀3');
  await screen.press('Left Backspace Backspace 2 Right 4 Home Delete p');
  expect(promptRow(screen)).toBe(':print 1234');
  expect(screen.caret().column).toBe(3);
  await screen.press('Enter : Up Ctrl-W l e a Tab');
  expect(promptRow(screen)).toBe(':print least');
  await screen.press('Ctrl-U r e v Tab');
  expect(promptRow(screen)).toBe(':reverse-');
  expect(screen.text()).toMatch(/reverse-\w+ {2}reverse-\w+/);
});

test('a long prompt scrolls, and keeps its caret in sight', async () => {
  const screen = await openScreen(MARKS, { width: 80, height: 24 });
  await screen.send(`:print ${'1 + '.repeat(60)}7777`);
  expect(promptRow(screen)).toMatch(/1 \+ 7777$/);
  await screen.press('Enter');
  expect(screen.text()).toContain('7837');
});

test('search goes from match to match, and a number at the prompt goes to that line', async () => {
  const screen = await openScreen(MARKS);
  await screen.send('/WRITELN\r*');
  expect(screen.text()).toMatch(/›24 /);
  await screen.command('7');
  expect(screen.text()).toMatch(/› 7 /);
});

test('the list edits, disables and deletes a breakpoint', async () => {
  const screen = await openScreen(MARKS, { input: SCORES });
  await screen.command('break 7');
  await screen.press('B e');
  await screen.enter(' if value = 20');
  await screen.press('c');
  expect(screen.text()).toMatch(/◐ ▶ 7 .*value=20/);
  await screen.press('B Space');
  expect(screen.pane(/Breakpoints/)).toMatch(/○ .* off/);
  await screen.press('d');
  expect(screen.pane(/Breakpoints/)).toContain('None yet');
});

test('the mouse sets a breakpoint, chooses a variable, presses a key, scrolls and moves through time', async () => {
  const screen = await openScreen(MARKS, { input: SCORES, height: 40 });
  await screen.click(/23 +writeln/);
  await screen.click(/c continue/);
  expect(screen.text()).toMatch(/● ▶23/);
  await screen.click(/total\);/);
  expect(screen.text()).toMatch(/^ total = 130$/m);
  await screen.click(/writeln/, 64);
  expect(screen.text()).toMatch(/›20 /);
  await screen.click(/━+●/);
  expect(screen.text()).toMatch(/step 0\b/);
});

test('the editor opens at the cursor, and the edit is run on the input already typed', async () => {
  const editor = ({ line }) =>
    MARKS.split('\n')
      .with(line - 1, '  if value < least then')
      .join('\n');
  const screen = await openScreen(MARKS, { editor });
  await screen.send(`c${SCORES}:9\rec`);
  expect(screen.pane(/Input and output/)).toContain('least 20');
});

test('a change on disk is noticed, and a compile error is shown under its line and loses nothing', async () => {
  const screen = await openScreen(MARKS, { input: SCORES });
  await screen.press('j b');
  screen.saveElsewhere(MARKS.replace('least := 50', 'lest := 50'));
  expect(screen.text()).toContain('changed: r reloads');
  await screen.press('r');
  expect(screen.pane(/Source/)).toMatch(/17 +lest := 50;\n {10}\^\n.*lest/);
  screen.saveElsewhere(`\n${MARKS}`);
  await screen.press('r c');
  expect(screen.text()).toMatch(/● ▶17 +count := 0/);
});

test('the help opens on a dozen keys, and Space lists every key of the table', async () => {
  const screen = await openScreen(MARKS, { width: 200, height: 200 });
  await screen.press('?');
  expect(screen.pane(/Help/).split('\n').length).toBeLessThan(9);
  expect(screen.pane(/Help/)).toMatch(/b +toggle a breakpoint/);
  await screen.press('Space');
  for (const { description } of KEYS) expect(screen.text()).toContain(description);
  await screen.press('Esc');
  expect(screen.text()).toContain('total := 0;');
});

test('the help finds every key and command by its name, and Enter does it', async () => {
  for (const command of COMMANDS) {
    const [first] = findEntries(command.name);
    expect(first.command?.name ?? first.binding.does.command ?? first.binding.does.action).toBe(command.name);
  }
  for (const binding of KEYS) expect(findEntries(binding.description)).toContainEqual({ binding });
  const screen = await openScreen(MARKS, { input: SCORES });
  await screen.send('?step ov\r');
  expect(screen.text()).toMatch(/▶16 /);
  await screen.send('?until\r23\r');
  expect(screen.text()).toMatch(/▶23 /);
});

test('wide characters and tabs leave the divider straight', async () => {
  const screen = await openScreen(`begin\n\twriteln('${'日本語'.repeat(20)}');\n  \twriteln('é😀'#9'x')\nend.`, {
    width: 81,
    height: 24,
  });
  await screen.press('c');
  const dividers = screen
    .text()
    .split('\n')
    .slice(1, -2)
    .map((row) => stringWidth(row.split(/[│├┬]/)[0]));
  expect(new Set(dividers).size).toBe(1);
});

test('a window that is too small says so, and loses no key', async () => {
  const screen = await openScreen(MARKS);
  screen.resize(40, 10);
  await screen.command('break 17');
  expect(screen.text()).toContain('too small');
  screen.resize(80, 24);
  expect(screen.text()).toMatch(/● +17/);
});

test('a refused command stays at the prompt to be mended, and a colon starts afresh', async () => {
  const screen = await openScreen(MARKS);
  await screen.command('print 111 * 111)');
  expect(promptRow(screen)).toBe(':print 111 * 111)');
  await screen.press('Backspace Enter');
  expect(screen.text()).toContain('= 12321');
  await screen.command('pirnt 1');
  expect(screen.text()).toContain('there is no command "pirnt"');
  await screen.command('undo');
  expect(screen.text()).toContain('there is no jump to undo');
  expect(screen.caret()).toBeUndefined();
});

test('what was typed at a cancelled prompt can be recalled', async () => {
  const screen = await openScreen(MARKS);
  await screen.send('wtotal + 1');
  await screen.press('Esc w Up');
  expect(promptRow(screen)).toBe('Watch › total + 1');
});

test('Alt with a letter is no command, and moves by words at a prompt', async () => {
  const screen = await openScreen(MARKS);
  await screen.send('\x1bb', '\x1bq', ':print total + 2\x1bb\x1bbsub');
  expect(promptRow(screen)).toBe(':print subtotal + 2');
  expect(screen.pane(/Source/)).not.toContain('●');
});

test('a long line goes on in another row while the cursor is on it', async () => {
  const sum = Array(8).fill('total').join(' + ');
  const screen = await openScreen(`var total, last: integer;\nbegin\ntotal := ${sum} + last\nend.`, { width: 80 });
  expect(screen.pane(/Source/)).toMatch(/▶3 +total := .*\n +↪ .* \+ last/);
  await screen.press('j');
  expect(screen.pane(/Source/)).toMatch(/▶3 +total := .*…\n.*4 +end/);
});
