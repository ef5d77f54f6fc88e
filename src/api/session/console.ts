/** The program's input, its output and the files that it has written, as they are at this position. */

import type { Bytes } from '../../base/source.ts';
import type { InputView, RecordFile, RecordTable, TranscriptView, WrittenFile } from '../views.ts';
import { Service } from './core.ts';

export class ConsoleService extends Service {
  /** All that the program has printed, without the echo of its input. */
  output(): string {
    return this.parts.console.output();
  }

  /** The last `limit` bytes or so of what a terminal would show. */
  transcript(limit: number): TranscriptView {
    return this.parts.console.transcript(limit);
  }

  input(): InputView {
    return this.parts.console.input();
  }

  /** Adds to the input: a line with its `\n`, or a key. `run.resume` then runs on. */
  type(text: string): void {
    this.core.changed('console', this.parts.console.type(text));
  }

  endInput(): void {
    this.core.changed('console', this.parts.console.endInput());
  }

  writtenFiles(): WrittenFile[] {
    return this.parts.console.writtenFiles();
  }

  fileContent(path: string): Bytes {
    return this.parts.console.fileContent(path);
  }

  /** The `file of` files that the program has opened, also those that it has only read. */
  recordFiles(): RecordFile[] {
    return this.parts.recordFiles.list();
  }

  records(path: string, from: number, count: number): RecordTable {
    return this.parts.recordFiles.table(path, from, count);
  }

  /** Makes the real files what the program has made them so far, and gives their paths. */
  saveFiles(): string[] {
    return this.parts.console.saveFiles();
  }

  /** The text that the program's bytes stand for. */
  decode(bytes: Bytes): string {
    return this.parts.console.decode(bytes);
  }
}
