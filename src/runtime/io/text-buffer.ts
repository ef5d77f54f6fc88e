/**
 * fpc keeps a buffer for each text file, and unless the file is a terminal, empties it only when it is full. pdbg prints
 * at once, except where the buffers show: when two files share the console, and when the last text is never flushed.
 */

import type { Bytes } from '../../base/source.ts';
import type { Stream } from '../../language/library/io.ts';

const BUFFER_BYTES = 256;

export interface BufferState {
  readonly text: Bytes;
  /** How much of `text` was printed before the buffer came into use. */
  readonly printed: number;
}

export const EMPTY_BUFFER: BufferState = { text: '', printed: 0 };

/** The buffer of a file that has been given so many bytes, all of them printed. */
export function bufferAfter(count: number): BufferState {
  const printed = count % BUFFER_BYTES;
  return { text: ' '.repeat(printed), printed };
}

/** A console file that is written through its buffer. */
export class BufferedText implements Stream {
  position = 0;
  readonly length = 0;
  readonly room = Infinity;

  constructor(
    private readonly print: (bytes: Bytes) => void,
    public state: BufferState = EMPTY_BUFFER,
    private readonly beforeWriting?: () => void,
  ) {}

  write(bytes: Bytes): void {
    this.beforeWriting?.();
    const text = this.state.text + bytes;
    const end = Math.max(Math.ceil(text.length / BUFFER_BYTES) - 1, 0) * BUFFER_BYTES;
    if (end > 0) this.print(text.slice(this.state.printed, end));
    this.state = { text: text.slice(end), printed: end > 0 ? 0 : this.state.printed };
  }

  flush(): void {
    this.print(this.state.text.slice(this.state.printed));
    this.state = EMPTY_BUFFER;
  }

  byteAt(): number {
    return -1;
  }

  truncate(): void {}
}
