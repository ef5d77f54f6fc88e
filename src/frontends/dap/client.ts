/** The editor at the other end: what it supports, how it counts, and the way to send it an event. */

import { basename } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { DebugProtocol } from '@vscode/debugprotocol';
import type { SourceLine } from '../../api/views.ts';

/** A Pascal program has one thread. */
export const THREAD_ID = 1;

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
    const path = this.features.pathFormat === 'uri' ? pathToFileURL(file).href : file;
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
