/** Drives one piece of long work at a time, between turns of the event loop, and tells the editor how it is going. */

import { setImmediate } from 'node:timers/promises';
import { cancel, type Progress, type Work } from '../../base/work.ts';
import type { Client } from './client.ts';

const MILLISECONDS_PER_TURN = 20;
const MILLISECONDS_PER_REPORT = 400;

function describe({ step, fraction }: Progress): object {
  return {
    message: step === undefined ? undefined : `step ${step.toLocaleString('en')}`,
    percentage: fraction === undefined ? undefined : Math.round(100 * fraction),
  };
}

export class Driver {
  /** The work that is under way: the number of its request, and the id of its progress once that is shown. */
  private current?: { readonly requestId: number; progressId?: string; isCancelled: boolean };

  /** `onReport` is called a few times a second while work goes on. */
  constructor(
    private readonly client: Client,
    private readonly onReport: () => void,
  ) {}

  /** Cancels whatever is under way, or only the work of one request or one progress. */
  cancel({ requestId, progressId }: { requestId?: number; progressId?: string } = {}): void {
    const { current } = this;
    if (!current) return;
    const isMeant = (requestId ?? current.requestId) === current.requestId;
    if (isMeant && (progressId ?? current.progressId) === current.progressId) current.isCancelled = true;
  }

  async drive<Result>(requestId: number, work: Work<Result>): Promise<Result> {
    const current: NonNullable<Driver['current']> = { requestId, isCancelled: false };
    this.current = current;
    let [breathed, reported] = [performance.now(), performance.now()];
    try {
      for (let turn = work.next(); ; ) {
        if (turn.done) return turn.value;
        if (performance.now() - reported > MILLISECONDS_PER_REPORT) {
          this.report(current, turn.value ?? {});
          reported = performance.now();
        }
        if (performance.now() - breathed > MILLISECONDS_PER_TURN) {
          await setImmediate();
          breathed = performance.now();
        }
        const { isCancelled } = current;
        current.isCancelled = false;
        turn = isCancelled ? cancel(work) : work.next();
      }
    } finally {
      this.current = undefined;
      if (current.progressId) this.client.send('progressEnd', { progressId: current.progressId });
    }
  }

  private report(current: NonNullable<Driver['current']>, progress: Progress): void {
    const { client } = this;
    this.onReport();
    if (!client.features.supportsProgressReporting) return;
    const [event, title] = [current.progressId ? 'progressUpdate' : 'progressStart', progress.activity ?? 'working'];
    const opening = current.progressId ? {} : { title, requestId: current.requestId, cancellable: true };
    current.progressId = `request ${current.requestId}`;
    client.send(event, { progressId: current.progressId, ...opening, ...describe(progress) });
  }
}
