/** A wide string's value is a JavaScript string, since both are UTF-16. These turn it to bytes and back. */

import type { Bytes } from '../../base/source.ts';

/** A letter whose other case is several letters, as that of `ß` is, stays as it is. `letters` finds each one. */
export function inCase(method: 'toUpperCase' | 'toLowerCase', letters: RegExp): (text: string) => string {
  return (text) =>
    text.replace(letters, (letter) => (letter[method]().length === letter.length ? letter[method]() : letter));
}

/** The bytes that it has in memory. */
export function storedBytes(text: string): Bytes {
  return Buffer.from(text, 'utf16le').toString('latin1');
}

export function fromStoredBytes(bytes: Bytes): string {
  return Buffer.from(bytes, 'latin1').toString('utf16le');
}

const LONE_SURROGATE = /\p{Surrogate}/gu;

/** Half of a surrogate pair is dropped. */
export function toUtf8(text: string): Bytes {
  return Buffer.from(text.replace(LONE_SURROGATE, '')).toString('latin1');
}

/** What is not UTF-8 becomes `?`. */
export function fromUtf8(bytes: Bytes): string {
  const pieces = bytes.split('\xef\xbf\xbd').map((piece) => Buffer.from(piece, 'latin1').toString());
  return pieces.map((piece) => piece.replaceAll('\ufffd', '?')).join('\ufffd');
}

/** With `cwstring` a program's bytes are those of the locale, UTF-8. Without it, each byte is one character. */
export function widen(bytes: Bytes, hasLocale: boolean): string {
  return hasLocale ? fromUtf8(bytes) : bytes;
}

export function narrowText(text: string, hasLocale: boolean): Bytes {
  return hasLocale ? toUtf8(text.replace(LONE_SURROGATE, '?')) : text.replace(/[^\0-\xff]/g, '?');
}
