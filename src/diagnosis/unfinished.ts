/** Why has a run not ended? A call may repeat for ever, a loop may never exit, or it may only be slow. */

import type { Work } from '../base/work.ts';
import type { Site } from '../language/flow/graph.ts';
import { endlessLoopOf } from './endless.ts';
import { repeatedCallOf, SUSPICIOUS_DEPTH } from './recursion.ts';
import { type Moment, momentAt, type RecordedRun } from './scene.ts';
import { hotSpotOf } from './slow.ts';

/** A stack that has gained a frame for every so many steps of the run is doing little but grow. */
const STEPS_PER_FRAME = 50;

export interface Unfinished {
  readonly kind: 'endless' | 'slow' | 'recursion';
  readonly moment: Moment;
  readonly message: string;
  readonly typicalTime: number;
  readonly idleEnd?: Site;
}

/** Looks at the present position, and leaves the run there. */
export function* whyUnfinished(run: RecordedRun): Work<Unfinished | undefined> {
  const { execution } = run.timeline;
  const { depth, step } = execution;
  const repeated = yield* repeatedCallOf(run);
  if (repeated) {
    const { moment, message, isCertain } = repeated;
    return { kind: isCertain ? 'recursion' : 'endless', moment, message, typicalTime: moment.nodeTime };
  }
  if (depth >= SUSPICIOUS_DEPTH && depth * STEPS_PER_FRAME > step) {
    const { routine, activation } = execution.frame(depth);
    const message = `the recursion of ${routine.name} is ${depth} calls deep, and has not returned`;
    const typicalTime = execution.frame(SUSPICIOUS_DEPTH).activation;
    return { kind: 'endless', moment: yield* momentAt(run, activation), message, typicalTime };
  }
  const loop = yield* endlessLoopOf(run);
  if (loop) return { kind: 'endless', ...loop };
  const hot = yield* hotSpotOf(run);
  return hot && { kind: 'slow', ...hot };
}
