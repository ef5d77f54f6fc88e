import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'vitest';
import { ENDLESS, MARKS } from './programs.ts';
import { hasTmux, inTmux } from './tmux.ts';

describe.skipIf(!hasTmux)('in a real terminal', () => {
  test('with CI set: function keys, typed input, a resize, and q', async () => {
    const terminal = inTmux(MARKS, { CI: 'true' });
    await terminal.shows(/▶15/);
    terminal.press('j', 'C-F8', 'F9');
    await terminal.shows(/● ▶16/);
    terminal.tmux('resize-window', '-x', '120', '-y', '40');
    terminal.press('c');
    terminal.enter('1 2 3');
    await terminal.shows(/program marks;[\s\S]*total 6/);
    terminal.press('q');
    await terminal.restored();
  });

  test('Ctrl-Z gives the terminal back in the middle of a run, and fg takes it again', async () => {
    const terminal = inTmux(ENDLESS);
    await terminal.shows(/▶3/);
    terminal.press('c');
    await terminal.shows(/running/);
    terminal.press('C-z');
    await terminal.restored();
    terminal.enter('fg');
    await terminal.shows(/running/);
    terminal.press('C-c');
    await terminal.shows(/paused/);
  });

  test.each(['SIGTERM', 'SIGHUP'])('%s restores the terminal', async (signal) => {
    const terminal = inTmux(MARKS);
    await terminal.shows(/▶15/);
    process.kill(Number(readFileSync(join(terminal.folder, 'pid'), 'utf8')), signal);
    await terminal.restored();
  });

  test('the editor has the terminal to itself, and its change is loaded', async () => {
    const terminal = inTmux(MARKS, { EDITOR: `f() { echo "editing $1"; read -r text; echo "$text" >"$2"; }; f` });
    await terminal.shows(/▶15/);
    terminal.press('e');
    await terminal.shows(/editing \+15/);
    terminal.enter('begin writeln(6 * 7) end.');
    await terminal.shows(/▶1 +begin writeln/);
  });
});
