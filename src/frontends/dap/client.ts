/** The editor at the other end: what it supports, how it counts, and the way to send it an event. */

import { basename, relative, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Session } from '../../api/session.ts';
import type { SourceLine } from '../../api/views.ts';
import { UsageError } from '../../base/errors.ts';

/** A Pascal program has one thread. */
export const THREAD_ID = 1;

/** pdbg's paths may be relative to the working folder, and an editor's never are. */
export function absolute<Place extends SourceLine>(place: Place): Place {
  return { ...place, file: resolve(place.file) };
}

/** The same line, with its file as the session names it. Another program's file of the same name does not count. */
export function inProgram<Place extends SourceLine>({ sources }: Session, place: Place): Place {
  const file = sources.files().find((path) => relative(path, place.file) === '');
  if (file === undefined) throw new UsageError(`${basename(place.file)} is not a file of the program that is running`);
  return { ...place, file };
}

export class Client {
  /** As it introduced itself in `initialize`. */
  features: Partial<DebugProtocol.InitializeRequestArguments> = {};

  constructor(readonly send: (event: string, body?: object) => void) {}

  /** What it adds to one of pdbg's lines, which count from 1. */
  get lineShift(): number {
    return this.features.linesStartAt1 === false ? -1 : 0;
  }

  get columnShift(): number {
    return this.features.columnsStartAt1 === false ? -1 : 0;
  }

  place({ file, line }: SourceLine): { source: DebugProtocol.Source; line: number } {
    const path = this.features.pathFormat === 'uri' ? pathToFileURL(file).href : resolve(file);
    return { source: { name: basename(file), path }, line: line + this.lineShift };
  }

  fileOf(path: string): string {
    return this.features.pathFormat === 'uri' ? fileURLToPath(path) : path;
  }

  /** A line of pdbg's own in the debug console. */
  say(text: string, place?: SourceLine): void {
    this.send('output', { category: 'console', output: `${text}\n`, ...(place && this.place(place)) });
  }
}
