/** The place of one pane or dialog: it gives its size and the focus, and keeps a bug in it from ending the session. */

import type { BoxProps } from 'ink';
import { Component, type ReactNode } from 'react';
import { SlotContext, type SlotView } from '../hooks/use-slot.ts';
import { useWorkbench } from '../hooks/use-workbench.ts';
import { Clickable } from '../ink/mouse.tsx';
import { Rows } from '../ink/row.tsx';
import { bugMessage } from '../text/bug.ts';
import { wrap } from '../text/line.ts';
import { Panel } from './panel.tsx';

interface GuardProps {
  readonly width: number;
  /** It tries again when this changes. */
  readonly revision: number;
  readonly children: ReactNode;
}

interface GuardState {
  readonly revision?: number;
  readonly error?: unknown;
}

class BugGuard extends Component<GuardProps, GuardState> {
  override state: GuardState = {};

  static getDerivedStateFromError(error: unknown): GuardState {
    return { error };
  }

  static getDerivedStateFromProps({ revision }: GuardProps, state: GuardState): GuardState | null {
    return revision === state.revision
      ? null
      : { revision, error: state.revision === undefined ? state.error : undefined };
  }

  override render(): ReactNode {
    const { error } = this.state;
    if (error === undefined) return this.props.children;
    return (
      <Panel title="Error">
        <Rows lines={wrap(bugMessage(error), this.props.width, 'error').slice(0, 4)} />
      </Panel>
    );
  }
}

interface SlotProps extends Omit<SlotView, 'focused'> {
  /** How Ink is to lay it out. */
  readonly box?: BoxProps;
  readonly children: ReactNode;
}

export function Slot({ box, children, ...view }: SlotProps): ReactNode {
  const bench = useWorkbench();
  const { name } = view;
  const scroll = (direction: 1 | -1): unknown => {
    if (name !== 'dialog' && name !== 'diagnosis' && !bench.typing && !bench.dialog) bench.focus = name;
    return bench.keyHandlers.get(name)?.actions[direction > 0 ? 'cursor-down' : 'cursor-up']?.('');
  };
  const takeFocus = (): void => {
    if (name === 'console' && bench.typing) return;
    bench.stopTyping();
    if (name === 'dialog' || name === 'diagnosis') return;
    bench.closeDialog();
    bench.focus = name;
  };
  return (
    <Clickable flexDirection="column" flexShrink={0} {...box} onClick={takeFocus} onWheel={scroll}>
      <SlotContext value={{ ...view, focused: name === bench.focusedSlot }}>
        <BugGuard width={view.width} revision={bench.revision}>
          {children}
        </BugGuard>
      </SlotContext>
    </Clickable>
  );
}
