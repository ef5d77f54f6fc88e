// Drives the whole screen through ink-testing-library. Every action waits for the screen's own idle signal.
import { stripVTControlCharacters } from 'node:util';
import chalk from 'chalk';
import { render } from 'ink-testing-library';
import { createElement, Fragment } from 'react';
import { onTestFinished } from 'vitest';
import { Application } from '../../src/frontends/tui/application.tsx';
import { EventDecoder } from '../../src/frontends/tui/terminal/events.ts';
import { openDebugger } from '../support/debugger.ts';

chalk.level = 3;

export const SEQUENCES = {
  Up: '\x1b[A',
  Down: '\x1b[B',
  Right: '\x1b[C',
  Left: '\x1b[D',
  Home: '\x1b[H',
  End: '\x1b[F',
  PgUp: '\x1b[5~',
  PgDn: '\x1b[6~',
  Delete: '\x1b[3~',
  F4: '\x1bOS',
  F7: '\x1b[18~',
  F8: '\x1b[19~',
  F9: '\x1b[20~',
  'Ctrl-F8': '\x1b[19;5~',
  'Shift-Tab': '\x1b[Z',
  Enter: '\r',
  Tab: '\t',
  Esc: '\x1b',
  Space: ' ',
  Backspace: '\x7f',
};

const sequenceOf = (key) =>
  SEQUENCES[key] ?? (/^Ctrl-.$/.test(key) ? String.fromCharCode(key.charCodeAt(5) - 64) : key);

/** A panel reaches from its title's rule to the next one, or to the status row, and across to a divider. */
function panelIn(screen, title) {
  const rows = screen.split('\n').slice(1, -2);
  const column = rows[0].search(/┬/);
  const isSplit = (row) => column > 0 && /[│├┬]/.test(row[column] ?? '');
  const titleOf = (text) => /^[─━] (.*?) [─━]/.exec(text)?.[1];
  const left = rows.map((row) => (isSplit(row) ? row.slice(0, column) : row));
  const right = rows.filter(isSplit).map((row) => row.slice(column + 1));
  for (const side of [left, right]) {
    const start = side.findIndex((row) => titleOf(row) !== undefined && title.test(titleOf(row)));
    if (start < 0) continue;
    const end = side.findIndex((row, index) => index > start && titleOf(row) !== undefined);
    return side
      .slice(start + 1, end < 0 ? undefined : end)
      .map((row) => row.trimEnd())
      .join('\n')
      .trimEnd();
  }
  throw new Error(`no pane is called ${title}:\n${screen}`);
}

export async function openScreen(source, { width = 100, height = 30, greeting = [], editor, ...options } = {}) {
  const opened = openDebugger(Buffer.from(source).toString('latin1'), options);
  const size = { width, height };
  const ink = render(createElement(Fragment));
  Object.defineProperty(ink.stdout, 'columns', { get: () => size.width });
  let caret: { column: number; row: number } | undefined;
  let version = 0;
  const application = new Application(
    opened.session,
    { colour: true, background: 'dark' },
    {
      size: () => size,
      render: (screen) => ink.rerender(screen),
      placeCaret(point) {
        caret = point;
      },
      typeInField: ink.stdin.write,
      suspend() {},
      repaint() {},
      async edit(place) {
        save(editor(place));
      },
      fileVersion: () => String(version),
      afterCommand() {},
    },
  );
  const ended = application.run(greeting);
  onTestFinished(() => ink.unmount());

  function save(text) {
    opened.edit(() => text);
    version++;
  }

  /** Each piece is a read of its own, and all of them come before the screen acts. */
  function send(...reads) {
    const decoder = new EventDecoder();
    application.receive(reads.flatMap((bytes) => [...decoder.push(bytes), ...decoder.flush()]));
    return application.idle();
  }

  const painted = () => ink.lastFrame();
  const text = () => stripVTControlCharacters(painted());

  function find(pattern) {
    const rows = text().split('\n');
    const row = rows.findIndex((line) => line.search(pattern) >= 0);
    if (row < 0) throw new Error(`${pattern} is not on the screen:\n${text()}`);
    return { row, column: rows[row].search(pattern) };
  }

  await application.idle();
  return {
    ended,
    size,
    send,
    painted,
    text,
    caret: () => caret,
    /** Keys by their names, with spaces between, typed ahead. */
    press: (keys) => send(...keys.split(' ').map(sequenceOf)),
    enter: (line) => send(`${line}\r`),
    command: (line) => send(`:${line}\r`),
    paste: (pasted) => send(`\x1b[200~${pasted}\x1b[201~`),
    /** The rows of the panel whose title matches. */
    pane: (title) => panelIn(text(), title),
    /** Clicks on, or with `button` 64 or 65 turns the wheel over, the first text that matches. */
    click(pattern, button = 0) {
      const { row, column } = find(pattern);
      return send(`\x1b[<${button};${column + 1};${row + 1}M`);
    },
    resize(newWidth, newHeight) {
      Object.assign(size, { width: newWidth, height: newHeight });
      application.draw();
    },
    /** Changes the source as another program would. */
    saveElsewhere(newText) {
      save(newText);
      application.checkDisk();
    },
  };
}
