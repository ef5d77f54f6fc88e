/** From what a terminal sends for a key to what `readkey` gives on a PC. */

import type { Bytes } from '../../base/source.ts';

/** A key's scan code alone, with Shift, with Ctrl and with Alt. */
type ScanCodes = readonly [number, number, number, number];

const functionKey = (number: number): ScanCodes =>
  number <= 10
    ? [58 + number, 83 + number, 93 + number, 103 + number]
    : [122 + number, 124 + number, 126 + number, 128 + number];
const HOME: ScanCodes = [71, 71, 119, 151];
const END: ScanCodes = [79, 79, 117, 159];

/** By the letter that ends a terminal's sequence, or by the number before its `~`. */
// biome-ignore format: a row for each group of keys
const SPECIAL_KEYS: Readonly<Record<string, ScanCodes>> = {
  A: [72, 72, 141, 152], B: [80, 80, 145, 160], C: [77, 77, 116, 157], D: [75, 75, 115, 155], E: [76, 76, 143, 76],
  H: HOME, 1: HOME, 7: HOME, F: END, 4: END, 8: END, Z: [15, 15, 148, 165],
  2: [82, 82, 146, 162], 3: [83, 83, 147, 163], 5: [73, 73, 132, 153], 6: [81, 81, 118, 161],
  P: functionKey(1), Q: functionKey(2), R: functionKey(3), S: functionKey(4),
  ...Object.fromEntries([11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24].map((code, at) => [code, functionKey(at + 1)])),
};

/** Alt with a letter or a digit: the scan code of each row's first key, and the row. */
const ALT_ROWS = [
  [16, 'qwertyuiop'],
  [30, 'asdfghjkl'],
  [44, 'zxcvbnm'],
  [120, '1234567890-='],
] as const;

export const LONGEST_KEY = 16;

export interface Key {
  /** How many bytes the terminal sent for it. */
  readonly length: number;
  readonly character: number;
  /** What the next `readkey` gives, after a `character` of 0. */
  readonly scanCode?: number;
}

/** xterm's parameter is 1, plus 1 for Shift, 2 for Alt and 4 for Ctrl. As on a PC, Alt wins, and then Ctrl. */
function modifierIndex(parameter: number): number {
  const held = Math.max(parameter - 1, 0);
  return held & 2 ? 3 : held & 4 ? 2 : held & 1;
}

/** What follows an escape. A sequence for a key that no PC has is still taken whole, as the scan code 0. */
function specialKey(rest: Bytes): Key | undefined {
  const special = (text: Bytes, scanCode: number): Key => ({ length: 1 + text.length, character: 0, scanCode });
  // The Linux console and Windows have their own form for F1 to F5.
  const early = /^\[\[([A-E])/.exec(rest);
  if (early) return special(early[0], 59 + 'ABCDE'.indexOf(early[1]));
  const sequence = /^[[O](\d*)(?:;(\d+))?[\d;]*([A-Za-z~^$@])/.exec(rest);
  if (sequence) {
    const [text, number, modifiers, last] = sequence;
    return special(text, SPECIAL_KEYS[last === '~' ? number : last]?.[modifierIndex(Number(modifiers ?? 1))] ?? 0);
  }
  const row = rest === '' ? undefined : ALT_ROWS.find(([, keys]) => keys.includes(rest[0]));
  return row && special(rest[0], row[0] + row[1].indexOf(rest[0]));
}

export function firstKey(typed: Bytes): Key {
  const byte = typed.charCodeAt(0);
  const special = byte === 27 ? specialKey(typed.slice(1)) : undefined;
  return special ?? { length: 1, character: byte === 10 ? 13 : byte === 127 ? 8 : byte };
}
