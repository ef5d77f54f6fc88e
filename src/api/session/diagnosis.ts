/** From a symptom to its cause. */

import { doing, type Work } from '../../base/work.ts';
import type { Link } from '../../debugger/diagnosis/trail.ts';
import type {
  Explanation,
  LineReference,
  NoticeView,
  ProposedEdit,
  RankingView,
  Suspect,
  SymptomView,
} from '../views.ts';
import { Service } from './core.ts';
import type { Move } from './events.ts';

export type Question =
  /** Which write made a value? With no expression: the symptom's, or that of the line's first variable. `name` words it. */
  | { readonly kind: 'why'; readonly expression?: string; readonly name?: string; readonly frame?: number }
  /** Which test went around a line? */
  | { readonly kind: 'why-not'; readonly line: LineReference }
  /** Which test, or call, let the frame's statement run? */
  | { readonly kind: 'why-ran'; readonly frame?: number }
  /** Which write made an operand of the last answer? */
  | { readonly kind: 'follow'; readonly operand: number };

export interface Answer {
  readonly explanation: Explanation;
  /** False if no statement is the cause, as for a variable that was never assigned. */
  readonly hasOrigin: boolean;
  /** Present if the position has moved to the origin. */
  readonly move?: Move;
}

function answerOf({ explanation, answer }: Link): Answer {
  return { explanation, hasOrigin: answer.moment !== undefined };
}

export class DiagnosisService extends Service {
  /** Against the expected output, once the run has been compared with it. */
  symptom(): SymptomView | undefined {
    return this.parts.symptoms.view();
  }

  /** The chain of answers that led here, the latest last. */
  trail(): readonly Explanation[] {
    return this.parts.trail.explanations();
  }

  /** What Free Pascal lets pass but is often a mistake, in all that has run. */
  notices(): NoticeView[] {
    return this.parts.notices.list();
  }

  /** Best first, as far as `rank` has come. It may be asked while `rank` is under way. */
  suspects(): readonly Suspect[] {
    return this.parts.ranking.suspects();
  }

  /** The suspects, whether they are final, and what there is to say of them all. */
  ranking(): RankingView {
    return this.parts.ranking.view();
  }

  /** What led to the symptom of a long run is not shaded at once. Drive this while the user is idle. */
  shadeSymptom(): Work<void> {
    return this.core.change('slices', 'slicing', this.parts.symptoms.shadeIfDeferred());
  }

  /** The edit of a suspect, by its number from 1. With none ranked yet, it ranks them. */
  *propose(number: number): Work<ProposedEdit> {
    if (!this.suspects()[number - 1]?.edit) yield* this.rank();
    return this.parts.applier.propose(number);
  }

  /** Writes that edit to the source, and reloads, which runs the tests again. */
  *apply(number: number): Work<Move> {
    const { file } = yield* this.propose(number);
    const backup = this.parts.applier.write(number);
    return yield* this.reloaded(`changed ${file}; its old text is in ${backup}, and "apply undo" brings it back`);
  }

  /** Takes back the latest `apply`, and reloads. */
  *unapply(): Work<Move> {
    return yield* this.reloaded(`${this.parts.applier.undo()} is as it was before the edit`);
  }

  /** Ranks the lines that may have caused the symptom. False if nothing has gone wrong. */
  *rank(): Work<boolean> {
    return (yield* this.core.change('diagnosis', 'weighing the evidence', this.parts.ranking.rank())) !== undefined;
  }

  *ask(question: Question): Work<Answer> {
    return answerOf(yield* this.core.change('diagnosis', 'looking back', this.linkFor(question)));
  }

  /** Asks, and goes to the statement of the answer. */
  *goTo(question: Question): Work<Answer> {
    const link = yield* doing('looking back', this.linkFor(question));
    const answer = this.core.changed('diagnosis', answerOf(link));
    if (!answer.hasOrigin) return answer;
    return { ...answer, move: yield* this.core.move(this.parts.trail.visit(link), 'looking back') };
  }

  private *reloaded(remark: string): Work<Move> {
    let remarks: string[];
    try {
      remarks = yield* doing('running', this.parts.reload());
    } finally {
      this.core.changed('program', undefined);
    }
    const { tests, symptoms } = this.parts;
    const outcome = tests.cases.length === 0 ? symptoms.known?.message : undefined;
    return yield* this.core.moved([remark, ...remarks, ...(outcome ? [outcome] : [])]);
  }

  private linkFor(question: Question): Work<Link> {
    const { trail } = this.parts;
    switch (question.kind) {
      case 'why': {
        const { expression, name, frame = 0 } = question;
        return expression === undefined ? trail.whyHere(frame) : trail.whyValue(expression, frame, name);
      }
      case 'why-not':
        return trail.whyNot(question.line);
      case 'why-ran':
        return trail.whyRan(question.frame ?? 0);
      case 'follow':
        return trail.follow(question.operand);
    }
  }
}
