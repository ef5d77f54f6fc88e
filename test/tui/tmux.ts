// The built pdbg in a real terminal: a tmux server of the test's own, with a shell that has job control.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished } from 'vitest';

export const hasTmux = spawnSync('tmux', ['-V']).status === 0;

const ENTRY = fileURLToPath(new URL('../../bin/pdbg.js', import.meta.url));
const PATIENCE = { timeout: 30_000, interval: 50 };

export function inTmux(source, environment = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'pdbg-'));
  const { TMUX, ...inherited } = process.env;
  const env = {
    ...inherited,
    LC_ALL: 'C.UTF-8',
    XDG_STATE_HOME: folder,
    PS1: 'ready$ ',
    NODE: process.execPath,
    ENTRY,
    ...environment,
  };
  const tmux = (...words) =>
    execFileSync('tmux', ['-u', '-f', '/dev/null', '-S', join(folder, 'socket'), ...words], {
      encoding: 'utf8',
      cwd: folder,
      env,
    });
  writeFileSync(join(folder, 'main.pas'), source);
  tmux('new-session', '-d', '-x', '80', '-y', '24', 'sh', '-i');
  onTestFinished(() => {
    tmux('kill-server');
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  });
  const terminal = {
    tmux,
    press: (...keys) => tmux('send-keys', ...keys),
    enter: (line) => tmux('send-keys', '-l', `${line}\r`),
    shows: (pattern) => expect.poll(() => tmux('capture-pane', '-p'), PATIENCE).toMatch(pattern),
    /** The shell is back on the main screen, with a cursor, no mouse reports, and its own settings. */
    async restored() {
      const modes = () => tmux('display', '-p', '#{alternate_on}#{cursor_flag}#{mouse_any_flag}#{wrap_flag}').trim();
      await expect.poll(modes, PATIENCE).toBe('0101');
      await terminal.shows(/ready\$\s*$/);
      terminal.enter('clear; [ "$(stty -g)" = "$settings" ] && echo as it was');
      await terminal.shows(/^as it was$/m);
    },
    folder,
  };
  terminal.enter(`settings=$(stty -g); sh -c 'echo $$ >pid; exec "$NODE" "$ENTRY" main.pas'`);
  return terminal;
}
