/** Text to read and scroll: a long reply, a file, the help. */

import { clamp } from '../text/figures.ts';
import { blank, hanging, type Line } from '../text/line.ts';
import { type Dialog, movements } from '../view.ts';

const MOST_CHARACTERS = 1 << 20;

export function pager(title: string, layOut: (width: number) => readonly Line[], whole = false): Dialog {
  let laidOut = { width: 0, lines: [] as readonly Line[] };
  let top = 0;
  let page = 1;
  const linesAt = (width: number): readonly Line[] => {
    if (laidOut.width !== width) laidOut = { width, lines: layOut(width) };
    return laidOut.lines;
  };
  const scroll = (distance: number): void => {
    top = clamp(top + distance, 0, laidOut.lines.length - page);
  };
  return {
    actions: movements(scroll, () => page),
    height: (width) => (whole ? 'all' : linesAt(width).length),
    draw({ width, height }) {
      const lines = linesAt(width);
      page = height;
      scroll(0);
      const note = lines.length > height ? `${top + 1}-${top + height} of ${lines.length}` : undefined;
      return { title, note, lines: lines.slice(top, top + height) };
    },
  };
}

export function textDialog(title: string, text: string, whole = false): Dialog {
  const kept = text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS)}\n… (the rest is not shown)` : text;
  return pager(title, (width) => hanging([blank(1)], kept.replace(/\r\n/g, '\n'), width - 1), whole);
}
