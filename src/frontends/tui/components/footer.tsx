/** The bottom row: the timeline, and the keys that matter just now. A click on a key presses it. */

import { Box } from 'ink';
import { type ReactNode, useLayoutEffect, useState } from 'react';
import { FOOTERS, type KeyBinding, type KeyScope, keysOf } from '../../commands/keys.ts';
import { useWorkbench } from '../hooks/use-workbench.ts';
import { Clickable } from '../ink/mouse.tsx';
import { Row } from '../ink/row.tsx';
import { Styled } from '../ink/styled.tsx';
import { bindingsOf, keyNames, keysThatMatter } from '../key-hints.ts';
import { clamp } from '../text/figures.ts';
import type { Workbench } from '../workbench.ts';
import { Timeline } from './timeline.tsx';

const GAP = 2;

function bindingsFor(bench: Workbench, scope: KeyScope | undefined): KeyBinding[] {
  const { scheduler, prompt, dialog } = bench;
  if (scheduler.activity && !scheduler.activity.background) return bindingsOf(FOOTERS.running);
  if (bench.sendingKeys) return [];
  if (prompt) return keysOf(prompt.scope).filter(({ keys }) => keys[0] !== 'Tab' || prompt.request.complete);
  const own = scope ? keysOf(scope) : [];
  if (dialog) return [...own, ...bindingsOf(scope ? FOOTERS.dialog : FOOTERS.text)];
  return [...own, ...keysThatMatter(bench), ...bindingsOf('?')];
}

function hintWidth(binding: KeyBinding): number {
  return `${keyNames(binding, 1)} ${binding.label}`.length;
}

export function Footer({ width }: { readonly width: number }): ReactNode {
  const bench = useWorkbench();
  // A pane or a dialog names its keys as it mounts, which is after this has rendered.
  const [scope, setScope] = useState<KeyScope>();
  useLayoutEffect(() => setScope(bench.keyHandlers.get(bench.focusedSlot)?.scope));

  const length = clamp(Math.floor((width - 64) / 2), 8, 60);
  const hints = bindingsFor(bench, scope).filter(({ label }) => label !== undefined);
  const needed = (): number => hints.reduce((sum, hint) => sum + GAP + hintWidth(hint), length + 2);
  // The last one is kept however narrow the screen is.
  while (hints.length > 1 && needed() > width) hints.splice(-2, 1);
  return (
    <Box flexShrink={0} columnGap={GAP}>
      <Timeline length={length} />
      {hints.map((hint, index) => (
        <Clickable key={index} onClick={() => bench.scheduler.pressNext(hint.keys[0])}>
          <Row width={hintWidth(hint)}>
            <Styled as="accent">{keyNames(hint, 1)}</Styled> {hint.label}
          </Row>
        </Clickable>
      ))}
    </Box>
  );
}
