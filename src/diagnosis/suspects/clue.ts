/** One piece of evidence against one line. */

import { lineOf, type Span } from '../../base/source.ts';

export interface Clue {
  readonly span: Span;
  /** Clues of one kind against a line count once: the heaviest. */
  readonly kind: 'repair' | 'switch' | 'slice' | 'notice' | 'trap' | 'violation' | 'verdict' | 'unread' | 'omission';
  /** From 0 to about 100, which is a likely edit that makes the whole output right. */
  readonly weight: number;
  readonly reason: string;
  /** The time of the execution that it is about. */
  readonly time?: number;
}

/** What tells one line from every other. */
export function placeOf(span: Span): string {
  return `${span.file.path}:${lineOf(span)}`;
}
