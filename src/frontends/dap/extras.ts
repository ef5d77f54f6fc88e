/** Requests that the protocol lacks, for an editor's extension. Their lines count from 1, and their files are paths. */

import * as v from 'valibot';
import type { Question } from '../../api/session/diagnosis.ts';
import type { Session } from '../../api/session.ts';
import type { Explanation, SliceView, SourceLine, Suspect } from '../../api/views.ts';
import type { Work } from '../../base/work.ts';
import { formatExplanation } from '../commands/groups/explaining.ts';
import { absolute, inProgram } from './client.ts';
import { COUNT, type Handlers, handler } from './requests.ts';
import { FRAME_ID, frameOf } from './variables.ts';

/** The body of the event `pdbg/marks`, sent whenever it may have changed. */
export interface Marks {
  readonly slice?: Pick<SliceView, 'title' | 'lines' | 'core'>;
  readonly predicates: readonly (SourceLine & { readonly text: string; readonly isViolated: boolean })[];
  readonly suspects: readonly Suspect[];
  /** Something has gone wrong, so `pdbg/suspects` has something to rank. */
  readonly hasSymptom: boolean;
}

const LINE = v.object({ file: v.string(), line: COUNT });

const SUBJECT = {
  expression: v.optional(v.string()),
  cursor: v.optional(v.object({ ...LINE.entries, column: COUNT })),
  frameId: FRAME_ID,
};

/** What a question is about: an expression, or the variable at a cursor. With neither, the statement shown. */
export type Subject = v.InferInput<v.ObjectSchema<typeof SUBJECT, undefined>>;

/** Of `a[i]` and its `i`, a cursor on the `i` means that. */
function expressionOf(session: Session, { expression, cursor, frameId }: Subject): string | undefined {
  if (expression !== undefined || !cursor) return expression;
  const mentions = session.sources.mentions(inProgram(session, cursor), frameOf(frameId));
  const around = mentions.filter(({ column, endColumn }) => column <= cursor.column && cursor.column <= endColumn);
  // On the name of an array, it is the element that is meant.
  return around.find(({ column }) => column === around.at(-1)?.column)?.expression;
}

export function marksOf(session: Session): Marks {
  const { slices, stops, diagnosis } = session;
  const slice = slices.view();
  const predicates = stops
    .predicates()
    .flatMap(({ place, text, violation }) =>
      place ? { ...absolute(place), text, isViolated: violation !== undefined } : [],
    );
  const isAtTrouble = ['error', 'predicate'].includes(session.position().reason);
  return {
    slice: slice && { title: slice.title, lines: slice.lines.map(absolute), core: slice.core?.map(absolute) },
    predicates,
    suspects: diagnosis.suspects().map(absolute),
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
    'pdbg/why': handler(SUBJECT, (subject) =>
      explain({ kind: 'why', expression: expressionOf(session, subject), frame: frameOf(subject.frameId) }),
    ),
    'pdbg/whyNot': handler({ line: LINE }, ({ line }) => explain({ kind: 'why-not', line: inProgram(session, line) })),
    'pdbg/slice': handler(SUBJECT, (subject) => {
      const variable = expressionOf(session, subject);
      return slices.shade({ variable, frame: frameOf(subject.frameId), dynamic: true, withCore: true });
    }),
    'pdbg/clearSlice': handler({}, () => slices.clear()),
    'pdbg/predicateTemplate': handler({ line: LINE }, ({ line }) => stops.predicateTemplate(inProgram(session, line))),
    'pdbg/detect': handler({ text: v.string() }, function* ({ text }) {
      const predicate = yield* stops.detect(text);
      const { violation } = predicate;
      if (violation && violation.step <= session.position().step) yield* run.goToViolation(predicate.id);
      return predicate;
    }),
    'pdbg/suspects': handler({}, function* () {
      return { hasSymptom: yield* diagnosis.rank() };
    }),
    'pdbg/goto': handler({ step: COUNT }, ({ step }) => run.goTo(step)),
  };
}
