/**
 * Ink, on streams of our own. In its `debug` mode it writes each frame whole and at once, also when `CI` is set, and
 * leaves the terminal's modes alone.
 */

import { PassThrough, Writable } from 'node:stream';
import { render } from 'ink';
import type { Frame } from '../frame.ts';
import { screenOf } from './screen.tsx';

export interface Display {
  /** Gives the frame's rows, as a terminal takes them. */
  draw(frame: Frame): string;
  typeInField(sequence: string): void;
  close(): void;
}

export function openDisplay(): Display {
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
    draw(frame): string {
      stdout.columns = frame.size.width;
      ink.rerender(screenOf(frame));
      return drawn;
    },
    typeInField(sequence): void {
      stdin.push(sequence);
      stdin.emit('readable');
    },
    close: ink.unmount,
  };
}
