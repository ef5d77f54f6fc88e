/** Text to read and scroll: a long reply, a file, the reference of keys. */

import { type ReactNode, useMemo, useState } from 'react';
import type { KeyScope } from '../../commands/keys.ts';
import { useKeys, useSlot } from '../hooks/use-slot.ts';
import { Rows } from '../ink/row.tsx';
import { type Actions, movements } from '../keyboard.ts';
import { clamp } from '../text/figures.ts';
import { blank, hanging, type Line } from '../text/line.ts';
import { Panel } from './panel.tsx';

const MOST_CHARACTERS = 1 << 20;

interface PagerProps {
  readonly title: string;
  readonly lines: readonly Line[];
  readonly scope?: KeyScope;
  readonly actions?: Actions;
}

export function Pager({ title, lines, scope, actions }: PagerProps): ReactNode {
  const { height } = useSlot();
  const [wanted, setTop] = useState(0);
  const within = (row: number): number => clamp(row, 0, lines.length - height);
  const top = within(wanted);
  useKeys({ scope, actions: { ...movements((distance) => setTop(within(top + distance)), height), ...actions } });
  return (
    <Panel title={title} note={lines.length > height ? `${top + 1}-${top + height} of ${lines.length}` : undefined}>
      <Rows lines={lines.slice(top, top + height)} />
    </Panel>
  );
}

export function TextPager({ title, text }: { readonly title: string; readonly text: string }): ReactNode {
  const { width } = useSlot();
  const lines = useMemo(() => {
    const kept = text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS)}\n… (the rest is not shown)` : text;
    return hanging([blank(1)], kept.replace(/\r\n/g, '\n'), width - 1);
  }, [text, width]);
  return <Pager title={title} lines={lines} />;
}
