/** Values as Pascal literals. */
import type { Bytes } from '../../../base/source.ts';

/** fpc takes no longer literal, unless strings are long. */
export const MAX_LITERAL_LENGTH = 255;

function literal(value: Bytes): Bytes {
  return value.replace(/([ -~\x80-\xff]+)|./gs, (piece, printable) =>
    printable ? `'${piece.replaceAll("'", "''")}'` : `#${piece.charCodeAt(0)}`,
  );
}

/** A string or a character: `'it''s'`, `'a'#10`, `#0`. Bytes above 127 stay as they are. A long string is a sum. */
export function stringLiteral(value: Bytes): Bytes {
  const literals: Bytes[] = [];
  for (let start = 0; start < value.length; start += MAX_LITERAL_LENGTH) {
    literals.push(literal(value.slice(start, start + MAX_LITERAL_LENGTH)));
  }
  return literals.join(' + ') || "''";
}
