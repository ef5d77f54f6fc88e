/** Characters in memory, to and from JavaScript strings. */

import type { Bytes } from '../../base/source.ts';
import type { Memory } from './memory.ts';

/** Up to this length, JavaScript beats the call into Node's native code. */
const SHORT = 12;

export function readText({ bytes }: Pick<Memory, 'bytes'>, at: number, length: number): Bytes {
  if (length > SHORT) return bytes.toString('latin1', at, at + length);
  if (length <= 1) return length === 1 ? String.fromCharCode(bytes[at]) : '';
  // biome-ignore format: one call makes one string, where a loop would make one for each character
  return String.fromCharCode(
    bytes[at], bytes[at + 1], bytes[at + 2], bytes[at + 3], bytes[at + 4], bytes[at + 5],
    bytes[at + 6], bytes[at + 7], bytes[at + 8], bytes[at + 9], bytes[at + 10], bytes[at + 11],
  ).slice(0, length);
}

/** Less than 0, 0, or more, as the first text sorts before the second, with it, or after it. */
export function compareTexts(
  memory: Memory,
  first: number,
  firstLength: number,
  second: number,
  secondLength: number,
): number {
  const { bytes, view } = memory;
  const common = Math.min(firstLength, secondLength);
  let same = 0;
  while (same + 4 <= common && view.getInt32(first + same, true) === view.getInt32(second + same, true)) same += 4;
  while (same < common && bytes[first + same] === bytes[second + same]) same++;
  memory.meter(same);
  return same < common ? bytes[first + same] - bytes[second + same] : firstLength - secondLength;
}

/** The write has been announced. */
export function writeText({ bytes }: Memory, address: number, text: Bytes): void {
  if (text.length >= 2 * SHORT) bytes.write(text, address, 'latin1');
  else for (let index = 0; index < text.length; index++) bytes[address + index] = text.charCodeAt(index);
}
