/** Two ways into a slice: the chain that links one of its lines to the value, and the outline of its routines. */

import type { ChainLink, RoutineShare, SourceLine } from '../../../api/views.ts';
import { counted } from '../../../base/text/words.ts';
import { Menu, type MenuItem } from '../components/menu.tsx';
import { fit, pad, span } from '../text/line.ts';
import type { Workbench } from '../workbench.ts';

const STATEMENT_WIDTH = 32;
const BAR_WIDTH = 10;

function leadingTo(bench: Workbench, place: SourceLine): Pick<MenuItem, 'preview' | 'choose'> {
  return {
    preview: () => bench.cursor.moveTo(place),
    choose(): void {
      bench.closeDialog();
      bench.cursor.moveTo(place);
    },
  };
}

function chainItems(bench: Workbench, links: readonly ChainLink[]): MenuItem[] {
  const names = links.map(({ file, line }) => bench.nameOf({ file, line }));
  const nameWidth = Math.max(...names.map(({ length }) => length));
  const width = Math.min(STATEMENT_WIDTH, Math.max(...links.map(({ text }) => text.length))) + 2;
  return links.map(({ file, line, text, reason }, index) => ({
    label: [span(`${names[index].padStart(nameWidth)}  `, 'dim'), ...pad(fit([span(text)], width - 2), width)],
    text: reason,
    ...leadingTo(bench, { file, line }),
  }));
}

export async function openChain(bench: Workbench): Promise<void> {
  const { place } = bench.cursor;
  const links = await bench.request(({ slices }) => slices.chain(place));
  if (!links) return;
  const [first, last] = [links[0], links[links.length - 1]].map((it) => bench.nameOf(it));
  const title = `The shortest way from ${first} to ${last}`;
  bench.open(<Menu title={title} scope="In a chain or an outline" items={chainItems(bench, links)} />);
}

function outlineItem(bench: Workbench, share: RoutineShare, nameWidth: number, hasCore: boolean): MenuItem {
  const { routine, file, line, strong, lines, total } = share;
  const cells = (count: number): number => Math.ceil((BAR_WIDTH * count) / total);
  const bar = '█'.repeat(cells(strong)).padEnd(cells(lines), '░').padEnd(BAR_WIDTH, '·');
  return {
    label: [...pad(fit([span(routine)], nameWidth), nameWidth + 2), span(`${bar}  `, 'slice')],
    text: `${lines} of ${counted(total, 'line')}${hasCore && strong > 0 ? `, ${strong} strong` : ''}`,
    ...leadingTo(bench, { file, line }),
  };
}

/** A slice of more lines is better entered by its routines than read from the top. */
const LONG_SLICE = 40;
const ROUTINES_NAMED = 3;

export function offerOutline(bench: Workbench): void {
  const shares = bench.session.slices.outline();
  if (shares.length <= ROUTINES_NAMED || shares.reduce((sum, { lines }) => sum + lines, 0) <= LONG_SLICE) return;
  const largest = shares.slice(0, ROUTINES_NAMED).map(({ routine, lines }) => `${routine} (${lines})`);
  bench.say(`U lists the slice's ${shares.length} routines. Its largest parts are in ${largest.join(', ')}.`);
}

export function openOutline(bench: Workbench): void {
  const { slices } = bench.session;
  const shares = slices.outline();
  const nameWidth = Math.min(STATEMENT_WIDTH, Math.max(...shares.map(({ routine }) => routine.length)));
  const items = shares.map((share) => outlineItem(bench, share, nameWidth, slices.view()?.core !== undefined));
  bench.open(<Menu title="The routines in the slice" scope="In a chain or an outline" items={items} />);
}
