/** Keys as `readkey` gives them: a character, or #0 and then the PC keyboard's scan code. The run turns other sequences into these. */

import { characterOf, modifiedSequence } from '../terminal/events.ts';

const CONTROLS: Record<string, string> = { Enter: '\r', Esc: '\x1b', Tab: '\t', Backspace: '\b' };

const SCAN_CODES: Record<string, number> = {
  'Shift-Tab': 15,
  ...Object.fromEntries(Array.from({ length: 10 }, (_, index) => [`F${index + 1}`, 59 + index])),
  Home: 71,
  Up: 72,
  PgUp: 73,
  Left: 75,
  Right: 77,
  End: 79,
  Down: 80,
  PgDn: 81,
  Insert: 82,
  Delete: 83,
};

export function keyForProgram(key: string): string | undefined {
  if (key in SCAN_CODES) return `\0${String.fromCharCode(SCAN_CODES[key])}`;
  if (/^Ctrl-[A-Z]$/.test(key)) return String.fromCharCode(key.charCodeAt(5) - 0x40);
  return CONTROLS[key] ?? characterOf(key) ?? modifiedSequence(key);
}
