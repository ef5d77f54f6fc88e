/** Every key and command, from their tables, and what the marks mean. */

import { type ReactNode, useMemo } from 'react';
import { isScoped, KEYS, type KeyBinding } from '../../commands/keys.ts';
import { COMMANDS, synopsisOf } from '../../commands/table.ts';
import { Pager } from '../components/pager.tsx';
import { TIMELINE_MARKS } from '../components/timeline.tsx';
import { useSlot } from '../hooks/use-slot.ts';
import { useWorkbench } from '../hooks/use-workbench.ts';
import { keyNames } from '../key-hints.ts';
import { LEGEND } from '../panes/gutter.ts';
import { blank, hanging, type Line, pad, span } from '../text/line.ts';

const COLUMN_WIDTH = 39;
const KEY_WIDTH = 11;

function section(title: string, rows: readonly Line[]): Line[] {
  return [[span(` ${title}`, 'strong')], ...rows, []];
}

function entry(key: Line, meaning: string, width: number): Line[] {
  return hanging([blank(1), ...pad(key, KEY_WIDTH)], meaning, width - 1);
}

function keySections(keys: readonly KeyBinding[], width: number): Line[][] {
  return [...new Set(keys.map(({ group }) => group))].map((title) => {
    const bindings = keys.filter(({ group }) => group === title);
    const rows = bindings.flatMap((binding) => {
      const names = keyNames(binding, 2);
      return entry(
        [span(names.length < KEY_WIDTH ? names : keyNames(binding, 1), 'accent')],
        binding.description,
        width,
      );
    });
    return section(title, rows);
  });
}

function markSections(width: number): Line[][] {
  const marked = (symbol: Line, meaning: string): Line[] =>
    hanging([blank(1), ...symbol, blank(2)], meaning, width - 1);
  return [
    section(
      'Beside the source',
      LEGEND.flatMap(({ symbol, meaning }) => marked([symbol], meaning)),
    ),
    section(
      'On the timeline',
      Object.entries(TIMELINE_MARKS).flatMap(([kind, symbol]) => marked([symbol], kind)),
    ),
  ];
}

/** Each section goes under the shortest column, so the first ones are all on the first page. */
function inColumns(sections: readonly Line[][], count: number, width: number): Line[] {
  const columns = Array.from({ length: count }, (): Line[] => []);
  for (const rows of sections)
    columns.reduce((least, column) => (column.length < least.length ? column : least)).push(...rows);
  const length = Math.max(...columns.map((column) => column.length));
  return Array.from({ length }, (_, row) => columns.flatMap((column) => pad(column[row] ?? [], width)));
}

function commandLines(width: number): Line[] {
  const rows = COMMANDS.map((command) => [synopsisOf(command), command.summary]).flatMap(([usage, summary]) =>
    usage.length < 26
      ? hanging([span(` ${usage.padEnd(26)}`, 'accent')], summary, width - 1)
      : [...hanging([blank(1)], usage, width - 1, 'accent'), ...hanging([blank(27)], summary, width - 1)],
  );
  return section('Commands, after the key :', rows);
}

function referenceLines(width: number): Line[] {
  const count = Math.min(Math.floor(width / COLUMN_WIDTH), 4);
  const columnWidth = Math.floor(width / count);
  const general = KEYS.filter((binding) => !isScoped(binding));
  const sections = [
    ...keySections(general, columnWidth),
    ...markSections(columnWidth),
    ...keySections(KEYS.filter(isScoped), columnWidth),
  ];
  return [...inColumns(sections, count, columnWidth), ...commandLines(width)];
}

export function Reference(): ReactNode {
  const bench = useWorkbench();
  const { width } = useSlot();
  const lines = useMemo(() => referenceLines(width), [width]);
  return <Pager title="Every key and command" lines={lines} actions={{ help: () => bench.closeDialog() }} />;
}
