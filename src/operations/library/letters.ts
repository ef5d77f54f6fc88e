/** Letter case and blanks. Only ASCII letters have a case: other bytes may be part of any encoding. */

import type { Bytes } from '../../syntax/source.ts';

export function upperCase(text: Bytes): Bytes {
  return text.replace(/[a-z]+/g, (letters) => letters.toUpperCase());
}

export function lowerCase(text: Bytes): Bytes {
  return text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

export const character = String.fromCharCode;

type ByteTest = (byte: number) => boolean;

const isBlank: ByteTest = (byte) => byte <= 32;

export function trimLeft(text: Bytes, trimmed: ByteTest = isBlank): Bytes {
  let start = 0;
  while (start < text.length && trimmed(text.charCodeAt(start))) start++;
  return text.slice(start);
}

export function trimRight(text: Bytes, trimmed: ByteTest = isBlank): Bytes {
  let end = text.length;
  while (end > 0 && trimmed(text.charCodeAt(end - 1))) end--;
  return text.slice(0, end);
}

export function trim(text: Bytes, trimmed: ByteTest = isBlank): Bytes {
  return trimLeft(trimRight(text, trimmed), trimmed);
}
