/** The lines that are most likely to have caused the symptom. The ranking can be read while it improves. */

import { doing, type Work } from '../../base/work.ts';
import { momentAt } from '../../diagnosis/scene.ts';
import { FaultLocalizer } from '../../diagnosis/suspects/suspects.ts';
import type { Symptom } from '../../diagnosis/symptom.ts';
import type { Predicates } from '../predicates/predicates.ts';
import { sourceLineOf } from '../ranges.ts';
import type { Run, Target } from '../target.ts';
import type { Suspect } from '../views/diagnosis.ts';
import type { Symptoms } from './symptoms.ts';

interface Search {
  readonly run: Run;
  readonly symptom: Symptom;
  readonly localizer: FaultLocalizer;
  /** By the time that a suspect names, the step at which its statement began. */
  readonly steps: Map<number, number>;
}

export class Ranking {
  private search?: Search;

  constructor(
    private readonly target: Target,
    private readonly symptoms: Symptoms,
    private readonly predicates: Predicates,
  ) {}

  /** Best first. */
  suspects(): Suspect[] {
    const { search, target } = this;
    if (search?.run !== target.run) return [];
    return search.localizer.suspects().map(({ span, reason, time }) => ({
      ...sourceLineOf(target.originalSpan(span)),
      reason,
      step: time === undefined ? undefined : search.steps.get(time),
    }));
  }

  forgetAfter(): void {
    this.search = undefined;
  }

  /** Gives the symptom, if there is one. Cancelled, it keeps what it has, and goes on from there the next time. */
  *rank(): Work<Symptom | undefined> {
    const symptom = yield* this.symptoms.present();
    if (this.search?.symptom !== symptom) this.search = symptom && this.open(symptom);
    const { search } = this;
    if (!search) return undefined;
    const { localizer } = search;
    yield* localizer.gather();
    yield* this.findSteps(search);
    const { progress } = localizer;
    yield* doing('trying out the suspects', localizer.experiment(), () => progress.done / Math.max(progress.total, 1));
    yield* this.findSteps(search);
    return symptom;
  }

  private open(symptom: Symptom): Search {
    const { run, journal, timeline } = this.target;
    // An experiment runs the program afresh, so it would leave out what the user has set.
    const isRepeatable = symptom === this.symptoms.known && timeline.edits.length === 0;
    const expectation = isRepeatable ? this.symptoms.expectation : undefined;
    const localizer = new FaultLocalizer(run, {
      symptom,
      expectation,
      journal,
      violations: this.predicates.firstViolations(),
    });
    return { run, symptom, localizer, steps: new Map() };
  }

  private *findSteps({ run, localizer, steps }: Search): Work<void> {
    for (const { time } of localizer.suspects()) {
      if (time !== undefined && !steps.has(time)) steps.set(time, (yield* momentAt(run, time)).step);
    }
  }
}
