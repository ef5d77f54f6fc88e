/** The place that a pane or a dialog has been given, and its keys. */

import { createContext, useContext, useLayoutEffect } from 'react';
import type { Point, Size } from '../geometry.ts';
import type { KeyHandlers } from '../keyboard.ts';
import type { SlotName } from '../layout.ts';
import { useWorkbench } from './use-workbench.ts';

/** The size is without the title and the divider. A dialog may use fewer rows. */
export interface SlotView extends Size {
  readonly name: SlotName;
  readonly focused: boolean;
  /** How its divider meets its title, if it has a pane at its left. */
  readonly joint?: '┬' | '├';
  /** From its corner to the row under the panes, if that row is free. */
  readonly footnoteAt?: Point;
}

export const SlotContext = createContext<SlotView>({ name: 'dialog', focused: true, width: 80, height: 10 });

export function useSlot(): SlotView {
  return useContext(SlotContext);
}

/** Takes keys while the component's slot has the focus. It stands in for Ink's `useInput`: see `terminal/events.ts`. */
export function useKeys(handlers: KeyHandlers): void {
  const { keyHandlers } = useWorkbench();
  const { name } = useSlot();
  useLayoutEffect(() => {
    keyHandlers.set(name, handlers);
    return () => void keyHandlers.delete(name);
  });
}
