/** What the services of a Session share: the debugger's parts, the subscribers, and how every request ends. */

import { doing, unlessCancelled, type Work } from '../../base/work.ts';
import type { Debugger } from '../../debugger/debugger.ts';
import type { ReturnView } from '../views.ts';
import type { Move, SessionEvent, SessionListener, Topic } from './events.ts';

function describeReturn({ routine, value, unassigned }: ReturnView): string {
  return `${routine} returned ${value}${unassigned ? ', for it never set its result' : ''}`;
}

export class Core {
  private readonly listeners = new Set<SessionListener>();

  constructor(readonly parts: Debugger) {}

  subscribe(listener: SessionListener): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  /** Announces a change that has been made, and passes its result on. */
  changed<Result>(topic: Topic, result: Result): Result {
    this.emit({ kind: 'changed', topic });
    return result;
  }

  /** A request that leaves the position. Even one that fails may have changed what is shown, so that is announced too. */
  *change<Result>(topic: Topic, activity: string, work: Work<Result>): Work<Result> {
    try {
      const result = yield* doing(activity, work);
      yield* this.settle();
      return result;
    } finally {
      this.emit({ kind: 'changed', topic });
    }
  }

  /** A request that moves the position. */
  *move(work: Work<unknown>, activity = 'running'): Work<Move> {
    yield* doing(activity, work);
    return yield* this.moved();
  }

  /** Ends a request that has moved the position. */
  *moved(remarks: readonly string[] = []): Work<Move> {
    if (this.parts.navigator.stop.reason !== 'paused') yield* this.settle();
    return this.announceStop(remarks);
  }

  announceStop(remarks: readonly string[] = []): Move {
    const { navigator, breakpoints } = this.parts;
    const returned = navigator.takeReturned();
    const log = [...breakpoints.takeLog(), ...(returned ? [describeReturn(returned)] : []), ...remarks];
    const move = { position: navigator.position(), log, returned };
    this.emit({ kind: 'stopped', ...move });
    return move;
  }

  /** Brings the predicates, notices and counts up to date with what has run. */
  *settle(): Work<void> {
    yield* doing('checking the past', unlessCancelled(this.parts.settle()));
  }

  private emit(event: SessionEvent): void {
    for (const listener of [...this.listeners]) listener(event);
  }
}

/** One group of a Session's queries and requests. */
export abstract class Service {
  /** @internal */
  protected readonly parts: Debugger;
  /** @internal */
  protected readonly core: Core;

  /** @internal */
  constructor(core: Core) {
    this.core = core;
    this.parts = core.parts;
  }
}
