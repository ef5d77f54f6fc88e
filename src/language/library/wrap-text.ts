/** `WrapText` of `sysutils`. */

import type { Bytes } from '../../base/source.ts';
import { isMember } from '../values/sets.ts';
import { type Declared, pure } from './declare.ts';

/** Breaks after the first break character at or past the column. Quoted text is never broken. */
function wrapText(text: Bytes, lineBreak: Bytes, mayBreakAfter: (character: Bytes) => boolean, columns: number): Bytes {
  const lines: Bytes[] = [];
  let start = 0;
  let quote = '';
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === quote) quote = '';
    else if (quote === '' && (character === "'" || character === '"')) quote = character;
    if (quote !== '') continue;
    if (lineBreak !== '' && text.startsWith(lineBreak, at)) {
      lines.push(text.slice(start, at));
      start = at + lineBreak.length;
      at = start - 1;
    } else if (at + 1 - start >= columns && mayBreakAfter(character) && at + 1 < text.length) {
      lines.push(text.slice(start, at + 1));
      start = at + 1;
    }
  }
  return [...lines, text.slice(start)].join(lineBreak);
}

export const wrapping = (): Declared[] => [
  pure('function WrapText(const s: ansistring; columns: longint): ansistring', (text: Bytes, columns: number) =>
    wrapText(text, '\n', (character) => ' -\t'.includes(character), columns),
  ),
  pure(
    'function WrapText(const s, lineBreak: ansistring; const breakAfter: TSysCharSet; columns: longint): ansistring',
    (text: Bytes, lineBreak: Bytes, members: bigint, columns: number) =>
      wrapText(text, lineBreak, (character) => isMember(character.charCodeAt(0), members), columns),
  ),
];
