/** A profile for people to read. */

import type { Profile, SourceLine } from '../../api/views.ts';
import { terminalSafe } from '../../base/text/display.ts';
import { counted } from '../../base/text/words.ts';

const MOST_ROWS = 10;
const LONGEST_LINE = 60;

/** The first `numeric` columns are set flush right. */
function table(rows: readonly (readonly string[])[], numeric: number): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const pad = (cell: string, column: number): string =>
    column < numeric ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return rows.map((row) => terminalSafe(row.map(pad).join('  ').trimEnd()));
}

export function formatProfile({ steps, lines, routines }: Profile, sourceOf: (line: SourceLine) => string): string {
  const share = (part: number): string => `${((100 * part) / Math.max(steps, 1)).toFixed(1)}%`;
  const hasOneFile = lines.every(({ file }) => file === lines[0].file);
  const lineRows = lines.slice(0, MOST_ROWS).map((row) => {
    const text = sourceOf(row).replace(/\s+/g, ' ').trim();
    const place = hasOneFile ? String(row.line) : `${row.file}:${row.line}`;
    return [
      String(row.steps),
      share(row.steps),
      place,
      text.length > LONGEST_LINE ? `${text.slice(0, LONGEST_LINE)}…` : text,
    ];
  });
  const routineRows = routines
    .slice(0, MOST_ROWS)
    .map(({ name, calls, self, total }) => [String(self), share(self), share(total), String(calls), name]);
  return [
    counted(steps, 'step'),
    ...(lines.length > 0 ? ['', ...table([['Steps', 'Share', 'Line', ''], ...lineRows], 3)] : []),
    ...(routines.length > 1
      ? ['', ...table([['Steps', 'Share', 'With calls', 'Calls', 'Routine'], ...routineRows], 4)]
      : []),
  ].join('\n');
}
