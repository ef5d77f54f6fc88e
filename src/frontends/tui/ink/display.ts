/**
 * Ink, on streams of our own, since it has no alternate screen and cannot tell function keys apart. In its `debug` mode
 * it writes each frame whole and at once, also when `CI` is set, and leaves the terminal's modes alone.
 */

import { PassThrough, Writable } from 'node:stream';
import chalk from 'chalk';
import { render } from 'ink';
import type { ReactNode } from 'react';

export interface Display {
  /** Gives the frame's rows, as a terminal takes them. */
  draw(screen: ReactNode, columns: number): string;
  typeInField(sequence: string): void;
  close(): void;
}

export function openDisplay(): Display {
  // The theme decides on colour. Left to guess, Ink's chalk would drop bold and inverse too.
  chalk.level = 3;
  let drawn = '';
  const write = (text: string, _encoding: string, done: () => void): void => {
    drawn = text;
    done();
  };
  const ignore = (): void => {};
  const stdout = Object.assign(new Writable({ decodeStrings: false, write }), { columns: 1 });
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
    draw(screen, columns): string {
      stdout.columns = columns;
      ink.rerender(screen);
      return drawn;
    },
    typeInField(sequence): void {
      stdin.push(sequence);
      stdin.emit('readable');
    },
    close: ink.unmount,
  };
}
