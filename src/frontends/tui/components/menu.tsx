/** A dialog that is a list to choose from. */

import { type ReactNode, useState } from 'react';
import type { KeyScope } from '../../commands/keys.ts';
import type { Point } from '../geometry.ts';
import { useWindow } from '../hooks/use-selection.ts';
import { useKeys, useSlot } from '../hooks/use-slot.ts';
import { Rows } from '../ink/row.tsx';
import { Spans } from '../ink/styled.tsx';
import { type Actions, movements } from '../keyboard.ts';
import { clamp } from '../text/figures.ts';
import { blank, hanging, type Line, lineWidth } from '../text/line.ts';
import { ListRow } from './list-row.tsx';
import { Panel } from './panel.tsx';

/** The advice gives way before the items get fewer rows than this. */
const LEAST_ITEM_ROWS = 6;

export interface MenuItem {
  /** What its first row starts with. It is cut if it is too long. */
  readonly label: Line;
  /** It follows the label, and goes on in further rows if it is too long. */
  readonly text?: string;
  readonly aside?: Line;
  /** Enter. */
  choose?(): unknown;
  /** The selection has come to it. */
  preview?(): void;
}

interface MenuProps<Item> {
  readonly title: string;
  readonly scope: KeyScope;
  readonly items: readonly Item[];
  /** A sentence above the items. */
  readonly advice?: string;
  /** The chosen item's index and its setter, for a dialog that moves the selection itself. */
  readonly selection?: readonly [index: number, select: (index: number) => void];
  /** Keys besides those that move and choose. */
  actions?(chosen: Item | undefined): Actions;
  /** Takes a key before the table of keys does, if it wants it. */
  type?(key: string, chosen: Item | undefined): boolean;
}

function rowsOf({ label, text, aside = [] }: MenuItem, width: number): Line[] {
  return text === undefined ? [label] : hanging(label, text, width - lineWidth(aside) - 4);
}

export function Menu<Item extends MenuItem>(props: MenuProps<Item>): ReactNode {
  const { title, scope, items, advice } = props;
  const { width, height, focused } = useSlot();
  const own = useState(0);
  const [wanted, setIndex] = props.selection ?? own;
  const index = clamp(wanted, 0, items.length - 1);
  const chosen = items.at(index);

  const rows = items.flatMap((item, place) => rowsOf(item, width).map((line, part) => ({ place, line, part })));
  const adviceRoom = Math.max(height - Math.min(rows.length, LEAST_ITEM_ROWS), 0);
  const adviceLines = advice ? hanging([blank(2)], advice, width - 1, 'dim').slice(0, adviceRoom) : [];
  const room = height - adviceLines.length;
  const first = rows.findIndex(({ place }) => place === index);
  const last = rows.findLastIndex(({ place }) => place === index);
  const { top, note } = useWindow({ count: rows.length, height: room, first, last });
  const inSight = rows.slice(top, top + room);

  const select = (place: number): void => {
    const next = clamp(place, 0, items.length - 1);
    setIndex(next);
    items.at(next)?.preview?.();
  };
  // A second click chooses.
  const click = ({ row }: Point): unknown => {
    const place = inSight[row - adviceLines.length]?.place;
    return place !== undefined && (place === index ? chosen?.choose?.() : select(place));
  };
  useKeys({
    scope,
    actions: {
      ...movements((distance) => select(index + distance), room),
      activate: () => chosen?.choose?.(),
      ...props.actions?.(chosen),
    },
    type: (key) => props.type?.(key, chosen) ?? false,
  });

  return (
    <Panel title={title} note={note} onClick={click}>
      <Rows lines={adviceLines} />
      {inSight.map(({ place, line, part }, row) => (
        <ListRow key={row} chosen={focused && top + row === first} aside={part === 0 ? items[place].aside : []}>
          {' '}
          <Spans line={line} />
        </ListRow>
      ))}
    </Panel>
  );
}
