/** The commands that lead from a symptom to its cause. */

import type { Work } from '../../../base/work.ts';
import type { Debugger } from '../../../debugger/debugger.ts';
import type { Link } from '../../../debugger/diagnosis/trail.ts';
import type { Explanation } from '../../../debugger/views/diagnosis.ts';
import { type Command, inGroup, moved, wholeNumber } from '../command.ts';
import { lineArgument, tabulate } from '../formatting.ts';
import type { Reply } from '../reply.ts';

type Ask = (session: Debugger, argument: string) => Work<Link>;

const why: Ask = ({ trail }, text) => (text === '' ? trail.whyHere() : trail.whyValue(text));
const whyNot: Ask = ({ trail }, line) => trail.whyNot(line);

function formatExplanation(explanation: Explanation, hasOrigin: boolean): string {
  const { question, statement, step, operands, details, missed } = explanation;
  return [
    question,
    hasOrigin ? `  ${lineArgument(explanation)}, step ${step}: ${statement}` : `  ${statement}`,
    ...operands.map(({ number, expression, value }) => `    [${number}] ${expression} = ${value}`),
    ...details.map((detail) => `    ${detail}`),
    ...missed.map((miss) => `  but ${lineArgument(miss)}: ${miss.reason}`),
  ].join('\n');
}

function answered({ explanation, answer }: Link): Reply {
  const hasOrigin = answer.moment !== undefined;
  return { text: formatExplanation(explanation, hasOrigin), origin: hasOrigin ? explanation : undefined };
}

function telling(ask: Ask): Pick<Command, 'run' | 'activity'> {
  return {
    activity: 'looking back',
    *run(session, argument) {
      return answered(yield* ask(session, argument));
    },
  };
}

function going(ask: Ask): Pick<Command, 'run' | 'activity'> {
  return {
    activity: 'looking back',
    *run(session, argument) {
      const link = yield* ask(session, argument);
      yield* session.trail.visit(link);
      return link.answer.moment ? { ...moved(session), ...answered(link) } : answered(link);
    },
  };
}

export function* goToSymptom(session: Debugger): Work<Reply> {
  const symptom = yield* session.symptoms.visit();
  return { ...moved(session), text: symptom?.message ?? '' };
}

function* suspects({ ranking }: Debugger): Work<Reply> {
  const symptom = yield* ranking.rank();
  const suspects = ranking.suspects();
  const rows = suspects.map((suspect, index) => [`${index + 1}.`, lineArgument(suspect), suspect.reason]);
  const none = symptom
    ? 'no line stands out'
    : 'nothing has gone wrong: suspects need an error, a violation or a wrong output';
  return { text: tabulate(rows) || none, suspects };
}

export const CAUSE_COMMANDS: readonly Command[] = inGroup('Find the cause', [
  {
    name: 'why',
    usage: '[VAR]',
    summary: "show the write that made a value: by default the symptom's, or that of the line's first variable",
    ...telling(why),
  },
  { name: 'why-not', usage: 'LINE', summary: 'show the latest test that went around a line', ...telling(whyNot) },
  { name: 'goto-why', usage: '[VAR]', summary: 'ask `why`, and go to that write', ...going(why) },
  { name: 'goto-why-not', usage: 'LINE', summary: 'ask `why-not`, and go to that test', ...going(whyNot) },
  {
    name: 'follow',
    usage: 'N',
    summary: 'go to the write that made operand N of the last answer',
    ...going(({ trail }, text) => trail.follow(wholeNumber(text, "an operand's number"))),
  },
  {
    name: 'why-ran',
    summary: 'go to the test, or the call, that let this statement run',
    ...going(({ trail }) => trail.whyRan()),
  },
  { name: 'goto-symptom', summary: 'go to where the run first differs from `--expect`', run: goToSymptom },
  {
    name: 'suspects',
    summary: 'rank the lines that are most likely to have caused the symptom',
    activity: 'weighing the evidence',
    run: suspects,
  },
]);
