/** How a component reaches the Session, and the state that the panes share. */

import { createContext, useContext, useRef } from 'react';
import type { Session } from '../../../api/session.ts';
import type { Workbench } from '../workbench.ts';

/** The screen provides a fresh value after each key and each event of the Session, so its users render again. */
export const WorkbenchContext = createContext<{ readonly bench: Workbench } | undefined>(undefined);

export function useWorkbench(): Workbench {
  const provided = useContext(WorkbenchContext);
  if (provided === undefined) throw new Error('a component is outside the screen');
  return provided.bench;
}

/**
 * The answer to a query in the selected frame. It is asked again after an event of the Session, or when one of `inputs`
 * changes. While a request is under way the Session must not be asked, so the last answer stands.
 */
export function useSession<Answer>(
  query: (session: Session, frame: number) => Answer,
  inputs: readonly unknown[] = [],
): Answer {
  const { session, frame, revision, scheduler } = useWorkbench();
  const last = useRef<{ readonly keys: readonly unknown[]; readonly answer: Answer }>(undefined);
  const keys = [revision, frame, ...inputs];
  const isCurrent = scheduler.activity || keys.every((key, index) => key === last.current?.keys[index]);
  if (last.current === undefined || !isCurrent) last.current = { keys, answer: query(session, frame) };
  return last.current.answer;
}
