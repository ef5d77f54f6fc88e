/** A call stack as text, cut to fit a screen. */

import type { SourceLine } from '../../api/views.ts';

const INNERMOST_SHOWN = 12;
const OUTERMOST_SHOWN = 4;

export type FrameAt = (index: number) => SourceLine & { readonly call: string };

/** The innermost and the outermost of `count` frames, or the innermost `limit`. */
export function formatStack(count: number, frameAt: FrameAt, limit?: number): string[] {
  const lines = (from: number, to: number): string[] =>
    Array.from({ length: to - from }, (_, offset) => {
      const { call, file, line } = frameAt(from + offset);
      return `#${from + offset} ${call} at ${file}:${line}`;
    });
  const [inner, outer] = limit === undefined ? [INNERMOST_SHOWN, OUTERMOST_SHOWN] : [limit, 0];
  const hidden = count - inner - outer;
  if (hidden <= 1) return lines(0, count);
  return [...lines(0, inner), `… ${hidden} more calls`, ...lines(count - outer, count)];
}
