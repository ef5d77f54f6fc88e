/** Opens the debugger's screen: joins the real terminal, Ink and the workbench. */

import { PassThrough, Writable } from 'node:stream';
import { render } from 'ink';
import type { Debugger } from '../debugger/debugger.ts';
import { Application } from './application.ts';
import { screenOf } from './components/screen.tsx';
import type { Host } from './frame.ts';
import { fileVersion, runEditor } from './terminal/editor.ts';
import { Terminal } from './terminal/terminal.ts';
import { themeFor } from './text/theme.ts';

const DISK_CHECK_MS = 500;

export interface ScreenOptions {
  /** Messages to show at first. */
  readonly greeting: readonly string[];
  afterCommand(): void;
}

/**
 * Ink draws into streams of our own. In its `debug` mode it writes each frame whole and at once, also when `CI` is
 * set, and the terminal is then sent only the rows that changed.
 */
function inkDisplay(terminal: Terminal): Pick<Host, 'show' | 'typeInField'> & { close(): void } {
  let drawn = '';
  const stdout = new Writable({
    decodeStrings: false,
    write(frame: string, _encoding, done): void {
      drawn = frame;
      done();
    },
  });
  Object.defineProperty(stdout, 'columns', { get: () => terminal.size.width });
  const ignore = (): void => {};
  const stdin = Object.assign(new PassThrough(), { isTTY: true, setRawMode: ignore, ref: ignore, unref: ignore });
  const ink = render(null, {
    stdout: stdout as NodeJS.WriteStream,
    stdin: stdin as unknown as NodeJS.ReadStream,
    debug: true,
    exitOnCtrlC: false,
    patchConsole: false,
    isScreenReaderEnabled: false,
  });
  return {
    show(frame): void {
      ink.rerender(screenOf(frame));
      terminal.show(drawn, frame.caret);
    },
    typeInField(sequence): void {
      stdin.push(sequence);
      stdin.emit('readable');
    },
    close: ink.unmount,
  };
}

/** Resolves when the user has quit and the terminal is as it was. */
export async function openScreen(session: Debugger, { greeting, afterCommand }: ScreenOptions): Promise<void> {
  const terminal = new Terminal({
    receive: (events) => application.receive(events),
    redraw: () => application.draw(),
  });
  const display = inkDisplay(terminal);
  const theme = themeFor(process.env);
  const application = new Application(session, theme, {
    ...display,
    size: () => terminal.size,
    suspend: terminal.suspend,
    repaint: () => terminal.repaint(),
    edit: (place) => terminal.lend(() => runEditor(place)),
    fileVersion,
    afterCommand,
  });
  const diskCheck = setInterval(() => application.checkDisk(), DISK_CHECK_MS);
  try {
    terminal.open(theme.colour);
    await application.run(greeting);
  } finally {
    clearInterval(diskCheck);
    terminal.close();
    display.close();
  }
}
