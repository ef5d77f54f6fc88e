/** Letter case, blanks and comparison in strings. Only ASCII has a case: other bytes may be in any encoding. */

import type { Bytes } from '../../base/source.ts';
import { isMember } from '../values/sets.ts';
import { checkStringLength } from './variables.ts';

export function upperCase(text: Bytes): Bytes {
  return text.replace(/[a-z]+/g, (letters) => letters.toUpperCase());
}

export function lowerCase(text: Bytes): Bytes {
  return text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

export const asItIs = (text: Bytes): Bytes => text;

export function compareBytes(a: Bytes, b: Bytes): number {
  const length = Math.min(a.length, b.length);
  for (let at = 0; at < length; at++) if (a[at] !== b[at]) return a.charCodeAt(at) - b.charCodeAt(at);
  return Math.sign(a.length - b.length);
}

export const character = String.fromCharCode;

export type ByteTest = (byte: number) => boolean;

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

export function inSet(set: bigint): ByteTest {
  return (byte) => isMember(byte, set);
}

/** Replaces from the left, at most `limit` times. `fold` makes the texts that should match equal. */
export function replace(text: Bytes, old: Bytes, replacement: Bytes, limit = Infinity, fold = asItIs): Bytes {
  if (old === '') return text;
  const [folded, wanted] = [fold(text), fold(old)];
  let result = '';
  let from = 0;
  for (let done = 0, at = folded.indexOf(wanted); at >= 0 && done < limit; at = folded.indexOf(wanted, from), done++) {
    result += text.slice(from, at) + replacement;
    checkStringLength(result.length);
    from = at + old.length;
  }
  return result + text.slice(from);
}
