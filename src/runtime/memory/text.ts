/** Characters in memory, to and from JavaScript strings. */

import type { Bytes } from '../../syntax/source.ts';
import type { Memory } from './memory.ts';

/** Below this length, a loop beats the call into Node's native code. */
const SHORT = 12;

export function readText({ bytes }: Memory, address: number, length: number): Bytes {
  if (length >= SHORT) return bytes.toString('latin1', address, address + length);
  let text = '';
  for (let index = 0; index < length; index++) text += String.fromCharCode(bytes[address + index]);
  return text;
}

/** The write has been announced. */
export function writeText({ bytes }: Memory, address: number, text: Bytes): void {
  if (text.length >= 2 * SHORT) bytes.write(text, address, 'latin1');
  else for (let index = 0; index < text.length; index++) bytes[address + index] = text.charCodeAt(index);
}
