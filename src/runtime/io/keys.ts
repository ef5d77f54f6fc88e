/** From what a terminal sends for a key to what `readkey` gives on a PC. */

import type { Bytes } from '../../base/source.ts';

/** The scan code for each of xterm's sequences, without its opening escape and `[` or `O`. */
// biome-ignore format: a row for each group of keys
const SCAN_CODES: Readonly<Record<string, number>> = {
  A: 72, B: 80, C: 77, D: 75,
  H: 71, F: 79, '1~': 71, '4~': 79, '2~': 82, '3~': 83, '5~': 73, '6~': 81, Z: 15,
  P: 59, Q: 60, R: 61, S: 62, '11~': 59, '12~': 60, '13~': 61, '14~': 62,
  '15~': 63, '17~': 64, '18~': 65, '19~': 66, '20~': 67, '21~': 68, '23~': 133, '24~': 134,
};

export const LONGEST_KEY = 5;

export interface Key {
  /** How many bytes the terminal sent for it. */
  readonly length: number;
  readonly character: number;
  /** What the next `readkey` gives, after a `character` of 0. */
  readonly scanCode?: number;
}

export function firstKey(typed: Bytes): Key {
  const sequence = typed[0] === '\x1b' ? /^.[[O]([A-Z]|\d+~)/.exec(typed) : null;
  const scanCode = sequence ? SCAN_CODES[sequence[1]] : undefined;
  if (sequence && scanCode !== undefined) return { length: sequence[0].length, character: 0, scanCode };
  const byte = typed.charCodeAt(0);
  return { length: 1, character: byte === 10 ? 13 : byte === 127 ? 8 : byte };
}
