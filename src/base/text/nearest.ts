/** The known name that a misspelt one most likely means. */

import { distance } from 'fastest-levenshtein';

function sortedLetters(word: string): string {
  return [...word].sort().join('');
}

/** Undefined if no name is near. Swapping two letters counts as one edit, and of equally near names the first wins. */
export function nearestName(name: string, known: Iterable<string>): string | undefined {
  const key = name.toLowerCase();
  let limit = key.length < 3 ? 0 : key.length < 5 ? 1 : 2;
  let nearest: string | undefined;
  for (const spelling of known) {
    if (Math.abs(spelling.length - key.length) > limit) continue;
    const other = spelling.toLowerCase();
    const apart = distance(key, other);
    const edits = apart === 2 && sortedLetters(key) === sortedLetters(other) ? 1 : apart;
    if (edits === 0 || edits > limit) continue;
    nearest = spelling;
    limit = edits - 1;
  }
  return nearest;
}
