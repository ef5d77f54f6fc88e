/** Requests that the protocol lacks, for an editor's extension. Their lines count from 1, and their files are paths. */

import * as v from 'valibot';
import type { Question } from '../../api/session/diagnosis.ts';
import type { Session } from '../../api/session.ts';
import type { Explanation, SliceView, SourceLine, Suspect } from '../../api/views.ts';
import type { Work } from '../../base/work.ts';
import { formatExplanation } from '../commands/groups/explaining.ts';
import { COUNT, type Handlers, handler } from './requests.ts';
import { FRAME_ID, frameOf } from './variables.ts';

/** The body of the event `pdbg/marks`, sent whenever it may have changed. */
export interface Marks {
  readonly slice?: Pick<SliceView, 'title' | 'criterion' | 'lines'>;
  readonly predicates: readonly (SourceLine & { readonly text: string; readonly isViolated: boolean })[];
  readonly suspects: readonly Suspect[];
  /** Something has gone wrong, so `pdbg/suspects` has something to rank. */
  readonly hasSymptom: boolean;
}

const LINE = v.object({ file: v.string(), line: COUNT });

export function marksOf(session: Session): Marks {
  const { slices, stops, diagnosis } = session;
  const slice = slices.view();
  const predicates = stops
    .predicates()
    .flatMap(({ place, text, violation }) => (place ? { ...place, text, isViolated: violation !== undefined } : []));
  const isAtTrouble = ['error', 'predicate'].includes(session.position().reason);
  return {
    slice: slice && { title: slice.title, criterion: slice.criterion, lines: slice.lines },
    predicates,
    suspects: diagnosis.suspects(),
    hasSymptom: isAtTrouble || (diagnosis.symptom()?.kind ?? 'none') !== 'none',
  };
}

export function extraHandlers(session: Session, say: (text: string, place?: SourceLine) => void): Handlers {
  const { diagnosis, slices, stops, run } = session;
  function* explain(question: Question): Work<Explanation> {
    const { explanation, hasOrigin } = yield* diagnosis.goTo(question);
    say(formatExplanation(explanation, hasOrigin), explanation);
    return explanation;
  }
  return {
    'pdbg/why': handler({ expression: v.optional(v.string()), frameId: FRAME_ID }, ({ expression, frameId }) =>
      explain({ kind: 'why', expression, frame: frameOf(frameId) }),
    ),
    'pdbg/whyNot': handler({ line: LINE }, ({ line }) => explain({ kind: 'why-not', line })),
    'pdbg/slice': handler(
      { variable: v.optional(v.string()), line: v.optional(LINE), dynamic: v.optional(v.boolean()), frameId: FRAME_ID },
      ({ frameId, ...query }) => slices.shade({ ...query, frame: frameOf(frameId) }),
    ),
    'pdbg/clearSlice': handler({}, () => slices.clear()),
    'pdbg/predicateTemplate': handler({ line: LINE }, ({ line }) => stops.predicateTemplate(line)),
    'pdbg/detect': handler({ text: v.string() }, function* ({ text }) {
      const predicate = yield* stops.detect(text);
      const { violation } = predicate;
      if (violation && violation.step <= session.position().step) yield* run.goToViolation(predicate.id);
      return predicate;
    }),
    'pdbg/suspects': handler({}, function* () {
      return { hasSymptom: yield* diagnosis.rank(), suspects: diagnosis.suspects() };
    }),
    'pdbg/goto': handler({ step: COUNT }, ({ step }) => run.goTo(step)),
  };
}
