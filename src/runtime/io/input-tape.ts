/** The console's input by byte offset. It only grows, so every run that shares it reads the same bytes. */

import { freezeBytes, PagedBytes, toBytes } from './paged-bytes.ts';

/** The encoding that the byte order mark at the start of a text announces. */
export function markedEncoding(start: Uint8Array): string | undefined {
  if (start[0] === 0xef && start[1] === 0xbb && start[2] === 0xbf) return 'utf-8';
  if (start[0] === 0xff && start[1] === 0xfe) return 'utf-16le';
  return start[0] === 0xfe && start[1] === 0xff ? 'utf-16be' : undefined;
}

/** Text as if it had been saved with no byte order mark, and in UTF-8 if it is UTF-16. */
export function withoutMark(text: Uint8Array): Uint8Array {
  const encoding = markedEncoding(text);
  if (encoding === undefined) return text;
  return encoding === 'utf-8' ? text.subarray(3) : new TextEncoder().encode(new TextDecoder(encoding).decode(text));
}

export class InputTape {
  readonly content: PagedBytes;
  /** Whether all of it was given beforehand, and not typed. */
  readonly given: boolean;
  ended: boolean;

  constructor(given?: Uint8Array) {
    this.content = new PagedBytes(given && freezeBytes(withoutMark(given)));
    this.given = this.ended = given !== undefined;
  }

  append(bytes: Uint8Array): void {
    if (!this.ended) this.content.write(this.content.length, toBytes(bytes));
  }

  end(): void {
    this.ended = true;
  }
}
