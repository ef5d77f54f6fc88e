/** Values as Pascal spells them. */
import type { Bytes } from '../source.ts';

/** fpc takes at most 255 characters between two quotes, unless strings are long. */
const PIECE = /[ -~\x80-\xff]{1,255}|./gs;

/** A string or a character: `'it''s'`, `'a'#10`, `#0`. Bytes above 127 stay as they are. */
export function stringLiteral(value: Bytes): Bytes {
  let literal = '';
  for (const [piece] of value.matchAll(PIECE)) {
    if (piece < ' ' || piece === '\x7f') literal += `#${piece.charCodeAt(0)}`;
    else literal += `${literal.endsWith("'") ? ' + ' : ''}'${piece.replaceAll("'", "''")}'`;
  }
  return literal || "''";
}
