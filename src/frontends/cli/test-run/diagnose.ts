/** Opens the debugger on one failing test, with no screen, and takes down what a teacher would look at first. */

import { openSession } from '../../../api/open-session.ts';
import type { Program } from '../../../api/program.ts';
import type { JudgeSettings, TestCase, TestHost } from '../../../api/run-case.ts';
import type { SourceLine } from '../../../api/views.ts';
import { cancel, complete, unlessCancelled, type Work } from '../../../base/work.ts';
import type { Diagnosis } from './plan.ts';

const MOST_SUSPECTS = 3;
const LINES_AROUND = 3;
const LONGEST_INPUT = 600;
/** The ranking of one program ends after this long, with what it has. */
const RANKING_MILLISECONDS = 15_000;

function completeWithin(milliseconds: number, work: Work<unknown>): void {
  const end = performance.now() + milliseconds;
  const bounded = unlessCancelled(work);
  for (let turn = bounded.next(); !turn.done; ) turn = performance.now() > end ? cancel(bounded) : bounded.next();
}

export function diagnose(
  program: Program,
  tests: readonly TestCase[],
  { name, input = new Uint8Array(), expected }: TestCase,
  judging: JudgeSettings,
  testHost: TestHost,
): Diagnosis | undefined {
  const world = testHost.confinedWorld(program.main.path);
  const { maxSteps } = judging;
  const session = openSession({ world, testHost, judging, tests, input, expected, maxSteps, compile: () => program });
  complete(session.open());
  const symptom = session.diagnosis.symptom();
  if (!symptom || symptom.kind === 'none') return undefined;
  const quote = ({ file, line }: SourceLine) => ({
    line,
    text: session.sources.text(file).lines[line - 1]?.trim() ?? '',
  });
  const place = quote(session.position());
  completeWithin(RANKING_MILLISECONDS, session.diagnosis.rank());
  const suspects = session.diagnosis.suspects().slice(0, MOST_SUSPECTS);
  const { comparison } = symptom;
  const at = comparison ? comparison.line - comparison.firstLine : 0;
  const around = (lines: readonly string[]): string[] =>
    lines.slice(Math.max(0, at - LINES_AROUND), at + LINES_AROUND + 1);
  const start = session.console.decode(Buffer.from(input.subarray(0, LONGEST_INPUT)).toString('latin1'));
  return {
    test: name,
    input: input.length > LONGEST_INPUT ? `${start}…` : start,
    symptom: symptom.message,
    place,
    comparison: comparison && {
      expected: around(comparison.expected),
      actual: around(comparison.actual),
      at: Math.min(at, LINES_AROUND),
    },
    suspects: suspects.map((suspect) => ({ ...quote(suspect), reason: suspect.reason })),
  };
}
