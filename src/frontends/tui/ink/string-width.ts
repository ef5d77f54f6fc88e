/**
 * The build gives Ink this in the place of string-width. Ink measures every row of every frame, and string-width is
 * slow to load and slow on any text that is not ASCII, such as a rule. It is still asked about unusual characters.
 */

import { textWidth } from '../text/line.ts';

const COLOUR_CODES = /\p{Cc}\[[\d;]*m/gu;

export default function stringWidth(text: string): number {
  return textWidth(text.replace(COLOUR_CODES, ''));
}
