/** Formats what replies list. */

import type { SourceLine } from '../../api/views.ts';

export function lineArgument({ file, line }: SourceLine): string {
  return `${file}:${line}`;
}

/** Rows whose columns line up. The last column is not padded. */
export function tabulate(rows: readonly (readonly string[])[]): string {
  const widths = (rows[0] ?? []).map((_, column) => rows.reduce((most, row) => Math.max(most, row[column].length), 0));
  return rows
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column]))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}
