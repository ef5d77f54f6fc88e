/** A console that deals in Unicode, as Windows's does, for a program whose source is in a code page. */

import { decodeText, encodeText } from '../../base/text/encoding.ts';
import { fromBytes, toBytes } from './paged-bytes.ts';
import type { Console } from './world.ts';

const UTF8 = 'utf-8';

function recode(bytes: Uint8Array, from: string, to: string): Uint8Array {
  return from === to ? bytes : fromBytes(encodeText(decodeText(toBytes(bytes), from), to));
}

/** What the program prints is shown as its source is, and what is typed equals the same text in the source. */
export function inEncoding(console: Console, encoding: () => string): Console {
  if (!console.unicode) return console;
  const { input, output } = console.unicode;
  const { readKeys } = console;
  const typed = (bytes: Uint8Array): Uint8Array => (input ? recode(bytes, UTF8, encoding()) : bytes);
  return {
    ...console,
    read: () => typed(console.read()),
    readKeys: readKeys && ((wait) => typed(readKeys(wait))),
    print: (bytes) => console.print(output ? recode(bytes, encoding(), UTF8) : bytes),
  };
}
