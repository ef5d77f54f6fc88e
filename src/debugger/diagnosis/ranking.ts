/** The lines that are most likely to have caused the symptom. The ranking can be read while it improves. */

import { doing, type Work } from '../../base/work.ts';
import { momentAt } from '../../diagnosis/scene.ts';
import { Inquiry } from '../../diagnosis/suspects/suspects.ts';
import type { Symptom } from '../../diagnosis/symptom.ts';
import type { Predicates } from '../predicates/predicates.ts';
import { sourceLineOf } from '../ranges.ts';
import type { Run, Target } from '../target.ts';
import type { Suspect } from '../views/diagnosis.ts';
import type { Symptoms } from './symptoms.ts';

interface Matter {
  readonly run: Run;
  readonly symptom: Symptom;
  readonly inquiry: Inquiry;
  /** By the time that a suspect names, the step at which its statement began. */
  readonly steps: Map<number, number>;
}

export class Ranking {
  private matter?: Matter;

  constructor(
    private readonly target: Target,
    private readonly symptoms: Symptoms,
    private readonly predicates: Predicates,
  ) {}

  /** Best first. */
  suspects(): Suspect[] {
    const { matter, target } = this;
    if (matter?.run !== target.run) return [];
    return matter.inquiry.suspects().map(({ span, reason, time }) => ({
      ...sourceLineOf(target.originalSpan(span)),
      reason,
      step: time === undefined ? undefined : matter.steps.get(time),
    }));
  }

  forgetAfter(): void {
    this.matter = undefined;
  }

  /** Gives the symptom, if there is one. Cancelled, it keeps what it has, and goes on from there the next time. */
  *rank(): Work<Symptom | undefined> {
    const symptom = yield* this.symptoms.present();
    if (this.matter?.symptom !== symptom) this.matter = symptom && this.open(symptom);
    const { matter } = this;
    if (!matter) return undefined;
    const { inquiry } = matter;
    yield* inquiry.gather();
    yield* this.findSteps(matter);
    const { progress } = inquiry;
    yield* doing('trying out the suspects', inquiry.experiment(), () => progress.done / Math.max(progress.total, 1));
    yield* this.findSteps(matter);
    return symptom;
  }

  private open(symptom: Symptom): Matter {
    const { run, journal, timeline } = this.target;
    // An experiment runs the program afresh, so it would leave out what the user has set.
    const isRepeatable = symptom === this.symptoms.known && timeline.edits.length === 0;
    const expectation = isRepeatable ? this.symptoms.expectation : undefined;
    const inquiry = new Inquiry(run, { symptom, expectation, journal, violations: this.predicates.firstViolations() });
    return { run, symptom, inquiry, steps: new Map() };
  }

  private *findSteps({ run, inquiry, steps }: Matter): Work<void> {
    for (const { time } of inquiry.suspects()) {
      if (time !== undefined && !steps.has(time)) steps.set(time, (yield* momentAt(run, time)).step);
    }
  }
}
