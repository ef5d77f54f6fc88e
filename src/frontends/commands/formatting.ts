/** Formats commands, and what replies list. */

import type { SliceSettings, SourceLine } from '../../api/views.ts';

export function lineArgument({ file, line }: SourceLine): string {
  return `${file}:${line}`;
}

/** With no place, the criterion is the statement shown. */
export function sliceCommand(settings: SliceSettings, place?: SourceLine): string {
  const { variable, forward, dynamic, relevant, executable, deps, depth } = settings;
  const words = [
    'slice',
    variable,
    place && `--line ${lineArgument(place)}`,
    forward && '--forward',
    dynamic && '--dynamic',
    relevant && '--relevant',
    executable && '--executable',
    !executable && deps !== 'both' && `--deps ${deps}`,
    !executable && depth !== undefined && `--depth ${depth}`,
  ];
  return words.filter(Boolean).join(' ');
}

export function specializeCommand(values: ReadonlyMap<string, string>): string {
  const quoted = (value: string): string =>
    /^'.*'$|^[^\s']+$/.test(value) ? value : `'${value.replaceAll("'", "''")}'`;
  return ['specialize', ...[...values].map(([name, value]) => `${name}=${quoted(value)}`)].join(' ');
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
